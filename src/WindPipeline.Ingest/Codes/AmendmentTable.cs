using WindPipeline.Engine.Codes;
using WindPipeline.Engine.Quantities;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Tables;
using WindPipeline.Ingest.Text;

namespace WindPipeline.Ingest.Codes;

/// <summary>
/// Reads tables of <c>table, row, at, value</c>: the values in which a national annex or an amendment departs from a code.
/// </summary>
public sealed class AmendmentTable
{
    private static readonly TableLayout Layout = new(
        [
            ["table"],
            ["row"],
            ["at"],
            ["value"],
        ],
        [
            ["table"],
            ["row"],
            ["value"],
        ]
    )
    {
        Unused = ["source", "note"],
    };

    private static readonly Dictionary<string, Bounds> TerrainRows = new()
    {
        ["z0_m"] = new(0.0001, 3),
        ["zmin_m"] = new(0.5, 30),
        ["kr"] = new(0.1, 0.4),
        ["ki"] = new(0.5, 1.5),
    };

    private readonly SortedDictionary<(string Table, string Row), (Position At, SortedDictionary<double, double> Points)> rows = new();
    private readonly Dictionary<(string Category, string Row), (Position At, double Value)> terrains = [];

    private AmendmentTable() { }

    /// <exception cref="InputException">It names every bad row.</exception>
    public static Amendment Read(IEnumerable<InputFile> files, ICollection<string> notices)
    {
        var (table, problems) = (new AmendmentTable(), new ProblemList());
        foreach (var row in files.SelectMany(file => Table.Open(file, Layout, notices).Rows))
        {
            problems.Try(() => table.Add(row));
        }

        problems.ThrowIfAny();
        return new Amendment(
            [.. table.rows.Select(row => Checked(row.Key.Table, row.Key.Row, row.Value.At, row.Value.Points))],
            [.. Terrain.Categories.Where(category => table.terrains.Keys.Any(key => key.Category == category.Name)).Select(table.Checked)]
        );
    }

    /// <summary>A row must reach as far as the one that it replaces, or its end value would silently stand for the rest.</summary>
    private static AmendedRow Checked(string table, string row, Position at, SortedDictionary<double, double> points)
    {
        var (range, curve) = (CodeTables.Recommended[table, row].Range, new Curve([.. points.Keys], [.. points.Values]));
        return range.Min == range.Max
            ? points.Count == 1
                ? new(table, row, curve)
                : throw at.Error($"Row {row} of {table} is one value, so leave 'at' empty.")
            : curve.Range.Min <= range.Min && curve.Range.Max >= range.Max
                ? new(table, row, curve)
                : throw at.Error(
                    $"Row {row} of {table} is given from {curve.Range.Min} to {curve.Range.Max}, "
                        + $"but must reach from {range.Min} to {range.Max}."
                );
    }

    private AmendedTerrain Checked(Terrain category)
    {
        var own = new AmendedTerrain(category.Name, Value("z0_m"), Value("zmin_m"), Value("kr"), Value("ki"));
        return (own.ZMin ?? category.ZMin) >= 3 * (own.Z0 ?? category.Z0)
            ? own
            : throw terrains
                .First(entry => entry.Key.Category == category.Name)
                .Value.At.Error($"In terrain {category.Name}, zmin_m must be at least three times z0_m.");

        double? Value(string row) => terrains.TryGetValue((category.Name, row), out var entry) ? entry.Value : null;
    }

    private void Add(TableRow line)
    {
        var known = CodeTables.Recommended.Rows.Keys;
        line.RequiredText("table");
        var (table, text) = (line.Choice("table", [.. known.Select(key => key.Table).Distinct(), "terrain"])!, line.RequiredText("row"));
        var names = table == "terrain" ? [.. TerrainRows.Keys] : known.Where(key => key.Table == table).Select(key => key.Row).ToList();
        var row = names.Find(name => name.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw line.Position.Error($"row is '{text}', but {table} has only {string.Join(", ", names)}.");
        bool isNew;
        if (table == "terrain")
        {
            var category = Terrain.Category(line.RequiredText("at"))
                ?? throw line.Position.Error($"at is '{line.Text("at")}', but must be a terrain category from 0 to IV.");
            isNew = terrains.TryAdd((category.Name, row), (line.Position, line.RequiredNumber("value", TerrainRows[row])));
        }
        else
        {
            var range = CodeTables.Recommended[table, row].Range;
            var value = line.RequiredNumber("value", row is "psi" or "factor" ? new Bounds(0.1, 1) : new Bounds(-5, 5));
            var points = rows.TryGetValue((table, row), out var entry) ? entry.Points : (rows[(table, row)] = (line.Position, [])).Points;
            isNew = line.Text("at") is not null
                ? points.TryAdd(line.RequiredNumber("at", new Bounds(-90, 1000)), value)
                : points.Count == 0 && new[] { range.Min, range.Max }.Distinct().All(end => points.TryAdd(end, value));
        }

        if (!isNew)
        {
            throw line.Position.Error($"This value of row {row} of {table} is given twice.");
        }
    }
}
