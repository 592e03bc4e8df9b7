using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Geostatistics;
using WindPipeline.Ingest.Geography;
using WindPipeline.Reports.Files;
using WindPipeline.Reports.Gis;
using WindPipeline.Reports.Maps;
using WindPipeline.Reports.Pictures;

namespace WindPipeline.Runs.WindMap;

/// <summary>Turns a run's stored grid into contours, zones, rasters and pictures.</summary>
internal sealed class MapFiles
{
    private const int MostContours = 12;

    /// <summary>More markers than this go unnamed.</summary>
    private const int MostNamed = 60;

    private readonly MapRun run;
    private readonly MapSettings settings;
    private readonly Geometry land;
    private readonly List<GridRow> reference;
    private readonly List<VariogramRow> variograms;
    private readonly ILookup<(string, double), ValidationRow> stations;
    private readonly ILookup<string, ZoneRow> zones;
    private readonly SurfaceMap ground;

    private MapFiles(MapRun run, List<GridRow> reference, List<VariogramRow> variograms, List<ValidationRow> stations, List<ZoneRow> zones)
    {
        (this.run, settings, land, this.reference, this.variograms) = (run, run.Settings.Map!, run.Region!.Outline, reference, variograms);
        (this.stations, this.zones) = (stations.ToLookup(row => (row.Quantity, row.ReturnPeriodY)), zones.ToLookup(row => row.Zone));
        var (frame, farKm) = (new MapFrame(land.EnvelopeInternal), variograms[0].FarKm);
        var far = reference.Exists(row => row.Cover.Contains(GridRow.Far))
            ? Contours.Above(settings.Grid, reference.ConvertAll(row => row.NearestKm), farKm)
            : Polygon.Empty;
        ground = new SurfaceMap(frame, Countries.Around(frame.View), land, far, farKm);
    }

    public static async Task<MapFiles> OpenAsync(MapRun run, CancellationToken cancel) =>
        new(
            run,
            await RowsAsync(run, run.Settings.Surfaces[run.Settings.Reference], cancel),
            await run.AllAsync(MapTables.Variogram),
            await run.AllAsync(MapTables.Validation),
            await run.AllAsync(MapTables.Zones)
        );

    /// <param name="notes">For the atlas.</param>
    public async Task WriteAsync(OutputFolder folder, IReadOnlyList<string> notes, CancellationToken cancel)
    {
        if (!folder.Wants(Formats.Pictures | Formats.GeoJson | Formats.GeoTiff | Formats.Report))
        {
            return;
        }

        var (maps, zoning, error) = (new Picture[run.Settings.Surfaces.Count], ZonePicture(), Bands(reference, row => row.StdMs));
        await Parallel.ForEachAsync(run.Settings.Surfaces.Index(), cancel, async (entry, token) =>
            maps[entry.Index] = await WriteAsync(folder, entry.Index, await RowsAsync(run, entry.Item, token))
        );
        await zoning.SaveAsync(folder, "zones");
        var deviation = ground.Draw(
            Caption($"{settings.Region}: kriging standard deviation", run.Settings.Reference),
            "Standard deviation, m/s",
            error.Bands,
            Labelled(error.Contours),
            Markers(run.Settings.Reference, false)
        );
        await deviation.SaveAsync(folder, $"std-{run.Settings.ReturnPeriods[run.Settings.Reference]}y");
        if (folder.Wants(Formats.Report | Formats.Pdf))
        {
            await MapAtlas.WriteAsync(run, folder, notes, [zoning, .. maps, deviation]);
        }

        if (folder.Wants(Formats.GeoJson))
        {
            await folder.WriteAsync("zones.geojson", WriteZones);
        }
    }

    public void WriteZones(Stream stream) =>
        GeoJson.Write(
            stream,
            ZoneAreas()
                .Select(zone =>
                {
                    var properties = Properties(run.Settings.Surfaces[run.Settings.Reference], zone.Row.SpeedMs);
                    (properties["zone"], properties["above_ms"], properties["up_to_ms"], properties["area_km2"]) = (
                        zone.Row.Zone,
                        zone.Row.AboveMs,
                        zone.Row.UpToMs,
                        Math.Round(zone.Row.Area)
                    );
                    foreach (var row in zones[zone.Row.Zone])
                    {
                        properties[$"{row.Quantity.Replace('-', '_')}_{row.ReturnPeriodY}y_ms"] = row.SpeedMs;
                    }

                    return (zone.Area, properties);
                })
        );

    public Picture ZonePicture()
    {
        var bands = ZoneAreas()
            .Select(zone => new Band(
                zone.Area,
                $"{zone.Row.Zone}: {zone.Row.SpeedMs:F1} m/s ({Between(zone.Row.AboveMs, zone.Row.UpToMs)})",
                zone.Row.Zone
            ));
        return ground.Draw(
            Caption($"{settings.Region}: wind zones", run.Settings.Reference),
            "Zone: design speed (range)",
            [.. bands.Reverse()],
            [],
            Markers(run.Settings.Reference, false)
        );
    }

    private static Task<List<GridRow>> RowsAsync(MapRun run, Surface surface, CancellationToken cancel) =>
        run.Stored.ListAsync(MapTables.Grid, cancel, ("quantity", surface.Quantity), ("return_period_y", surface.Years));

    private static Dictionary<string, object?> Properties(Surface surface, double speed) =>
        new()
        {
            ["speed_ms"] = speed,
            ["return_period_y"] = surface.Years,
            ["quantity"] = surface.Quantity,
            ["height_m"] = 10,
        };

    private static string Between(double? low, double? high) =>
        (low, high) switch
        {
            (null, null) => "all",
            (null, _) => $"up to {high}",
            (_, null) => $"over {low}",
            _ => $"{low} to {high}",
        };

    private static List<(Geometry, string)> Labelled(List<(Geometry Lines, double Level)> contours) =>
        contours.ConvertAll(contour => (contour.Lines, $"{contour.Level}"));

    private static MultiPolygon Overlay(Geometry a, Geometry b, SpatialFunction operation) =>
        new([.. PolygonExtracter.GetPolygons(OverlayNGRobust.Overlay(a, b, operation)).Cast<Polygon>().Where(polygon => !polygon.IsEmpty)]);

    private async Task<Picture> WriteAsync(OutputFolder folder, int index, List<GridRow> rows)
    {
        var surface = run.Settings.Surfaces[index];
        var name = $"{surface.Years}y{(surface.Averaging == run.Settings.Quantities[0] ? "" : $"-{surface.Quantity}")}";
        var (bands, contours) = Bands(rows, row => row.SpeedMs);
        var picture = ground.Draw(
            Caption($"{settings.Region}: {surface.Years}-year wind speed", index),
            "Speed, m/s",
            bands,
            Labelled(contours),
            Markers(index, true)
        );
        await picture.SaveAsync(folder, $"map-{name}");
        if (folder.Wants(Formats.GeoJson))
        {
            await folder.WriteAsync($"contours-{name}.geojson", stream =>
                GeoJson.Write(stream, contours.Select(contour => (contour.Lines, Properties(surface, contour.Level))))
            );
        }

        if (folder.Wants(Formats.GeoTiff))
        {
            await Raster("map", row => row.SpeedMs, $"{surface}");
            await Raster("std", row => row.StdMs, $"kriging standard deviation of the {surface}");
        }

        return picture;

        Task Raster(string prefix, Func<GridRow, double[]> values, string description) =>
            folder.WriteAsync($"{prefix}-{name}.tif", stream =>
                GeoTiff.Write(
                    stream,
                    settings.Grid,
                    (row, column) => rows[row].Cover[column] == GridRow.Outside ? null : values(rows[row])[column],
                    description
                )
            );
    }

    private (List<Band> Bands, List<(Geometry Lines, double Level)> Contours) Bands(List<GridRow> rows, Func<GridRow, double[]> select)
    {
        var (values, onLand) = (
            rows.ConvertAll(row => select(row)),
            rows.SelectMany(row => row.Land.Select(column => select(row)[column]))
        );
        var (min, max) = (onLand.Min(), onLand.Max());
        var levels = Contours.Levels(min, max, MostContours);
        List<Band> bands =
        [
            new(land, levels.Length == 0 ? $"{min:F1}" : Between(null, levels[0])),
            .. levels.Select(
                (level, i) =>
                    new Band(Contours.Above(settings.Grid, values, level), Between(level, i + 1 < levels.Length ? levels[i + 1] : null))
            ),
        ];
        return (bands, [.. levels.Select((level, i) => (Lines(bands[i + 1].Area.Boundary), level))]);

        Geometry Lines(Geometry rings) =>
            new MultiLineString([
                .. LineStringExtracter
                    .GetLines(OverlayNGRobust.Overlay(rings, land, SpatialFunction.Intersection))
                    .Cast<LineString>()
                    .Where(line => !line.IsEmpty),
            ]);
    }

    /// <summary>From the windiest to the calmest. Together they cover the region once.</summary>
    public IEnumerable<(ZoneRow Row, Geometry Area)> ZoneAreas()
    {
        var (rest, speeds) = (land, reference.ConvertAll(row => row.SpeedMs));
        foreach (var (i, row) in zones.Select(zone => zone.ElementAt(run.Settings.Reference)).Index())
        {
            var above = i == zones.Count - 1 ? null : Contours.Above(settings.Grid, speeds, row.AboveMs!.Value);
            yield return (row, above is null ? rest : Overlay(rest, above, SpatialFunction.Intersection));
            rest = above is null ? rest : Overlay(rest, above, SpatialFunction.Difference);
        }
    }

    private Caption Caption(string title, int surface) =>
        new(
            title,
            $"{run.Settings.Surfaces[surface]}",
            [
                $"{MapNotes.Method(run)} {MapNotes.Kriging(variograms[surface])}",
                $"Job {run.Stored.Run.Name}. Cells of {settings.CellKm} km. Outlines: Natural Earth. {run.Stored.Stamp}.",
            ]
        );

    /// <param name="withLevels">Name the stations with their levels, and leave the sites out.</param>
    private List<Marker> Markers(int surface, bool withLevels)
    {
        var own = stations[(variograms[surface].Quantity, variograms[surface].ReturnPeriodY)].ToList();
        var names = run.Stations.ToDictionary(station => station.Id, station => station.Name.Length > 0 ? station.Name : station.Id);
        var sites = withLevels ? [] : run.Sites;
        return
        [
            .. own.Select(row => new Marker(
                new GeoPoint(row.Latitude, row.Longitude),
                (own.Count > MostNamed || sites.Count > 0 ? "" : names.GetValueOrDefault(row.Station, row.Station))
                    + (withLevels ? $" {row.SpeedMs:F1}" : ""),
                true
            )),
            .. sites.Select(site => new Marker(site.Location, sites.Count > MostNamed ? "" : site.Locality, false)),
        ];
    }
}
