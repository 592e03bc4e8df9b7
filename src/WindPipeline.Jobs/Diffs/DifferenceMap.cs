using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Geostatistics;
using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.WindMaps;
using WindPipeline.Ingest.Geography;
using WindPipeline.Jobs.Places;
using WindPipeline.Reports.Maps;
using WindPipeline.Reports.Pictures;

namespace WindPipeline.Jobs.Diffs;

/// <summary>The map of what changed: a surface between two wind maps, and else the sites.</summary>
internal sealed class DifferenceMap(WindField? before, WindField? after, IReadOnlyList<ChangeRow> changes, string stamp)
{
    /// <summary>Along the region's longer side. Two maps' own grids need not agree, so both are read on this one.</summary>
    private const int Cells = 200;

    private const int MaxNamedSites = 40;

    /// <summary>Null where the runs have no places.</summary>
    public Picture? Draw() => DrawSurface() ?? DrawSites();

    private static GeoPoint LocationOf(ChangeRow row) => new(row.Latitude!.Value, row.Longitude!.Value);

    private Picture? DrawSurface()
    {
        if (before?.Surfaces is not { } first || after?.Surfaces is not { } second)
        {
            return null;
        }

        var surface = second.Map.Surfaces.Intersect(first.Map.Surfaces).MinBy(surface => ReturnPeriod.DistanceFromFifty(surface.Years));
        var land = OverlayNGRobust.Overlay(first.Region.Outline, second.Region.Outline, SpatialFunction.Intersection);
        if (surface is null || land.Area == 0)
        {
            return null;
        }

        var frame = new MapFrame(land.EnvelopeInternal);
        var ground = new SurfaceMap(frame, Countries.Around(frame.View), land, Polygon.Empty, 0) { IsSigned = true };
        var caption = new Caption($"{second.Title}: what changed", $"{surface}", [$"The sites shown have changed zone. {stamp}"]);
        var stations = after.Stations.Select(station => new Marker(station.Location, "", true));
        return ground.Draw(caption, "Change, m/s", Bands(first, second, surface, land), [], [.. MovedSites(), .. stations]);
    }

    private static List<Band> Bands(FieldSurfaces first, FieldSurfaces second, Surface surface, Geometry land)
    {
        var grid = Grid.Over(land.EnvelopeInternal, land.EnvelopeInternal.MaxExtent * GeoPoint.KmPerDegree / Cells);
        var places = grid.Centres().ToList();
        var change = second.Map.Speeds(surface, places).Zip(first.Map.Speeds(surface, places), (now, earlier) => now - earlier).ToArray();
        var onLand = change.Where((_, i) => second.Region.Contains(places[i]) && first.Region.Contains(places[i]));

        var limits = ChangeMap.Limits(onLand.Select(Math.Abs).DefaultIfEmpty().Max());
        var rows = change.Chunk(grid.Columns).ToList();
        var areas = limits.Select(limit => Contours.Above(grid, rows, limit)).Prepend(land);
        return [.. areas.Select((area, i) => new Band(area, ChangeMap.Key(limits, i)))];
    }

    private List<Marker> MovedSites()
    {
        var moved = changes
            .Where(row => row is { Status: "changed", Latitude: not null } && row.ZoneBefore != row.ZoneAfter)
            .DistinctBy(row => (row.Locality, row.County))
            .ToList();
        return moved.ConvertAll(row => new Marker(
            LocationOf(row),
            moved.Count > MaxNamedSites ? "" : $"{row.Locality} {row.ZoneBefore}→{row.ZoneAfter}",
            false
        ));
    }

    private Picture? DrawSites()
    {
        // One quantity is shown: that of the most changes, at the period nearest to 50 years.
        var shown = changes
            .Where(row => row is { Latitude: not null, ChangePercent: not null })
            .GroupBy(ValueKind.Of)
            .OrderByDescending(rows => rows.Count())
            .ThenBy(rows => ReturnPeriod.DistanceFromFifty(rows.Key.Years ?? 50))
            .FirstOrDefault();
        var changed = (shown ?? Enumerable.Empty<ChangeRow>()).OrderByDescending(row => Math.Abs(row.ChangePercent!.Value)).ToList();
        var places = after?.Sites.Sites.Select(site => site.Location).OfType<GeoPoint>() ?? [];
        var unchanged = places.Except(changed.Select(LocationOf)).ToList();
        var extent = GeoPoint.Extent(after?.Outline, unchanged.Concat(changed.Select(LocationOf)));
        if (extent.IsNull)
        {
            return null;
        }

        var frame = new MapFrame(extent);
        var caption = new Caption("What changed", shown is null ? "No site's value has changed" : $"{shown.Key}", [stamp]);
        return ChangeMap.OfSites(
            caption,
            frame,
            Countries.Around(frame.View),
            changed.ConvertAll(row => (LocationOf(row), row.Locality, row.ChangePercent!.Value)),
            unchanged
        );
    }
}
