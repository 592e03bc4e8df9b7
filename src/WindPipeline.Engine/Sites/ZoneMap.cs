using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Quantities;

namespace WindPipeline.Engine.Sites;

/// <summary>An area with one 50-year reference wind. Its geometry has longitude as x and latitude as y.</summary>
/// <param name="IsLowerBound">The map says "this or more": a site here needs its own data.</param>
public sealed record Zone(string Name, ReferenceWind Wind, bool IsLowerBound, Geometry Area);

/// <summary>A zone's edge close to a site, and the 50-year wind beyond it.</summary>
public sealed record ZoneEdge(double DistanceKm, ReferenceWind WindAcross, bool AcrossIsLowerBound);

/// <summary>A code's zoning map.</summary>
public sealed record ZoneMap(IReadOnlyList<Zone> Zones)
{
    /// <summary>A site nearer than this to an edge may have the other zone's value in the printed code.</summary>
    public const double NearEdgeKm = 3;

    /// <summary>Thinned edges leave slivers between zones; a point this close to a zone is in it.</summary>
    private const double SliverKm = 0.5;

    /// <summary>The zone at <paramref name="point"/>, and the edge to the most severe other zone nearby; null off the map.</summary>
    public (Zone Zone, ZoneEdge? Edge)? Locate(GeoPoint point)
    {
        // Distances of a few kilometres are exact enough on the plane that touches the Earth at the point.
        var toKm = AffineTransformation
            .TranslationInstance(-point.Longitude, -point.Latitude)
            .Scale(GeoPoint.KmPerDegree * Math.Cos(double.DegreesToRadians(point.Latitude)), GeoPoint.KmPerDegree);
        var origin = new Point(0, 0);
        var near = Zones
            .Select(zone => (Zone: zone, Km: toKm.Transform(zone.Area).Distance(origin)))
            .Where(candidate => candidate.Km < NearEdgeKm)
            .OrderByDescending(candidate => (candidate.Zone.Wind.PressurePa, candidate.Zone.IsLowerBound))
            .ToList();
        if (!near.Exists(candidate => candidate.Km <= SliverKm))
        {
            return null;
        }

        var own = near.MinBy(candidate => candidate.Km).Zone;
        var (across, km) = near.Find(candidate => candidate.Zone.Wind != own.Wind || candidate.Zone.IsLowerBound != own.IsLowerBound);
        return (own, across is null ? null : new ZoneEdge(Math.Round(km, 1), across.Wind, across.IsLowerBound));
    }
}
