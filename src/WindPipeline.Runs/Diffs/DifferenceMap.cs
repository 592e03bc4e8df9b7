using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Geostatistics;
using WindPipeline.Engine.Quantities;
using WindPipeline.Ingest.Geography;
using WindPipeline.Reports.Maps;
using WindPipeline.Reports.Pictures;
using WindPipeline.Runs.WindMap;

namespace WindPipeline.Runs.Diffs;

/// <summary>The map of what changed: a surface between two wind maps, and else the sites.</summary>
internal static class DifferenceMap
{
    /// <summary>Along the region's longer side. Two maps' own grids need not agree, so both are read on this one.</summary>
    private const int Cells = 200;

    /// <summary>Null where the runs have no places.</summary>
    public static async Task<Picture?> DrawAsync(RunDiff diff, CancellationToken cancel)
    {
        var (before, after) = (
            await (await diff.Before.OpenAsync(cancel)).FieldAsync(cancel),
            await (await diff.After.OpenAsync(cancel)).FieldAsync(cancel)
        );
        var stamp = $"{diff.Title}. Outlines: Natural Earth. {diff.After.Stamp}.";
        if (
            (before, after) is (MappedField { Map: not null } first, MappedField { Map: not null } second)
            && Between(first, second, diff, stamp) is { } surface
        )
        {
            return surface;
        }

        // One quantity is shown: that of the most changes, at the period nearest to 50 years.
        var shown = diff
            .Changes.Where(row => row is { Latitude: not null, ChangePercent: not null })
            .GroupBy(row => (row.Subject, row.Quantity, row.ReturnPeriodY))
            .OrderByDescending(rows => rows.Count())
            .ThenBy(rows => ReturnPeriod.DistanceFromFifty(rows.Key.ReturnPeriodY ?? 50))
            .FirstOrDefault();
        var changed = shown
            ?.OrderByDescending(row => Math.Abs(row.ChangePercent!.Value))
            .Select(row => (new GeoPoint(row.Latitude!.Value, row.Longitude!.Value), row.Locality, row.ChangePercent!.Value))
            .ToList()
            ?? [];
        var others = (after?.Sites.Sites.Select(site => site.Location) ?? [])
            .OfType<GeoPoint>()
            .Except(changed.Select(site => site.Item1))
            .ToList();
        var extent = GeoPoint.Extent(after?.Outline, others.Concat(changed.Select(site => site.Item1)));
        var frame = extent.IsNull ? null : new MapFrame(extent);
        return frame is null
            ? null
            : ChangeMap.OfSites(
                new Caption(
                    "What changed",
                    shown is null ? "No site's value has changed" : RunDiff.Label(shown.Key.Quantity, shown.Key.ReturnPeriodY),
                    [stamp]
                ),
                frame,
                Countries.Around(frame.View),
                changed,
                others
            );
    }

    private static Picture? Between(MappedField before, MappedField after, RunDiff diff, string stamp)
    {
        var surface = after
            .Run.Settings.Surfaces.Intersect(before.Run.Settings.Surfaces)
            .MinBy(surface => ReturnPeriod.DistanceFromFifty(surface.Years));
        var land = OverlayNGRobust.Overlay(before.Outline!, after.Outline!, SpatialFunction.Intersection);
        if (surface is null || land.Area == 0)
        {
            return null;
        }

        var grid = Grid.Over(land.EnvelopeInternal, land.EnvelopeInternal.MaxExtent * GeoPoint.KmPerDegree / Cells);
        var places = Enumerable.Range(0, grid.Rows * grid.Columns).Select(i => grid.Centre(i / grid.Columns, i % grid.Columns)).ToList();
        var change = Speeds(after).Zip(Speeds(before), (now, old) => now - old).ToArray();
        var most = change
            .Where((_, i) => after.Run.Region!.Contains(places[i]) && before.Run.Region!.Contains(places[i]))
            .Select(Math.Abs)
            .DefaultIfEmpty()
            .Max();
        var (rows, limits, frame) = (change.Chunk(grid.Columns).ToList(), ChangeMap.Limits(most), new MapFrame(land.EnvelopeInternal));
        var moved = diff
            .Changes.Where(row => row is { Status: "changed", Latitude: not null } && row.ZoneBefore != row.ZoneAfter)
            .DistinctBy(row => (row.Locality, row.County))
            .ToList();
        return new SurfaceMap(frame, Countries.Around(frame.View), land, Polygon.Empty, 0) { IsSigned = true }.Draw(
            new Caption($"{after.Run.Settings.Map!.Region}: what changed", $"{surface}", [$"The sites shown have changed zone. {stamp}"]),
            "Change, m/s",
            [
                .. Enumerable
                    .Range(0, limits.Length + 1)
                    .Select(i => new Band(i == 0 ? land : Contours.Above(grid, rows, limits[i - 1]), ChangeMap.Key(limits, i))),
            ],
            [],
            [
                .. moved.Select(row => new Marker(
                    new GeoPoint(row.Latitude!.Value, row.Longitude!.Value),
                    moved.Count > 40 ? "" : $"{row.Locality} {row.ZoneBefore}→{row.ZoneAfter}",
                    false
                )),
                .. after.Stations.Select(station => new Marker(station.Location, "", true)),
            ]
        );

        double[] Speeds(MappedField field) => field.Map!.At(places).Speeds[field.Run.Settings.Surfaces.ToList().IndexOf(surface)];
    }
}
