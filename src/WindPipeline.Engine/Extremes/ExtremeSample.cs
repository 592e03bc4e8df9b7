using System.Runtime.InteropServices;
using MathNet.Numerics.Statistics;

namespace WindPipeline.Engine.Extremes;

/// <summary>How well a law fits its sample.</summary>
/// <param name="Correlation">Of the values with the law's quantiles at their plotting positions; 1 is perfect.</param>
/// <param name="AndersonDarling">A², which weighs the tails; smaller is better.</param>
public readonly record struct Goodness(double Correlation, double AndersonDarling);

/// <summary>One station's block maxima or storm peaks, each with the year in which it fell.</summary>
public sealed class ExtremeSample
{
    private readonly double[] sorted;
    private readonly int[] yearOf;
    private readonly double blocksPerYear;
    private readonly double? threshold;

    /// <summary>For peaks: the share of each year that was observed.</summary>
    private readonly IReadOnlyDictionary<int, double> observed;

    private ExtremeSample(
        IEnumerable<(int Year, double Value)> values,
        double blocksPerYear,
        double? threshold,
        IReadOnlyDictionary<int, double> observed
    )
    {
        var ordered = values.OrderBy(entry => entry.Value).ToList();
        (sorted, yearOf) = ([.. ordered.Select(entry => entry.Value)], [.. ordered.Select(entry => entry.Year)]);
        (this.blocksPerYear, this.threshold, this.observed) = (blocksPerYear, threshold, observed);
        Years = [.. yearOf.Concat(observed.Keys).Distinct().Order()];
    }

    /// <summary>The years that were observed, rising.</summary>
    public IReadOnlyList<int> Years { get; }

    /// <summary>The values, rising.</summary>
    public IReadOnlyList<double> Values => sorted;

    public static ExtremeSample OfMaxima(IEnumerable<(int Year, double Value)> maxima, int blocksPerYear) =>
        new(maxima, blocksPerYear, null, new Dictionary<int, double>());

    /// <param name="observed">The share of each year that was observed, also of years without a peak.</param>
    public static ExtremeSample OfPeaks(
        IEnumerable<(int Year, double Value)> peaks,
        double threshold,
        IReadOnlyDictionary<int, double> observed
    ) => new(peaks, 0, threshold, observed);

    /// <param name="failure">Why there is no fit, as a clause; empty if there is one.</param>
    public Distribution? Fit(FitMethod method, out string failure) =>
        method.Fit([.. sorted.Select(value => value - (threshold ?? 0))], out failure) is { } law
            ? Placed(law, sorted.Length, observed.Values.Sum())
            : null;

    /// <summary>The return period at which each value is plotted, in years.</summary>
    public double[] PlottingPeriods(Distribution law) => [.. Positions().Select(law.YearsAt)];

    public Goodness GoodnessOf(Distribution law)
    {
        var p = Array.ConvertAll(sorted, value => Math.Clamp(law.Probability(value), 1e-12, 1 - 1e-12));
        var sum = p.Select((_, i) => (2 * i + 1) * (Math.Log(p[i]) + Math.Log(1 - p[^(i + 1)]))).Sum();
        return new Goodness(Correlation.Pearson(sorted, Positions().Select(law.Quantile)), -p.Length - sum / p.Length);
    }

    /// <summary>
    /// Draws whole years with replacement and fits again. Stations that are given the same <paramref name="pool"/> and streams of
    /// the same name draw the same years, so a storm that they shared stays shared.
    /// </summary>
    /// <param name="pool">The years to draw from, rising; all of <see cref="Years"/> are among them.</param>
    /// <param name="fitted">The fit to the whole sample, which stands in for a resample too small for any method.</param>
    public Resamples Bootstrap(FitMethod method, Distribution fitted, IReadOnlyList<int> pool, int count, SeededRandom random)
    {
        var place = pool.Index().ToDictionary(year => year.Item, year => year.Index);
        var slots = Array.ConvertAll(yearOf, year => place[year]);
        var shares = pool.Select(year => observed.GetValueOrDefault(year)).ToArray();
        var (drawn, laws, standIns, offset) = (new int[pool.Count], new Distribution[count], 0, threshold ?? 0);
        var values = new List<double>();
        for (var b = 0; b < count; b++)
        {
            Array.Clear(drawn);
            var years = 0.0;
            for (var draw = 0; draw < drawn.Length; draw++)
            {
                var slot = random.Next(drawn.Length);
                drawn[slot]++;
                years += shares[slot];
            }

            // Walking the sorted sample keeps the resample sorted.
            values.Clear();
            for (var i = 0; i < sorted.Length; i++)
            {
                for (var times = drawn[slots[i]]; times > 0; times--)
                {
                    values.Add(sorted[i] - offset);
                }
            }

            var resample = CollectionsMarshal.AsSpan(values);
            var law = method.Fit(resample, out _);
            standIns += law is null ? 1 : 0;
            for (var standIn = method.StandIn; law is null && standIn is not null; standIn = standIn.StandIn)
            {
                law = standIn.Fit(resample, out _);
            }

            laws[b] = law is { } found ? Placed(found, values.Count, years) : fitted;
        }

        return new Resamples(laws, standIns);
    }

    private IEnumerable<double> Positions() => sorted.Select((_, i) => Gumbel.PlottingPosition(i, sorted.Length));

    private Distribution Placed(Distribution law, int count, double years) =>
        threshold is { } u ? law with { Location = u, PerYear = count / years } : law with { PerYear = blocksPerYear };
}
