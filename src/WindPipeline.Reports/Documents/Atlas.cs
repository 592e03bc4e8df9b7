using WindPipeline.Engine.Quantities;
using WindPipeline.Reports.Files;
using WindPipeline.Reports.Pictures;

namespace WindPipeline.Reports.Documents;

/// <summary>A section of an atlas. One without rows is left out.</summary>
public sealed record AtlasTable(string Heading, string Lead, IReadOnlyList<Column> Columns, IReadOnlyList<string[]> Rows);

/// <summary>A national wind map as one PDF: method, sources, maps and tables.</summary>
public sealed record Atlas(
    string Title,
    IEnumerable<string> Method,
    IEnumerable<string> Sources,
    IReadOnlyList<Picture> Maps,
    IReadOnlyList<AtlasTable> Tables
)
{
    /// <summary>As many as fit across a page.</summary>
    private const int MostPeriods = 5;

    /// <summary>Some hundred pages.</summary>
    private const int MostRows = 5000;

    /// <summary>The return periods that get a column, rising.</summary>
    public static List<double> Periods(IEnumerable<double> years) =>
        [.. years.OrderBy(ReturnPeriod.DistanceFromFifty).Take(MostPeriods).Order()];

    public Task SaveAsync(OutputFolder folder, string stamp)
    {
        var document = new Document(Title, $"{Title}. {stamp}");
        document.Title(Title);
        document.Paragraph("This is no official zoning. An engineer answers for the values used in a design.", isWarning: true);
        document.Section("1  Method and limits");
        document.Paragraphs(Method);
        document.Section("2  Sources");
        document.Paragraphs(Sources);
        document.Section("3  Maps");
        foreach (var map in Maps)
        {
            document.Figure(map);
        }

        foreach (var (i, table) in Tables.Where(table => table.Rows.Count > 0).Index())
        {
            document.KeepTogether(110);
            document.Section($"{i + 4}  {table.Heading}");
            document.Paragraph(
                table.Lead
                    + (
                        table.Rows.Count > MostRows
                            ? $" These are the first {MostRows:N0} of {table.Rows.Count:N0}; the CSV file has all."
                            : ""
                    )
            );
            document.Table(table.Columns, table.Rows.Take(MostRows));
        }

        return document.SaveAsync(folder, "atlas");
    }
}
