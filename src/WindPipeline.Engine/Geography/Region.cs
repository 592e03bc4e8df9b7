using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;

namespace WindPipeline.Engine.Geography;

/// <summary>The land that a map covers, with longitude as x and latitude as y.</summary>
public sealed class Region(Geometry outline)
{
    private readonly IndexedPointInAreaLocator locator = new(outline);
    private readonly Lazy<IndexedFacetDistance> edges = new(() => new IndexedFacetDistance(outline));

    public Geometry Outline => outline;

    public bool Contains(GeoPoint point) => locator.Locate(new Coordinate(point.Longitude, point.Latitude)) != Location.Exterior;

    /// <summary>
    /// Zero inside. Outside, the distance to the edge's point that is nearest in degrees, which may overstate it a little.
    /// </summary>
    public double KmFrom(GeoPoint point)
    {
        var nearest = edges.Value.NearestPoints(new Point(point.Longitude, point.Latitude))[0];
        return Contains(point) ? 0 : point.KmTo(new GeoPoint(nearest.Y, nearest.X));
    }
}
