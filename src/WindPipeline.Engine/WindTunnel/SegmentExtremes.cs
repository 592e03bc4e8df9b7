namespace WindPipeline.Engine.WindTunnel;

/// <summary>All that the analysis needs of one series: its mean, and the extremes of each segment.</summary>
public sealed record SeriesSummary(double Mean, double[] Maxima, double[] Minima);

/// <summary>Reduces many series at once, a sample at a time, so that memory does not grow with their length.</summary>
public sealed class SegmentExtremes
{
    private readonly long samples;
    private readonly double[] sums;
    private readonly double[][] maxima;
    private readonly double[][] minima;
    private long taken;

    /// <param name="samples">In each series. Where the segments cannot be equal, they differ by one sample, and none is dropped.</param>
    public SegmentExtremes(int series, long samples, int segments)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(samples, segments);
        (this.samples, sums) = (samples, new double[series]);
        (maxima, minima) = (Filled(double.NegativeInfinity), Filled(double.PositiveInfinity));

        double[][] Filled(double value) => [.. Enumerable.Range(0, segments).Select(_ => Enumerable.Repeat(value, series).ToArray())];
    }

    /// <param name="sample">Each series' next value.</param>
    public void Add(ReadOnlySpan<double> sample)
    {
        var segment = (int)(taken++ * maxima.Length / samples);
        var (highest, lowest) = (maxima[segment], minima[segment]);
        for (var i = 0; i < sample.Length; i++)
        {
            sums[i] += sample[i];
            highest[i] = double.MaxNative(highest[i], sample[i]);
            lowest[i] = double.MinNative(lowest[i], sample[i]);
        }
    }

    public SeriesSummary Summary(int series) =>
        taken == samples
            ? new(
                sums[series] / samples,
                Array.ConvertAll(maxima, segment => segment[series]),
                Array.ConvertAll(minima, segment => segment[series])
            )
            : throw new InvalidOperationException($"{samples} samples were announced, but {taken} were added.");
}
