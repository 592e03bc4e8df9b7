using NetTopologySuite.Geometries;
using WindPipeline.Engine.Geography;

namespace WindPipeline.Engine.Geostatistics;

/// <summary>
/// Cells of equal steps in degrees, in rows from north to south. <paramref name="West"/> and <paramref name="North"/> are the outer
/// edges.
/// </summary>
public sealed record Grid(double West, double North, double LongitudeStep, double LatitudeStep, int Columns, int Rows)
{
    /// <summary>
    /// Cells that are square at the middle latitude, with two to spare on each side, so that contours reach the region's edge.
    /// </summary>
    public static Grid Over(Envelope region, double cellKm)
    {
        var latitudeStep = cellKm / GeoPoint.KmPerDegree;
        var longitudeStep = latitudeStep / Math.Cos(double.DegreesToRadians(region.Centre.Y));
        return new Grid(
            West: region.MinX - 2 * longitudeStep,
            North: region.MaxY + 2 * latitudeStep,
            longitudeStep,
            latitudeStep,
            Columns: (int)Math.Ceiling(region.Width / longitudeStep) + 4,
            Rows: (int)Math.Ceiling(region.Height / latitudeStep) + 4
        );
    }

    /// <summary>The centre of a cell; between centres for fractions.</summary>
    public GeoPoint Centre(double row, double column) => new(North - (row + 0.5) * LatitudeStep, West + (column + 0.5) * LongitudeStep);

    /// <summary>The centres of all cells, row by row.</summary>
    public IEnumerable<GeoPoint> Centres() => Enumerable.Range(0, Rows * Columns).Select(cell => Centre(cell / Columns, cell % Columns));

    /// <summary>The cell that holds a place, or the nearest at the edge.</summary>
    public (int Row, int Column) CellOf(GeoPoint place)
    {
        var row = (int)Math.Floor((North - place.Latitude) / LatitudeStep);
        var column = (int)Math.Floor((place.Longitude - West) / LongitudeStep);
        return (Math.Clamp(row, 0, Rows - 1), Math.Clamp(column, 0, Columns - 1));
    }

    public double CellAreaKm2(int row)
    {
        var areaAtEquator = LatitudeStep * LongitudeStep * GeoPoint.KmPerDegree * GeoPoint.KmPerDegree;
        return areaAtEquator * Math.Cos(double.DegreesToRadians(Centre(row, 0).Latitude));
    }
}
