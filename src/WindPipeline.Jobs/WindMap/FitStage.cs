using BitFaster.Caching.Atomic;
using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.Stations;
using WindPipeline.Engine.WindMaps;
using WindPipeline.Store.Reuse;
using WindPipeline.Store.Work;

namespace WindPipeline.Jobs.WindMap;

/// <summary>The second stage: one station's maxima are set against its neighbours', and become return levels or a reason why not.</summary>
internal sealed class FitStage(MapRun run)
{
    /// <summary>On a return-level plot.</summary>
    private const int CurvePoints = 25;

    private readonly AsyncAtomicFactory<MapRun, ScreenedNetwork> screened = new();
    private readonly AtomicFactory<ScreenedNetwork, FitOptions> fitOptions = new();

    private AveragingTime Quantity => run.Settings.Quantities[0];

    /// <summary>A station whose checked blocks are those of an earlier run gets that run's fit, unless all stations share a shape.</summary>
    public async Task<IReadOnlyList<ResultRows>> ComputeAsync(Station station, CancellationToken cancel)
    {
        if (run.Settings.Fit is not { } settings)
        {
            return GivenRows(station);
        }

        var network = await screened.GetValueAsync(run, ScreenedNetwork.LoadAsync);
        var verdict = network.Check(station);
        if (settings.IsShapeRegional)
        {
            return Fit(verdict, network);
        }

        var fingerprint = verdict.FingerprintWith(run.Stored.Run.Seed, run.Sites.Count > 0 ? network.Years : null);
        return await new UnitReuse(run.Stored.Database).ReuseOrComputeAsync([fingerprint], FitAndMarkAsync, cancel);

        Task<IReadOnlyList<ResultRows>> FitAndMarkAsync() => Task.FromResult(UnitReuse.Marked(Fit(verdict, network), fingerprint));
    }

    private List<ResultRows> GivenRows(Station station) =>
        [
            Results.Levels.With(InEachQuantity(station, GivenLevels(station))),
            Results.Stations.With([StationRowOf(station, station.Refusal) with { Method = "given" }]),
        ];

    private List<ResultRows> Fit(CheckedStation verdict, ScreenedNetwork network)
    {
        var station = verdict.Station;
        var sample = verdict.Sample;
        var options = fitOptions.GetValue(network, OptionsFor);
        var fit = station.Refusal is null ? new StationFit(sample, options) : null;
        List<ResultRows> results =
        [
            Results.Maxima.With(verdict.MaximumRows()),
            Results.Quality.With(verdict.Flags),
            Results.Stations.With([StationRowOf(verdict, sample, fit)]),
            Results.Doubts.With(fit?.Law is null ? [] : verdict.DoubtRows(options with { Method = fit.Method })),
        ];
        if (fit?.Law is not null)
        {
            results.AddRange(FittedRows(station, fit, network.Years));
        }

        return results;
    }

    private FitOptions OptionsFor(ScreenedNetwork network)
    {
        var options = run.Settings.FitOptions(run.Stored.Run.Seed);
        if (!run.Settings.Fit!.IsShapeRegional)
        {
            return options;
        }

        var inRegion = run.Stations.Where(station => station is { Refusal: null, Misplacement: null });
        return options.WithRegionalShape(inRegion.Select(network.SampleOf));
    }

    private List<LevelRow> GivenLevels(Station station)
    {
        var speeds = station.Refusal is null ? station.Levels! : [];
        return
        [
            .. run.Settings.ReturnPeriods.Zip(speeds, (years, speed) =>
                new LevelRow(
                    station.Id,
                    station.Location?.Latitude,
                    station.Location?.Longitude,
                    "given",
                    null,
                    null,
                    null,
                    null,
                    years,
                    speed,
                    null,
                    null,
                    "",
                    ""
                )
            ),
        ];
    }

    private StationRow StationRowOf(CheckedStation verdict, StationSample sample, StationFit? fit) =>
        StationRowOf(verdict.Station, verdict.Station.Refusal ?? fit?.Refusal, verdict.Remark, fit?.Remark) with
        {
            Blocks = sample.Blocks,
            Method = fit?.Law is null ? "" : fit.Method.Id,
            Correlation = fit?.Goodness?.Correlation,
            AndersonDarling = fit?.Goodness?.AndersonDarling,
            StandIns = fit?.StandIns ?? 0,
        };

    private StationRow StationRowOf(Station station, string? refusal, params string?[] remarks)
    {
        var measures = station.Series.Select(series => series.Measure).Distinct().ToList();
        string?[] notes = [refusal, station.Misplacement, .. remarks, station.IsModelled ? Station.ModelNote : null];
        return new StationRow(
            station.Id,
            station.Name,
            station.Location?.Latitude,
            station.Location?.Longitude,
            Measured: string.Join(';', measures.Select(measure => measure.Describe())),
            station.Anemometer.Height,
            station.Anemometer.Z0,
            Factor: measures is [var only] ? station.Anemometer.Factor(only, Quantity) : null,
            Blocks: 0,
            Method: "",
            Correlation: null,
            AndersonDarling: null,
            StandIns: 0,
            Used: refusal is null && station.Misplacement is null,
            Note: string.Join("; ", notes.OfType<string>())
        );
    }

    private IEnumerable<ResultRows> FittedRows(Station station, StationFit fit, IReadOnlyList<int> networkYears)
    {
        yield return Results.Levels.With(InEachQuantity(station, [.. fit.Levels.Select(level => LevelRowOf(station, fit, level))]));
        yield return Results.Curves.With([CurveOf(fit)]);
        var referenceYears = run.Settings.ReturnPeriods[run.Settings.Reference];
        var precision = new PrecisionRow(
            station.Id,
            fit.SamplingVariance(referenceYears),
            fit.Sample.RecordYears,
            fit.Region?.Heterogeneity
        );
        yield return SkillResults.Precisions.With([precision]);
        if (station.Misplacement is null && run.Sites.Count > 0)
        {
            var replicates = run.Settings.ReturnPeriods.Zip(fit.Replicates(networkYears), (years, speeds) =>
                new ReplicateRow(station.Id, years, speeds.Plausible, speeds.Refitted)
            );
            yield return Results.Replicates.With([.. replicates]);
        }
    }

    private static LevelRow LevelRowOf(Station station, StationFit fit, ReturnLevel level)
    {
        var law = fit.Law!.Value;
        string?[] notes =
        [
            fit.Remark is null ? null : "fallback",
            level.IsShortRecord ? "short-record" : null,
            station.IsModelled ? "model-data" : null,
        ];
        return new LevelRow(
            station.Id,
            station.Location?.Latitude,
            station.Location?.Longitude,
            fit.Method.Id,
            fit.Sample.Extremes.Values.Count,
            law.Location,
            law.Scale,
            law.Shape,
            level.Years,
            level.Speed,
            level.Interval?.Lower,
            level.Interval?.Upper,
            Quantity: "",
            string.Join(';', notes.OfType<string>())
        );
    }

    private IEnumerable<LevelRow> InEachQuantity(Station station, List<LevelRow> levels) =>
        from quantity in run.Settings.Quantities
        let k = station.Ratio(Quantity, quantity)
        from level in levels
        select level with
        {
            Location = level.Location * k,
            Scale = level.Scale * k,
            SpeedMs = level.SpeedMs * k,
            LowerMs = level.LowerMs * k,
            UpperMs = level.UpperMs * k,
            Quantity = Surface.IdOf(quantity),
        };

    /// <summary>Evenly spaced on a logarithmic axis, from 2 years to at least 100.</summary>
    private CurveRow CurveOf(StationFit fit)
    {
        var longest = Math.Max(100, run.Settings.ReturnPeriods[^1]);
        var periods = Enumerable
            .Range(0, CurvePoints)
            .Select(i => Math.Min(longest, 2 * Math.Pow(longest / 2, i / (CurvePoints - 1.0))))
            .ToArray();
        var levels = Array.ConvertAll(periods, fit.LevelAt);
        var band = levels.Select(level => level.Interval).OfType<(double Lower, double Upper)>().ToList();
        var extremes = fit.Sample.Extremes;
        return new CurveRow(
            fit.Sample.Station,
            extremes.PlottingPeriods(fit.Law!.Value),
            [.. extremes.Values],
            periods,
            [.. levels.Select(level => level.Speed)],
            [.. band.Select(interval => interval.Lower)],
            [.. band.Select(interval => interval.Upper)]
        );
    }
}
