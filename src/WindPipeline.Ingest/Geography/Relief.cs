using WindPipeline.Engine.Geography;
using WindPipeline.Ingest.Text;

namespace WindPipeline.Ingest.Geography;

/// <summary>The bundled relief of Romania, in cells of 5 minutes of arc. It is too coarse for an altitude, and serves as a guard.</summary>
public static class Relief
{
    private const double CellsPerDegree = 12;

    /// <summary>Where the highest of nine cells reaches this many metres lies 99% of the land above 1,000 m.</summary>
    private const double GuardM = 900;

    private static readonly Lazy<HashSet<(int Row, int Column)>> HighCells = new(ReadHighCells);

    /// <summary>Whether the land at <paramref name="point"/> may lie above 1,000 m. False beyond the grid.</summary>
    public static bool MayBeHigh(GeoPoint point)
    {
        var (row, column) = CellOf(point);
        int[] steps = [-1, 0, 1];
        return steps.Any(down => steps.Any(across => HighCells.Value.Contains((row + down, column + across))));
    }

    private static HashSet<(int Row, int Column)> ReadHighCells()
    {
        var highCells = new HashSet<(int Row, int Column)>();
        foreach (var row in BundledData.Rows("romania/relief.csv"))
        {
            var altitude = BundledData.Number(row[2]);
            if (altitude >= GuardM)
            {
                highCells.Add(CellOf(new GeoPoint(Latitude: BundledData.Number(row[0]), Longitude: BundledData.Number(row[1]))));
            }
        }

        return highCells;
    }

    private static (int Row, int Column) CellOf(GeoPoint point) =>
        ((int)Math.Round(point.Latitude * CellsPerDegree), (int)Math.Round(point.Longitude * CellsPerDegree));
}
