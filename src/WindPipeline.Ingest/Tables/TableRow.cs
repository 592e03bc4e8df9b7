using WindPipeline.Engine.Quantities;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Text;

namespace WindPipeline.Ingest.Tables;

/// <summary>One row of a <see cref="Table"/>, read by column name.</summary>
public sealed class TableRow(Table table, int line, string[] cells) : Fields
{
    /// <summary>What people and programs write for a number that they do not have.</summary>
    private static readonly HashSet<string> Missing = new(
        ["NA", "N/A", "#N/A", "#NA", "NaN", "null", "-", "–", "—"],
        StringComparer.OrdinalIgnoreCase
    );

    public Position Position => new(table.FileName, line);

    public override Position PositionOf(string name) => Position;

    public override string? Text(string name) =>
        table.IndexOf(name) is >= 0 and var i && i < cells.Length && cells[i].Length > 0 ? cells[i] : null;

    internal override double? Parse(string name, Bounds range)
    {
        if (Text(name) is not { } text || Missing.Contains(text))
        {
            return null;
        }

        var (plain, grouped) = (Numbers.Parse(text, ','), text.Length > 4 ? Numbers.ParseGrouped(text) : null);
        if (plain is null || grouped is null)
        {
            return plain ?? grouped ?? throw Position.Error(Numbers.NotANumber(name, text, range));
        }

        // "1.200" is 1.2 or 1200. The file's own decimal mark decides, or else the range.
        if ((table.DecimalMark is { } mark && text.Contains(mark)) || !range.Contains(grouped.Value))
        {
            return plain;
        }

        return table.DecimalMark is not null || !range.Contains(plain.Value)
            ? grouped
            : throw Position.Error($"{name} is '{text}', which could be {plain} or {grouped}. Write the one that you mean.");
    }
}
