using MathNet.Numerics.Optimization;

namespace WindPipeline.Engine.Extremes;

/// <summary>The generalised Pareto law by maximum likelihood.</summary>
internal static class Pareto
{
    /// <summary>
    /// For a given θ = ξ/σ the best shape is the mean of ln(1 + θx) (Grimshaw), which leaves a search in one dimension.
    /// It runs over s = ln(1 + θ·max x), so that every point is feasible.
    /// </summary>
    public static Distribution? MaximumLikelihood(ReadOnlySpan<double> sorted)
    {
        var excesses = sorted.ToArray();
        var (s, step) = (0.05, 0.25);
        step *= Deviance(s + step) < Deviance(s) ? 1 : -1;
        for (var here = Deviance(s); Deviance(s + step) is var next && next < here; (s, here) = (s + step, next))
        {
            // Below a shape of −1 the likelihood grows without bound.
            if (Math.Abs(At(s).Shape) > 1)
            {
                return null;
            }
        }

        var (low, high) = (s - Math.Abs(step), s + Math.Abs(step));
        return At(GoldenSectionMinimizer.Minimum(ObjectiveFunction.ScalarValue(Deviance), low, high, xTolerance: 1e-5).MinimizingPoint);

        Distribution At(double s)
        {
            var theta = (Math.Exp(Math.Abs(s) < 1e-7 ? 1e-7 : s) - 1) / excesses[^1];
            var shape = excesses.Average(x => Math.Log(1 + theta * x));
            return new Distribution(0, shape / theta, shape, IsPareto: true);
        }

        double Deviance(double s)
        {
            var law = At(s);
            return Math.Log(law.Scale) + law.Shape;
        }
    }
}
