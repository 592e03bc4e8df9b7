using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using MathNet.Numerics.Statistics;
using WindPipeline.Engine.Geography;

namespace WindPipeline.Engine.Geostatistics;

/// <summary>The places of at least two stations, no two the same, and the variograms that their values support.</summary>
public sealed class StationNetwork
{
    /// <summary>A fit costs the cube of the number of stations, and gains little from more than this.</summary>
    private const int MostFitted = 250;

    private readonly Matrix<double> km;

    public StationNetwork(IReadOnlyList<GeoPoint> places)
    {
        Places = places;
        Points = [.. places.Select(EarthPoint.Of)];
        km = Matrix<double>.Build.Dense(places.Count, places.Count, (i, j) => Points[i].KmTo(Points[j]));
        SpacingKm = km.EnumerateColumns().Select((column, j) => column.Where((_, i) => i != j).Min()).Median();
    }

    public IReadOnlyList<GeoPoint> Places { get; }

    /// <summary>The median distance from a station to its nearest neighbour.</summary>
    public double SpacingKm { get; }

    internal EarthPoint[] Points { get; }

    /// <summary>Whether a station tells so little about its neighbours' places that a map would show only the mean, with pimples.</summary>
    public bool GivesFlatMap(Variogram variogram) => variogram.Covariance(SpacingKm) < 0.2 * variogram.Sill;

    /// <summary>
    /// The variogram of greatest restricted likelihood (REML), which unlike a fit to binned differences needs no choice of bins
    /// and serves with two dozen stations. The search is a grid over range and nugget share, narrowed three times.
    /// </summary>
    public Variogram Fit(IReadOnlyList<double> values, VariogramModel model)
    {
        if (values.Count > MostFitted)
        {
            var kept = Enumerable.Range(0, MostFitted).Select(i => (int)((long)i * values.Count / MostFitted)).ToList();
            return new StationNetwork(kept.ConvertAll(i => Places[i])).Fit(kept.ConvertAll(i => values[i]), model);
        }

        // Without some nugget the Gaussian model's matrix is singular, and its maps overshoot.
        var (leastShare, shortest, longest) = (
            model == VariogramModel.Gaussian ? 0.01 : 0,
            Math.Log(SpacingKm / 4),
            Math.Log(2 * km.Enumerate().Max())
        );
        var (logRange, share, rangeStep, shareStep) = ((shortest + longest) / 2, 0.5, (longest - shortest) / 12, 1.0 / 12);
        for (var (round, reach) = (0, 6); round < 4; (round, reach, rangeStep, shareStep) = (round + 1, 3, rangeStep / 3, shareStep / 3))
        {
            var offsets = Enumerable.Range(-reach, 2 * reach + 1).ToList();
            (logRange, share) = offsets
                .SelectMany(i =>
                    offsets.Select(j =>
                        (Math.Clamp(logRange + i * rangeStep, shortest, longest), Math.Clamp(share + j * shareStep, leastShare, 1))
                    )
                )
                .Distinct()
                .MinBy(point => Likelihood(Shape(point.Item1, point.Item2), values).Deviance);
        }

        return Shape(logRange, share).Scaled(VarianceFactor(Shape(logRange, share), values));

        Variogram Shape(double logKm, double nuggetShare) => new(model, nuggetShare, 1 - nuggetShare, Math.Exp(logKm));
    }

    /// <summary>The factor by which <paramref name="variogram"/> is best scaled for <paramref name="values"/>.</summary>
    public double VarianceFactor(Variogram variogram, IReadOnlyList<double> values) => Likelihood(variogram, values).Factor;

    /// <summary>Null where the covariances are singular to working precision.</summary>
    internal Cholesky<double>? Factorise(Variogram variogram)
    {
        try
        {
            var cholesky = km.Map(variogram.Covariance, Zeros.Include).Cholesky();
            return cholesky.Factor.Diagonal().Minimum() > 1e-4 * Math.Sqrt(variogram.Sill) ? cholesky : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private (double Deviance, double Factor) Likelihood(Variogram variogram, IReadOnlyList<double> values)
    {
        if (Factorise(variogram) is not { } cholesky)
        {
            return (double.PositiveInfinity, 1);
        }

        var z = Vector<double>.Build.DenseOfEnumerable(values);
        var ones = cholesky.Solve(Vector<double>.Build.Dense(z.Count, 1));
        var residuals = z - ones.DotProduct(z) / ones.Sum();

        // Equal values have no variance, but a variogram needs some.
        var factor = Math.Max(residuals.DotProduct(cholesky.Solve(residuals)) / (z.Count - 1), 1e-12);
        return ((z.Count - 1) * Math.Log(factor) + cholesky.DeterminantLn + Math.Log(ones.Sum()), factor);
    }
}
