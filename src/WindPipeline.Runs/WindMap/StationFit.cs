using WindPipeline.Engine.Extremes;
using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.Stations;

namespace WindPipeline.Runs.WindMap;

/// <summary>One station's law of extremes with its bootstrap, or the reason why it has none.</summary>
internal sealed class StationFit
{
    /// <summary>A return period of more than this many times the record's length is flagged.</summary>
    public const int LongReach = 5;

    /// <summary>No station has a typical maximum above this many m/s. Such a series is in another unit.</summary>
    private const double HighestMedian = 75;

    private readonly Station station;
    private readonly WindMapSettings settings;
    private readonly long seed;
    private readonly ExtremeSample sample;
    private readonly double recordYears;
    private readonly Distribution? law;
    private readonly Resamples? resamples;

    /// <param name="blocks">The used ones.</param>
    public StationFit(Station station, WindMapSettings settings, List<BlockMaximum> blocks, PeaksRow? peaks, long seed)
    {
        var fit = settings.Fit!;
        (this.station, this.settings, this.seed, recordYears) = (station, settings, seed, blocks.Count / (double)fit.Blocks.PerYear);
        sample = peaks is null
            ? ExtremeSample.OfMaxima(blocks.Select(block => (block.Year, block.Speed)), fit.Blocks.PerYear)
            : ExtremeSample.OfPeaks(
                peaks.Years.Zip(peaks.SpeedMs),
                peaks.ThresholdMs,
                blocks.GroupBy(block => block.Year).ToDictionary(year => year.Key, year => year.Sum(b => b.Coverage) / fit.Blocks.PerYear)
            );
        Method = FitSettings.MethodOf(fit.Method);
        Refusal = station.Refusal
            ?? (
                blocks.Count < fit.MinBlocks ? $"it has too few blocks: {blocks.Count} usable, and min_blocks is {fit.MinBlocks}"
                : sample.Values.Count < fit.MinBlocks
                    ? $"only {sample.Values.Count} storms exceed its threshold, and min_blocks is {fit.MinBlocks}"
                : sample.Values[sample.Values.Count / 2] > HighestMedian
                    ? $"its median maximum is over {HighestMedian} m/s, so its unit must be wrong"
                : null
            );
        if (Refusal is not null)
        {
            return;
        }

        (law, Refusal) = Try(Method);
        if (law is null && fit.Fallback is { } fallback)
        {
            (Method, Remark) = (FitSettings.MethodOf(fallback), $"{fallback} stands in, since {Refusal}");
            (law, Refusal) = Try(Method);
        }

        resamples =
            law is { } found && fit.Bootstrap > 0
                ? sample.Bootstrap(Method, found, sample.Years, fit.Bootstrap, new SeededRandom(seed, $"station {station.Id}"))
                : null;
    }

    public FitMethod Method { get; }

    /// <summary>Why there is no fit, as a clause.</summary>
    public string? Refusal { get; }

    /// <summary>Why the fallback was used, as a clause.</summary>
    public string? Remark { get; }

    public Goodness? Goodness => law is { } found ? sample.GoodnessOf(found) : null;

    public int StandIns => resamples?.StandIns ?? 0;

    public IEnumerable<LevelRow> Levels() =>
        law is not { } found
            ? []
            : settings.ReturnPeriods.Select(years =>
            {
                var interval = Interval(years);
                string?[] notes = [Remark is null ? null : "fallback", years > LongReach * recordYears ? "short-record" : null];
                return new LevelRow(
                    station.Id,
                    station.Location?.Latitude,
                    station.Location?.Longitude,
                    Method.Id,
                    sample.Values.Count,
                    found.Location,
                    found.Scale,
                    found.Shape,
                    years,
                    Level(found, years),
                    interval?.Lower,
                    interval?.Upper,
                    "",
                    string.Join(';', notes.OfType<string>())
                );
            });

    public IEnumerable<CurveRow> Curves()
    {
        if (law is { } found)
        {
            var longest = Math.Max(100, settings.ReturnPeriods[^1]);
            var years = Enumerable.Range(0, 25).Select(i => Math.Min(longest, 2 * Math.Pow(longest / 2, i / 24.0))).ToArray();
            var band = years.Select(Interval).OfType<(double Lower, double Upper)>().ToList();
            yield return new CurveRow(
                station.Id,
                sample.PlottingPeriods(found),
                [.. sample.Values],
                years,
                [.. years.Select(t => Level(found, t))],
                [.. band.Select(b => b.Lower)],
                [.. band.Select(b => b.Upper)]
            );
        }
    }

    /// <summary>The levels in resamples of <paramref name="years"/>, which every station draws alike.</summary>
    public IEnumerable<ReplicateRow> Replicates(IReadOnlyList<int> years)
    {
        var joint = resamples is null
            ? null
            : sample.Bootstrap(Method, law!.Value, years, resamples.Laws.Length, new SeededRandom(seed, "shared years"));
        return joint is null
            ? []
            : settings.ReturnPeriods.Select(period => new ReplicateRow(station.Id, period, joint.Levels(new ReturnPeriod(period))));
    }

    private (Distribution?, string?) Try(FitMethod method) =>
        sample.Fit(method, out var failure) switch
        {
            null => (null, $"with {method.Id}, {failure}"),
            { } found when Level(found, settings.ReturnPeriods[^1]) is > Reading.StrongestGust and var level => (
                null,
                $"with {method.Id}, the fit is degenerate: its {settings.ReturnPeriods[^1]}-year level is {level:F0} m/s"
            ),
            { IsPareto: true } found when Level(found, settings.ReturnPeriods[0]) < found.Location => (
                null,
                $"its {settings.ReturnPeriods[0]}-year level lies below the threshold, of which the fit knows nothing"
            ),
            var found => (found, null),
        };

    private double Level(Distribution of, double years) => of.Level(new ReturnPeriod(years), settings.Quantities[0]).MetresPerSecond;

    private (double Lower, double Upper)? Interval(double years) =>
        resamples is null ? null : Resamples.Interval(resamples.Levels(new ReturnPeriod(years)));
}
