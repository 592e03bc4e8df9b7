using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.Sites;
using WindPipeline.Ingest.Text;

namespace WindPipeline.Ingest.Sites;

/// <summary>
/// Reads the bundled Table A.1. <see cref="SiteTable"/> gives the same sites, but its allowances for users' files take longer to
/// load than the rest of a short command takes to run.
/// </summary>
internal static class LocalityTable
{
    public const string FileName = "romania/localities.csv";

    private const int LocalityColumn = 0;
    private const int CountyColumn = 1;
    private const int LatitudeColumn = 2;
    private const int LongitudeColumn = 3;
    private const int PressureColumn = 4;
    private const int IsLowerBoundColumn = 5;
    private const int EdgeKmColumn = 6;
    private const int PressureAcrossColumn = 7;
    private const int AcrossIsLowerBoundColumn = 8;
    private const int DiffersFromMapColumn = 9;

    /// <summary>The table has no altitudes, and this is its one locality known to lie near the map's ceiling.</summary>
    private const string HighestLocality = "Predeal";

    public static IEnumerable<Site> Read() => BundledData.Rows(FileName).Select(SiteOf);

    private static Site SiteOf(string[] cells) =>
        new(cells[LocalityColumn], cells[CountyColumn], WindOf(cells[PressureColumn]), SiteSources.TableA1)
        {
            Location = new GeoPoint(BundledData.Number(cells[LatitudeColumn]), BundledData.Number(cells[LongitudeColumn])),
            IsLowerBound = cells[IsLowerBoundColumn] == "true",
            Edge = EdgeOf(cells),
            DiffersFromMap = cells[DiffersFromMapColumn] == "true",
            NeedsAltitude = cells[LocalityColumn] == HighestLocality,
        };

    private static ZoneEdge? EdgeOf(string[] cells)
    {
        if (cells[EdgeKmColumn].Length == 0)
        {
            return null;
        }

        var km = BundledData.Number(cells[EdgeKmColumn]);
        return new ZoneEdge(km, WindOf(cells[PressureAcrossColumn]), cells[AcrossIsLowerBoundColumn] == "true");
    }

    private static ReferenceWind WindOf(string qbKpa) => ReferenceWind.FromPressureKpa(BundledData.Number(qbKpa), ReturnPeriod.Fifty);
}
