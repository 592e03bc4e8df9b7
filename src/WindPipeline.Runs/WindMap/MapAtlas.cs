using WindPipeline.Engine.Quantities;
using WindPipeline.Reports.Documents;
using WindPipeline.Reports.Files;
using WindPipeline.Reports.Pictures;

namespace WindPipeline.Runs.WindMap;

/// <summary>A wind map's atlas: its zones, sites and stations with a column for each return period.</summary>
internal static class MapAtlas
{
    public static async Task WriteAsync(MapRun run, OutputFolder folder, IReadOnlyList<string> notes, IReadOnlyList<Picture> maps)
    {
        var (settings, quantity) = (run.Settings, Surface.IdOf(run.Settings.Quantities[0]));
        var periods = Atlas.Periods(settings.ReturnPeriods);
        var (reference, what) = (
            settings.ReturnPeriods[settings.Reference],
            $"{settings.Quantities[0].Describe()} in m/s at 10 m above open terrain"
        );
        Column[] levels = [.. periods.Select(years => new Column($"{years} y", 1, true))];
        var interval = new Column($"95% at {reference} y", 1.6f, true);

        var zones = (await run.AllAsync(MapTables.Zones)).Where(row => row.Quantity == quantity).GroupBy(row => row.Zone);
        var sites = (await run.AllAsync(MapTables.Sites)).Where(row => row.Quantity == quantity).GroupBy(row => (row.Locality, row.County));
        var stations = (await run.AllAsync(MapTables.Levels)).Where(row => row.Quantity == quantity).GroupBy(row => row.Station);
        await new Atlas(
            $"Wind atlas of {settings.Map!.Region}",
            notes,
            run.Stored.Sources,
            maps,
            [
                new(
                    "Zones",
                    $"Design speeds: the {what}.",
                    [new("Zone", 1), new("Area, km²", 1, true), .. levels],
                    [
                        .. zones.Select(zone =>
                            (string[])[zone.Key, $"{zone.First().Area:N0}", .. Speeds(zone, row => (row.ReturnPeriodY, row.SpeedMs))]
                        ),
                    ]
                ),
                new(
                    "Localities",
                    $"The {what}. The interval is that of the sampling of years.",
                    [new("Locality", 2.4f), new("County", 1.8f), new("Zone", 0.7f), .. levels, interval, new("Note", 0.7f)],
                    [
                        .. sites.Select(site =>
                            site.Single(row => row.ReturnPeriodY == reference) is var own
                                ? (string[])
                                    [
                                        own.Locality,
                                        own.County,
                                        own.Zone,
                                        .. Speeds(site, row => (row.ReturnPeriodY, row.SpeedMs)),
                                        Between(own.LowerMs, own.UpperMs),
                                        own.Note,
                                    ]
                                : []
                        ),
                    ]
                ),
                new(
                    "Stations",
                    $"The {what}.",
                    [new("Station", 2.4f), new("Method", 1.6f), new("Values", 0.8f, true), .. levels, interval],
                    [
                        .. stations.Select(station =>
                            station.Single(row => row.ReturnPeriodY == reference) is var own
                                ? (string[])
                                    [
                                        run.Stations.First(s => s.Id == own.Station).Label,
                                        own.Method,
                                        $"{own.Blocks}",
                                        .. Speeds(station, row => (row.ReturnPeriodY, row.SpeedMs)),
                                        Between(own.LowerMs, own.UpperMs),
                                    ]
                                : []
                        ),
                    ]
                ),
            ]
        ).SaveAsync(folder, run.Stored.Stamp);

        IEnumerable<string> Speeds<T>(IEnumerable<T> rows, Func<T, (double Years, double Speed)> level) =>
            rows.Select(level).Where(entry => periods.Contains(entry.Years)).Select(entry => $"{entry.Speed:F1}");
        static string Between(double? lower, double? upper) => lower is null ? "" : $"{lower:F1}–{upper:F1}";
    }
}
