using System.Numerics;
using System.Runtime.InteropServices;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using WindPipeline.Engine.Extremes;

namespace WindPipeline.Engine.WindMaps;

/// <summary>What a site's true speed may be, in m/s: equally likely values.</summary>
/// <param name="Sampling">For the sampling of years alone; empty where the stations have no replicates.</param>
/// <param name="Total">With the interpolation's error too.</param>
public sealed record SiteSpeeds(double[] Sampling, double[] Total)
{
    /// <summary>It cannot be replaced, since <see cref="SamplingInterval"/> is taken once.</summary>
    public double[] Sampling { get; } = Sampling;

    /// <summary>The central 95% of <see cref="Sampling"/>; null if that is empty.</summary>
    public (double Lower, double Upper)? SamplingInterval { get; } = Sampling.Length == 0 ? null : Resamples.Interval([.. Sampling]);

    /// <summary>The central 95% of <see cref="Total"/>. It takes in the other interval, and ends at zero.</summary>
    public (double Lower, double Upper) TotalInterval
    {
        get
        {
            var total = Resamples.Interval([.. Total]);
            var sampling = SamplingInterval ?? total;
            return (Math.Max(0, Math.Min(total.Lower, sampling.Lower)), Math.Max(total.Upper, sampling.Upper));
        }
    }
}

/// <summary>The uncertainty of one surface of a map at any site.</summary>
public sealed class SiteUncertainty
{
    /// <summary>Without replicates, this many quantiles stand for the interpolation's error.</summary>
    private const int PlainDraws = 2000;

    /// <summary>The share of the kriging variance that is due to sampling is found from this many resamples.</summary>
    private const int ShareResamples = 200;

    /// <summary>That share is an estimate, so this much of the kriging variance always counts.</summary>
    private const double MinInterpolationShare = 0.35;

    /// <summary>Ranks show less of a shared storm than speeds have. Simulations ask for this much more covariance between stations.</summary>
    private const double CovarianceGain = 1.3;

    /// <summary>Likewise set by simulation, so that the truth lies above the interval no more often than below it.</summary>
    private const double CorrectionGain = 1.1;

    private readonly KrigedMap map;

    /// <summary>For each place, how far each resample's estimate is off.</summary>
    private readonly double[][] errors;

    private readonly double[] errorStds;

    /// <summary>For each place, what its own interval adds in each resample, since the size of its error is uncertain too.</summary>
    private readonly double[][] corrections;

    /// <summary>The interpolation's error in each resample, in kriging standard deviations.</summary>
    private readonly double[] deviations;

    /// <param name="replicatesOf">A station's replicates on this surface; null where the stations have none.</param>
    public SiteUncertainty(KrigedMap map, int surface, Func<MapStation, LevelReplicates>? replicatesOf)
    {
        this.map = map;
        if (replicatesOf is null)
        {
            errors = [];
            errorStds = [];
            corrections = [];
            deviations = Deviations(PlainDraws, share: 1);
            return;
        }

        errors = [.. map.Places.Select(place => MeanOffsets(place, surface, station => replicatesOf(station).Refitted))];
        errorStds = Array.ConvertAll(errors, place => place.StandardDeviation());
        corrections = [.. map.Places.Select(place => MeanOffsets(place, surface, station => replicatesOf(station).Plausible))];
        foreach (var (correction, error) in corrections.Zip(errors))
        {
            AddMultiple(correction, 1, error);
        }

        deviations = Deviations(errors[0].Length, InterpolationShare(surface));
    }

    /// <param name="speed">The map's value at the point, with its kriging standard deviation <paramref name="std"/>.</param>
    public SiteSpeeds At(MapPoint point, double speed, double std)
    {
        var sampling = errors.Length == 0 ? [] : Sampling(map.Weights(point), speed);
        double[] total = errors.Length == 0 ? [.. Enumerable.Repeat(speed, deviations.Length)] : [.. sampling];
        AddMultiple(total, std, deviations);
        return new SiteSpeeds(sampling, total);
    }

    /// <summary>
    /// The site's error is the weighted sum of the stations'. Their corrections count in full where one station decides, or all err
    /// together, and fade as independent errors average out. A plain sum of the stations' intervals would be biased upward.
    /// </summary>
    private double[] Sampling(double[] weights, double speed)
    {
        var error = new double[deviations.Length];
        var correction = new double[deviations.Length];
        var stdIfAlike = 0.0;
        var varianceIfIndependent = 0.0;
        for (var place = 0; place < weights.Length; place++)
        {
            AddMultiple(error, weights[place], errors[place]);
            AddMultiple(correction, weights[place], corrections[place]);
            stdIfAlike += weights[place] * errorStds[place];
            varianceIfIndependent += Math.Pow(weights[place] * errorStds[place], 2);
        }

        var found = Math.Max(error.Variance(), 1e-12);
        var raised = varianceIfIndependent + CovarianceGain * (found - varianceIfIndependent);
        var variance = Math.Max(found, Math.Min(raised, stdIfAlike * stdIfAlike));
        var stretch = Math.Sqrt(variance / found);
        var coherence = Math.Min(1, CorrectionGain * Math.Sqrt(variance) / Math.Max(stdIfAlike, 1e-6));
        return [.. error.Zip(correction, (off, added) => speed - stretch * off + coherence * added)];
    }

    /// <summary>
    /// A fitted variogram holds the stations' sampling errors beside the land's true differences. Those errors are counted already, so
    /// their share is taken out: it is how far they alone would make left-out stations be missed.
    /// </summary>
    private double InterpolationShare(int surface)
    {
        if (map.Freedom is null)
        {
            return 1;
        }

        var resamples = Enumerable.Range(0, Math.Min(ShareResamples, errors[0].Length));
        var misses = resamples.SelectMany(resample => map.StandardisedMisses(Array.ConvertAll(errors, place => place[resample])));
        var sillRatio = map.Validate(surface).Variogram.Sill / map.Validate(map.Reference).Variogram.Sill;
        var samplingShare = misses.Average(miss => miss * miss) / sillRatio;

        // Only its square is taken out. The rest covers the error of the fitted variogram itself, as simulations show.
        return Math.Max(MinInterpolationShare, 1 - samplingShare * samplingShare);
    }

    /// <summary>Evenly spread quantiles, which are Student's where the variogram's size is fitted. Resamples come in no order.</summary>
    private double[] Deviations(int count, double share)
    {
        var probabilities = Enumerable.Range(0, count).Select(i => (i + 0.5) / count);
        var quantiles = probabilities.Select(p => map.Freedom is { } freedom ? StudentQuantile(p, freedom) : Normal.InvCDF(0, 1, p));
        return [.. quantiles.Select(quantile => quantile * Math.Sqrt(share))];
    }

    /// <summary>By Wallace's approximation, within 2% at the 95% limits from two degrees of freedom up.</summary>
    private static double StudentQuantile(double p, int freedom)
    {
        var z = Normal.InvCDF(0, 1, p) * (8.0 * freedom + 3) / (8.0 * freedom + 1);
        return Math.CopySign(Math.Sqrt(freedom * (Math.Exp(z * z / freedom) - 1)), z);
    }

    /// <summary>The stations' replicates less their levels, averaged over those at one place.</summary>
    private static double[] MeanOffsets(IReadOnlyList<MapStation> place, int surface, Func<MapStation, double[]> replicatesOf)
    {
        var level = place.Average(station => station.Levels[surface]);
        var replicates = place.Select(replicatesOf).ToList();
        double[] offsets = [.. Enumerable.Repeat(-level, replicates[0].Length)];
        replicates.ForEach(station => AddMultiple(offsets, 1.0 / place.Count, station));
        return offsets;
    }

    /// <summary>sums += factor·terms.</summary>
    private static void AddMultiple(double[] sums, double factor, double[] terms)
    {
        var sumVectors = MemoryMarshal.Cast<double, Vector<double>>(sums.AsSpan());
        var termVectors = MemoryMarshal.Cast<double, Vector<double>>(terms.AsSpan());
        for (var i = 0; i < sumVectors.Length; i++)
        {
            sumVectors[i] += termVectors[i] * factor;
        }

        for (var i = sumVectors.Length * Vector<double>.Count; i < sums.Length; i++)
        {
            sums[i] += terms[i] * factor;
        }
    }
}
