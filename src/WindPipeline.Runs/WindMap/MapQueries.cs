using WindPipeline.Runs.Planning;
using WindPipeline.Runs.Queries;

namespace WindPipeline.Runs.WindMap;

/// <summary>A station's sample and fitted law, for its return-level plot. The band is empty without a bootstrap.</summary>
internal sealed record CurvePoint(string Station, string Series, double ReturnPeriodY, double SpeedMs, double? LowerMs, double? UpperMs);

/// <summary>Reads a stored wind map by conditions.</summary>
internal static class MapQueries
{
    /// <summary>A normal error lies within this many standard deviations 95 times in 100.</summary>
    private const double Deviations = 1.96;

    public static RunTable[] All { get; } =
    [
        RunTable.Of(MapTables.Stations),
        RunTable.Of(MapTables.Maxima),
        RunTable.Of(MapTables.Quality),
        RunTable.Of(MapTables.Levels),
        RunTable.Of(MapTables.Variogram),
        RunTable.Of(MapTables.Validation),
        RunTable.Of(MapTables.Zones),
        RunTable.Of(MapTables.Sites),
        RunTable.Of(MapTables.SiteZones),
        new RunTable<GridRow, GridCell>(MapTables.Grid, (_, _, _, _) =>
            Task.FromResult(new Unfolding<GridRow, GridCell>(row => row.Cells, 200))
        ),
        new RunTable<CurveRow, CurvePoint>(MapTables.Curves, (_, _, _, _) =>
            Task.FromResult(new Unfolding<CurveRow, CurvePoint>(Points, 100))
        ),
    ];

    /// <summary>The sites' and the stations' levels. Without a bootstrap, a site's interval is that of the kriging error.</summary>
    public static async Task<IEnumerable<KeyValue>> KeyValuesAsync(MapRun run) =>
        [
            .. (await run.AllAsync(MapTables.Sites)).Select(row => new KeyValue(
                "locality",
                row.Locality,
                row.County,
                row.Quantity,
                row.ReturnPeriodY,
                "m/s",
                row.SpeedMs
            )
            {
                Location = new(row.Latitude, row.Longitude),
                Zone = row.Zone,
                Interval = (row.LowerMs ?? row.SpeedMs - Deviations * row.StdMs, row.UpperMs ?? row.SpeedMs + Deviations * row.StdMs),
            }),
            .. (await run.AllAsync(MapTables.Levels)).Select(row => new KeyValue(
                "station",
                row.Station,
                "",
                row.Quantity,
                row.ReturnPeriodY,
                "m/s",
                row.SpeedMs
            )
            {
                Location = row is { Latitude: { } north, Longitude: { } east } ? new(north, east) : null,
                Interval = row is { LowerMs: { } lower, UpperMs: { } upper } ? (lower, upper) : null,
            }),
        ];

    private static IEnumerable<CurvePoint> Points(CurveRow curve) =>
        [
            .. curve.SampleY.Zip(curve.SampleMs, (years, speed) => new CurvePoint(curve.Station, "sample", years, speed, null, null)),
            .. curve.PeriodY.Select(
                (years, i) =>
                    new CurvePoint(
                        curve.Station,
                        "fit",
                        years,
                        curve.SpeedMs[i],
                        curve.LowerMs.Length > 0 ? curve.LowerMs[i] : null,
                        curve.UpperMs.Length > 0 ? curve.UpperMs[i] : null
                    )
            ),
        ];
}
