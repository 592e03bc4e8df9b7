using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.Stations;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Records;
using WindPipeline.Ingest.Text;
using WindPipeline.Runs.Planning;
using WindPipeline.Runs.Records;
using WindPipeline.Runs.Sites;

namespace WindPipeline.Runs.WindMap;

/// <summary>
/// Brings together what the records, the stations table and the job say of each station. The table overrules the records.
/// </summary>
internal sealed class StationPlanner
{
    private readonly PlanContext context;
    private readonly AveragingTime quantity;
    private readonly List<InputFile> files = [];
    private readonly Dictionary<string, StationFacts> table;
    private readonly StationFacts? defaults;

    public StationPlanner(PlanContext context, AveragingTime quantity)
    {
        (this.context, this.quantity) = (context, quantity);
        table = (Open("stations") is { } file ? StationTable.ReadStations(file, context.Notices) : []).ToDictionary(facts =>
            RecordSeries.KeyOf(facts.Station)
        );
        defaults = context.Job.Root.Map("station_defaults", StationTable.SettingKeys) is { } map ? StationTable.ReadFacts(map, "") : null;
    }

    public PlannedInput AsInput(IReadOnlyList<Station> stations) =>
        PlannedInput.Of(
            "stations",
            "stations",
            stations,
            files.Count == 0
                ? "as the records describe them"
                : string.Join(" and ", files.Select(file => $"the table {Path.GetFileName(file.Name)}")),
            [.. files.Select(SiteSet.Source)]
        );

    /// <param name="periods">Null for all that the file has.</param>
    public (List<Station> Stations, double[] Periods) FromLevels(double[]? periods)
    {
        var file = Open("return_levels")!;
        var read = StationTable.ReadLevels(file, Surface.IdOf(quantity), context.Notices);
        double[] present = [.. read.SelectMany(facts => facts.Levels.Keys).Distinct().Order()];
        periods ??= present;
        if (present.Length == 0 || periods.Except(present).Any())
        {
            throw file.Whole.Error(
                present.Length == 0
                    ? $"The table has no level of {Surface.IdOf(quantity)}."
                    : $"The table has no level for {periods.Except(present).First()} years, and none is made up. "
                        + $"It has {string.Join(", ", present)}."
            );
        }

        return (
            InOrder(
                read.Select(facts =>
                    Merge(facts) with
                    {
                        Levels = periods.All(facts.Levels.ContainsKey) ? [.. periods.Select(years => facts.Levels[years])] : null,
                        Refusal = periods.Except(facts.Levels.Keys).Select(years => $"it has no level for {years} years").FirstOrDefault(),
                    }
                )
            ),
            periods
        );
    }

    public List<Station> FromRecords(RecordSet records, FitSettings fit)
    {
        var source = context.Job.Root.Choice("source", "auto", "gust", "mean") ?? "auto";
        var groups = records
            .Files.SelectMany(file => file.Series.Select((series, number) => (file.Key, Number: number, Series: series)))
            .GroupBy(entry => RecordSeries.KeyOf(entry.Series.Station))
            .ToList();
        if (table.Keys.Except(groups.Select(group => group.Key)).Select(key => table[key]).ToList() is [var first, ..] idle)
        {
            context.Notices.Add(
                first.Position.Say($"In the stations table, but in no records: {Names.Some(idle.Select(facts => facts.Station))}.")
            );
        }

        return InOrder(
            groups.Select(group =>
            {
                var all = group.Select(entry => entry.Series).ToList();
                var (hasGusts, hasMeans) = (all.Exists(series => series.Gusts > 0), all.Exists(series => series.Sustaineds > 0));
                var usesGust =
                    source == "auto"
                        ? (quantity == AveragingTime.Gust3s ? hasGusts || !hasMeans : hasGusts && !hasMeans)
                        : source == "gust";
                var station = Merge(FactsOf(all));
                Check(station, all, fit);
                return station with
                {
                    UsesGust = usesGust,
                    Series =
                    [
                        .. group.Select(entry => new SeriesKey(
                            entry.Key,
                            entry.Number,
                            entry.Series.File,
                            usesGust ? entry.Series.Gust : entry.Series.Sustained
                        )),
                    ],
                    Refusal = (usesGust ? hasGusts : hasMeans) ? null : $"its records hold no {(usesGust ? "gusts" : "mean speeds")}",
                };
            })
        );
    }

    /// <summary>Numbers in order of size, then names.</summary>
    private static List<Station> InOrder(IEnumerable<Station> stations) =>
        [
            .. stations
                .OrderBy(station => long.TryParse(station.Id, out var number) ? number : long.MaxValue)
                .ThenBy(station => station.Id, StringComparer.Ordinal),
        ];

    private static StationFacts FactsOf(List<SeriesSummary> all)
    {
        var latest = all.OrderBy(series => series.Latitude is not null).ThenBy(series => series.Last).Last();
        var place = latest is { Latitude: { } latitude, Longitude: { } longitude } ? new GeoPoint(latitude, longitude) : (GeoPoint?)null;
        return new StationFacts(latest.Station, latest.Name, place, new Anemometer(), null, new Position(latest.File, latest.Line));
    }

    private InputFile? Open(string key)
    {
        var file = context.Open(context.Job.Root, key);
        files.AddRange(file is null ? [] : [file]);
        return file;
    }

    private Station Merge(StationFacts own)
    {
        List<StationFacts> ranked =
        [
            .. new[] { table.GetValueOrDefault(RecordSeries.KeyOf(own.Station)), own, defaults }.OfType<StationFacts>(),
        ];
        var placed = ranked.Find(facts => facts.Location is not null) ?? own;
        var anemometer = new Anemometer(
            First(facts => facts.Anemometer.Height),
            First(facts => facts.Anemometer.Z0),
            First(facts => facts.Anemometer.Exposure),
            First(facts => facts.Anemometer.HsuP)
        );
        return new Station(
            own.Station,
            Names.Tidy(First(facts => facts.Name) ?? ""),
            placed.Location,
            anemometer,
            First(facts => facts.IntervalHours),
            $"{Path.GetFileName(placed.Position.File)}:{placed.Position.Line}"
        );

        T? First<T>(Func<StationFacts, T?> value) => ranked.Select(value).FirstOrDefault(found => found is not null);
    }

    private void Check(Station station, List<SeriesSummary> all, FitSettings fit)
    {
        var at = new Position(all[0].File, all[0].Line);
        if (
            all.Where(series => series.Format != "table").DistinctBy(series => series.Format.Split('-')[0]).ToList()
            is [var one, var other, ..]
        )
        {
            throw at.Error(
                $"The id {station.Id} is used by two networks, in {one.File} and {other.File}. "
                    + "These are different stations, and cannot share a job."
            );
        }

        var longest = all.Max(series => series.LongestSpan);
        if ((longest == Span.Year && fit.Blocks.Monthly) || (longest > Span.Day && fit.UsesPeaks))
        {
            throw at.Error(
                $"Station {station.Id} has one value a {longest.ToString().ToLowerInvariant()}, "
                    + $"but {(fit.UsesPeaks ? "gpd-mle needs one a day" : "blocks: month needs one a month")} or more."
            );
        }

        if (station.IntervalHours is not null && (!fit.Blocks.Monthly || fit.UsesPeaks))
        {
            throw at.Error($"Station {station.Id} has interval_h, whose rule needs blocks: month and a method for maxima.");
        }

        if (longest == Span.Year && fit.Blocks.FirstMonth != 1)
        {
            context.Notices.Add(at.Say("Rows with a year are annual maxima already, so year_starts cannot cut them anew."));
        }

        if (
            station.Anemometer.Height is null
            && all.Select(series => series.MastHeightM).LastOrDefault(height => height is < 9 or > 11) is { } mast
        )
        {
            context.Notices.Add(
                at.Say(
                    $"Station {station.Id} measures {mast} m above the ground today, but its speeds are taken as those at 10 m. "
                        + "Give its height_m and z0_m."
                )
            );
        }

        if (
            station.Location is { } place
            && all.Find(s => s.Latitude is { } north && place.KmTo(new GeoPoint(north, s.Longitude!.Value)) > 10) is { } elsewhere
        )
        {
            context.Notices.Add(
                new Position(elsewhere.File, elsewhere.Line).Say(
                    $"Station {station.Id} is over 10 km from where {station.Where} has it, and that place is used."
                )
            );
        }
    }
}
