using WindPipeline.Reports.Files;
using WindPipeline.Reports.Pictures;

namespace WindPipeline.Reports.Documents;

/// <summary>A section of an atlas. One without rows is left out.</summary>
public sealed record AtlasTable(string Heading, string Lead, IReadOnlyList<Column> Columns, IReadOnlyList<string[]> Rows);

/// <summary>A national wind map as one PDF: method, sources, maps and tables.</summary>
public sealed record Atlas(string Title, IEnumerable<string> Method, IEnumerable<string> Sources, IReadOnlyList<Picture> Maps, IReadOnlyList<AtlasTable> Tables)
{
    /// <summary>As many as fit across a page.</summary>
    public const int MostPeriods = 5;

    /// <summary>Some hundred pages.</summary>
    private const int MostRows = 5000;

    public Task SaveAsync(OutputFolder folder, string stamp)
    {
        var document = new Document(Title, $"{Title}. {stamp}");
        document.Title(Title);
        document.Paragraph("This is no official zoning. An engineer answers for the values used in a design.", isWarning: true);
        document.Section("1  Method and limits");
        Method.ToList().ForEach(line => document.Paragraph(line));
        document.Section("2  Sources");
        Sources.ToList().ForEach(line => document.Paragraph(line));
        document.Section("3  Maps");
        Maps.ToList().ForEach(document.Figure);
        foreach (var (i, table) in Tables.Where(table => table.Rows.Count > 0).Index())
        {
            document.Section($"{i + 4}  {table.Heading}");
            document.Paragraph(table.Lead + (table.Rows.Count > MostRows ? $" These are the first {MostRows:N0} of {table.Rows.Count:N0}; the CSV file has all." : ""));
            document.Table(table.Columns, table.Rows.Take(MostRows));
        }

        return document.SaveAsync(folder, "atlas");
    }
}
