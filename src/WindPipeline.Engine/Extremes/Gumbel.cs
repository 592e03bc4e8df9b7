namespace WindPipeline.Engine.Extremes;

/// <summary>Estimators of the Gumbel law. Samples are in rising order.</summary>
internal static class Gumbel
{
    /// <summary>Gringorten's probability for the value at <paramref name="index"/>, from 0, among <paramref name="count"/>.</summary>
    public static double PlottingPosition(int index, int count) => (index + 0.56) / (count + 0.12);

    /// <summary>The least-squares line of the values on the reduced variates of their plotting positions.</summary>
    public static Distribution Gringorten(ReadOnlySpan<double> sorted)
    {
        double n = sorted.Length,
            sumY = 0,
            sumYY = 0,
            sumX = 0,
            sumXY = 0;
        for (var i = 0; i < sorted.Length; i++)
        {
            var y = -Math.Log(-Math.Log(PlottingPosition(i, sorted.Length)));
            (sumY, sumYY, sumX, sumXY) = (sumY + y, sumYY + y * y, sumX + sorted[i], sumXY + sorted[i] * y);
        }

        var scale = (n * sumXY - sumX * sumY) / (n * sumYY - sumY * sumY);
        return new Distribution((sumX - scale * sumY) / n, scale, 0);
    }

    /// <summary>Newton's method on σ − mean(x) + Σ x·e^(−x/σ) / Σ e^(−x/σ) = 0, whose left side rises with σ.</summary>
    public static Distribution? MaximumLikelihood(ReadOnlySpan<double> sorted)
    {
        var moments = LMoments.Of(sorted);
        var (scale, mean) = (moments.Gumbel().Scale, moments.L1 - sorted[0]);
        for (var iteration = 0; iteration < 100; iteration++)
        {
            double s0 = 0,
                s1 = 0,
                s2 = 0;
            foreach (var value in sorted)
            {
                var x = value - sorted[0];
                var e = Math.Exp(-x / scale);
                (s0, s1, s2) = (s0 + e, s1 + x * e, s2 + x * x * e);
            }

            var step = (scale - mean + s1 / s0) / (1 + (s2 / s0 - s1 * s1 / (s0 * s0)) / (scale * scale));
            if (Math.Abs(step) < 1e-10 * scale)
            {
                return new Distribution(sorted[0] - scale * Math.Log(s0 / sorted.Length), scale, 0);
            }

            scale = Math.Max(scale - step, scale / 4);
        }

        return null;
    }
}
