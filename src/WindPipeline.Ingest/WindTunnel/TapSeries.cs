using System.Globalization;
using csFastFloat;
using WindPipeline.Engine.Quantities;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Tables;
using WindPipeline.Ingest.Text;

namespace WindPipeline.Ingest.WindTunnel;

/// <summary>
/// A table with a column per tap and a row per sample. It may run to gigabytes, so rows are streamed and cells never become
/// strings.
/// </summary>
public sealed class TapSeries
{
    private static readonly string[] Clocks = ["t", "t_s", "time", "time_s", "sample", "index"];

    private readonly InputFile file;
    private readonly CellGrid grid;
    private readonly CellRow header;

    /// <summary>For each column, its place among the taps; −1 for a clock or an unnamed index.</summary>
    private readonly int[] places;

    /// <exception cref="InputException">There is no header with numbers below it.</exception>
    public TapSeries(InputFile file, ICollection<string> notices)
    {
        this.file = file;
        var found = CellGrid
            .AllOf(file, notices)
            .Select(grid => (Grid: grid, Header: HeaderOf(grid)))
            .Where(candidate => candidate.Header is not null)
            .OrderBy(candidate => candidate.Header!.Line)
            .ThenByDescending(candidate => Width(candidate.Header!))
            .ToList();
        (grid, header) =
            found.Count > 0
                ? (found[0].Grid, found[0].Header!)
                : throw file.Whole.Error("Expected a header with a name for each tap, and below it a row of numbers for each sample.");

        var taps = new OrderedDictionary<string, int>();
        places =
        [
            .. header
                .Cells[..Width(header)]
                .Select(Names.Tidy)
                .Select(
                    (name, column) =>
                        Clocks.Contains(Names.Fold(name)) || (column == 0 && name.Length == 0) ? -1
                        : name.Length == 0 ? throw HeaderPosition.Error($"Column {column + 1} has no name.")
                        : taps.TryAdd(name, column) ? taps.Count - 1
                        : throw HeaderPosition.Error($"Columns {taps[name] + 1} and {column + 1} are both called {name}.")
                ),
        ];
        Taps = taps.Count > 0 ? [.. taps.Keys] : throw HeaderPosition.Error("The table has a time, but no tap.");
    }

    public IReadOnlyList<string> Taps { get; }

    public Position HeaderPosition => new(file.Name, header.Line);

    /// <summary>Reads the whole file.</summary>
    public long CountSamples()
    {
        var count = 0L;
        ForEachLine((_, _) => count++);
        return count;
    }

    /// <param name="take">Gets each sample: a value for each tap.</param>
    /// <exception cref="InputException">A row is short or long, or a value is no number in <paramref name="range"/>.</exception>
    public void Read(Bounds range, Action<ReadOnlySpan<double>> take)
    {
        var (values, separator) = (new double[Taps.Count], grid.Text?.Separator ?? '\t');
        ForEachLine(
            (number, line) =>
            {
                var (column, mark) = (0, separator != ',' && line.Contains(',') ? ',' : '.');
                foreach (var part in line.Split(separator))
                {
                    if (column < places.Length && places[column] is >= 0 and var tap)
                    {
                        var cell = line[part];
                        values[tap] =
                            !cell.IsEmpty
                            && char.IsAsciiDigit(cell[^1])
                            && FastDoubleParser.TryParseDouble(cell, out var used, out var value, NumberStyles.Float, mark)
                            && used == cell.Length
                            && range.Contains(value)
                                ? value
                                : Carefully(cell, tap, number, range);
                    }
                    else if (column >= places.Length && !line[part].IsWhiteSpace())
                    {
                        throw new Position(file.Name, number).Error(
                            $"This row has more cells than the header's {places.Length}. Is there a decimal comma?"
                        );
                    }

                    column++;
                }

                take(
                    column >= places.Length
                        ? values
                        : throw new Position(file.Name, number).Error(
                            $"This row has {column} cells, but the header has {places.Length}. Is the file cut off?"
                        )
                );
            }
        );
    }

    private static int Width(CellRow row) => Array.FindLastIndex(row.Cells, cell => cell.Length > 0) + 1;

    /// <summary>The first row of names that has numbers below it. Taps may be numbered, but a name has no sign or decimals.</summary>
    private static CellRow? HeaderOf(CellGrid grid)
    {
        try
        {
            var rows = grid.Rows.Where(row => !row.IsEmpty).Take(30).ToList();
            return rows.Zip(rows.Skip(1))
                .Where(pair =>
                    Width(pair.First) == Width(pair.Second)
                    && pair.First.Cells.All(IsName)
                    && 2 * pair.Second.Cells.Count(IsNumber) >= Width(pair.Second)
                )
                .Select(pair => pair.First)
                .FirstOrDefault();
        }
        catch (InputException)
        {
            // The wrong separator can make quotation marks seem unclosed.
            return null;
        }

        static bool IsNumber(string cell) => Numbers.Parse(cell, ',') is not null;
        static bool IsName(string cell) => !IsNumber(cell) || cell.All(char.IsAsciiDigit);
    }

    private double Carefully(ReadOnlySpan<char> cell, int tap, int line, Bounds range)
    {
        var (text, at) = (cell.Trim().Trim('"').ToString(), new Position(file.Name, line));
        return Numbers.Parse(text, ',') switch
        {
            null => throw at.Error(Numbers.NotANumber(Taps[tap], text, range)),
            { } value => range.Contains(value) ? value : throw at.Error(range.Complaint(Taps[tap], value)),
        };
    }

    /// <summary>The lines below the header that hold anything. A workbook's cells come joined by tabs.</summary>
    private void ForEachLine(Action<int, ReadOnlySpan<char>> take)
    {
        if (grid.Text is not var (text, separator))
        {
            foreach (var row in grid.Rows.Where(row => row.Line > header.Line && !row.IsEmpty))
            {
                take(row.Line, string.Join('\t', row.Cells));
            }

            return;
        }

        using var lines = new Lines(text.OpenText(), file.Name);
        while (lines.Next())
        {
            if (lines.Number > header.Line && lines.Text.ContainsAnyExcept(separator, ' ', '\x1A') && !lines.Text.StartsWith("# "))
            {
                take(lines.Number, lines.Text);
            }
        }
    }
}
