using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace WindPipeline.Engine.Extremes;

/// <summary>
/// The GEV by maximum likelihood: damped Newton steps on exact derivatives, from the L-moment estimate. A bootstrap makes thousands
/// of these fits, so tied values are weighed once and four values are taken at a time.
/// </summary>
internal static class GevLikelihood
{
    private const int Lanes = 4;
    private const int MostEvaluations = 60;

    /// <summary>The derivatives in the shape lose their digits nearer to zero than this.</summary>
    private const double LeastShape = 1e-4;

    /// <summary>The local maximum with a shape between −1 and 1; null if the search leaves that range or does not settle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Distribution? Maximise(ReadOnlySpan<double> sorted)
    {
        var room = sorted.Length + Lanes;
        var buffer = room <= 256 ? stackalloc double[2 * room] : new double[2 * room];
        var count = Tally(sorted, buffer[..room], buffer[room..]);
        ReadOnlySpan<double> values = buffer[..count],
            weights = buffer.Slice(room, count);

        var moments = LMoments.Of(sorted);
        var law = Evaluable(moments.GevOfShape(Math.Clamp(moments.RoughGevShape(), -0.45, 0.45)));
        while (!Covers(law, sorted))
        {
            law = Evaluable(moments.GevOfShape(law.Shape / 2));
            if (Math.Abs(law.Shape) <= LeastShape && !Covers(law, sorted))
            {
                return null;
            }
        }

        var (here, damping) = (Evaluate(law, values, weights, sorted.Length), 0.0);
        for (var evaluation = 0; evaluation < MostEvaluations && Math.Abs(law.Shape) < 1; evaluation++)
        {
            if (here.NewtonStep(damping * sorted.Length) is var (location, scale, shape, gain))
            {
                var next = new Distribution(law.Location + location * law.Scale, law.Scale * Math.Exp(scale), law.Shape + shape);
                if (damping == 0 && gain < 1e-6 * sorted.Length)
                {
                    return next;
                }

                next = Evaluable(next);
                if (Covers(next, sorted) && Evaluate(next, values, weights, sorted.Length) is var there && there.Value <= here.Value + 1e-9)
                {
                    (law, here, damping) = (next, there, damping > 0.2 ? damping / 4 : 0);
                    continue;
                }
            }

            damping = Math.Max(0.1, 4 * damping);
        }

        return null;
    }

    /// <returns>The number of distinct values, padded with weightless ones to whole vectors.</returns>
    private static int Tally(ReadOnlySpan<double> sorted, Span<double> values, Span<double> weights)
    {
        var count = 0;
        foreach (var value in sorted)
        {
            count += count == 0 || value != values[count - 1] ? 1 : 0;
            values[count - 1] = value;
            weights[count - 1]++;
        }

        for (; count % Lanes != 0; count++)
        {
            values[count] = values[count - 1];
        }

        return count;
    }

    private static Distribution Evaluable(Distribution law) =>
        Math.Abs(law.Shape) < LeastShape ? law with { Shape = Math.CopySign(LeastShape, law.Shape) } : law;

    private static bool Covers(Distribution law, ReadOnlySpan<double> sorted) =>
        1 + law.Shape * ((law.Shape > 0 ? sorted[0] : sorted[^1]) - law.Location) / law.Scale > 1e-6;

    /// <summary>With z = (x − μ)/σ, t = 1 + ξz and y = ln(t)/ξ, one value adds f = (1 + ξ)y + e^(−y) and ln σ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Surface Evaluate(Distribution law, ReadOnlySpan<double> values, ReadOnlySpan<double> weights, int n)
    {
        var (xi, overXi, overScale) = (law.Shape, 1 / law.Shape, 1 / law.Scale);
        var (one, location) = (Vector256<double>.One, Vector256.Create(law.Location));
        Vector256<double> f = default,
            gM = default,
            gS = default,
            gX = default;
        Vector256<double> hMM = default,
            hMS = default,
            hSS = default,
            hMX = default,
            hSX = default,
            hXX = default;
        for (var i = 0; i < values.Length; i += Lanes)
        {
            var w = Vector256.Create(weights[i..]);
            var z = (Vector256.Create(values[i..]) - location) * overScale;
            var t = one + z * xi;
            var (overT, y) = (one / t, Vector256.Log(t) * overXi);
            var (e, zOverT) = (Vector256.Exp(-y), z * overT);
            var a = Vector256.Create(1 + xi) - e;
            var yX = (zOverT - y) * overXi;
            var yXX = -(zOverT * zOverT + yX * 2) * overXi;
            var fZ = w * a * overT;
            var fZZ = w * (e - a * xi) * overT * overT;
            var fZX = w * (one + e * yX - a * zOverT) * overT;
            var mixed = z * fZZ + fZ;
            f += w * (y * (1 + xi) + e);
            (gM, gS, gX) = (gM - fZ, gS - z * fZ, gX + w * (y + a * yX));
            (hMM, hMS, hSS) = (hMM + fZZ, hMS + mixed, hSS + z * mixed);
            (hMX, hSX, hXX) = (hMX - fZX, hSX - z * fZX, hXX + w * (yX * 2 + e * yX * yX + a * yXX));
        }

        return new Surface(
            n * Math.Log(law.Scale) + Vector256.Sum(f),
            Vector256.Sum(gM),
            n + Vector256.Sum(gS),
            Vector256.Sum(gX),
            Vector256.Sum(hMM),
            Vector256.Sum(hMS),
            Vector256.Sum(hSS),
            Vector256.Sum(hMX),
            Vector256.Sum(hSX),
            Vector256.Sum(hXX)
        );
    }

    /// <summary>The negative log-likelihood with its gradient G and Hessian H in M = μ/σ, S = ln σ and X = ξ.</summary>
    private readonly record struct Surface(
        double Value,
        double GM,
        double GS,
        double GX,
        double HMM,
        double HMS,
        double HSS,
        double HMX,
        double HSX,
        double HXX
    )
    {
        /// <summary>Solves (H + damping·I)·step = −G by elimination; null unless that matrix is positive definite.</summary>
        public (double Location, double Scale, double Shape, double Gain)? NewtonStep(double damping)
        {
            var d1 = HMM + damping;
            var (l21, l31) = (HMS / d1, HMX / d1);
            var d2 = HSS + damping - l21 * HMS;
            var l32 = (HSX - l31 * HMS) / d2;
            var d3 = HXX + damping - l31 * HMX - l32 * l32 * d2;
            var r2 = GS - l21 * GM;
            var shape = -(GX - l31 * GM - l32 * r2) / d3;
            var scale = -r2 / d2 - l32 * shape;
            var location = -GM / d1 - l21 * scale - l31 * shape;
            return d1 > 0 && d2 > 0 && d3 > 0 ? (location, scale, shape, -(GM * location + GS * scale + GX * shape)) : null;
        }
    }
}
