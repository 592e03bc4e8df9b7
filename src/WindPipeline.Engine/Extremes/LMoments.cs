using MathNet.Numerics;

namespace WindPipeline.Engine.Extremes;

/// <summary>A sample's first three L-moments, and Hosking's estimators from them.</summary>
internal readonly record struct LMoments(double L1, double L2, double L3)
{
    /// <summary>From the unbiased probability-weighted moments of at least three values in rising order.</summary>
    public static LMoments Of(ReadOnlySpan<double> sorted)
    {
        double n = sorted.Length,
            b0 = 0,
            b1 = 0,
            b2 = 0;
        for (var i = 0; i < sorted.Length; i++)
        {
            (b0, b1, b2) = (b0 + sorted[i], b1 + sorted[i] * i, b2 + sorted[i] * i * (i - 1));
        }

        (b0, b1, b2) = (b0 / n, b1 / (n * (n - 1)), b2 / (n * (n - 1) * (n - 2)));
        return new LMoments(b0, 2 * b1 - b0, 6 * b2 - 6 * b1 + b0);
    }

    /// <summary>Hosking's approximation of the GEV shape, good to 0.001 between −0.5 and 0.5.</summary>
    public double RoughGevShape()
    {
        var c = 2 / (3 + L3 / L2) - Constants.Ln2 / Math.Log(3);
        return -(7.8590 * c + 2.9554 * c * c);
    }

    public Distribution Gumbel() => new(L1 - Constants.EulerMascheroni * L2 / Constants.Ln2, L2 / Constants.Ln2, 0);

    /// <summary>The GEV whose L-skewness, 2(3^ξ − 1)/(2^ξ − 1) − 3, is the sample's.</summary>
    public Distribution Gev()
    {
        var shape = RoughGevShape();
        for (var iteration = 0; iteration < 4 && Math.Abs(shape) > 1e-6; iteration++)
        {
            var (two, three) = (Math.Pow(2, shape), Math.Pow(3, shape));
            var ratio = (three - 1) / (two - 1);
            shape -= (ratio - (3 + L3 / L2) / 2) * (two - 1) / (three * Math.Log(3) - ratio * two * Constants.Ln2);
        }

        return GevOfShape(shape);
    }

    public Distribution GevOfShape(double shape)
    {
        if (Math.Abs(shape) <= 1e-6)
        {
            return Gumbel();
        }

        var gamma = SpecialFunctions.Gamma(1 - shape);
        var scale = L2 * shape / ((Math.Pow(2, shape) - 1) * gamma);
        return new Distribution(L1 - scale * (gamma - 1) / shape, scale, shape);
    }

    /// <summary>For excesses, whose lower end is known to be zero.</summary>
    public Distribution Pareto() => new(0, L1 * (L1 / L2 - 1), 2 - L1 / L2, IsPareto: true);
}
