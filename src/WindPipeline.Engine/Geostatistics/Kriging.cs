using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;
using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Quantities;
using Lanes = System.Numerics.Vector<double>;

namespace WindPipeline.Engine.Geostatistics;

/// <summary>Kriged values at many places.</summary>
/// <param name="Values">For each surface, its value at each place.</param>
/// <param name="Std">The kriging standard deviation at each place.</param>
/// <param name="NearestKm">The distance from each place to its nearest station.</param>
public sealed record Prediction(double[][] Values, double[] Std, double[] NearestKm);

/// <summary>
/// Ordinary kriging from all stations, of several surfaces that share a variogram. With the stations' covariances C = L·Lᵀ and a
/// place's covariances c, its value is mean + cᵀC⁻¹(z − mean) and its variance is sill − |L⁻¹c|² + (1 − cᵀC⁻¹1)²/(1ᵀC⁻¹1).
/// </summary>
public sealed class Kriging
{
    /// <summary>The product L⁻¹c is worked in blocks of this many rows by two vectors of places, which fill the registers.</summary>
    private const int Rows = 4;

    private readonly StationNetwork network;
    private readonly Variogram variogram;
    private readonly IReadOnlyList<double[]> surfaces;
    private readonly Matrix<double> inverse;
    private readonly double[] ones;
    private readonly double onesSum;
    private readonly double[] means;
    private readonly double[][] duals;

    /// <summary>L⁻¹ in the order in which it is read: for each block of rows, column by column up to the diagonal.</summary>
    private readonly double[] packed;

    /// <param name="surfaces">For each surface, its value at each station.</param>
    /// <exception cref="OutOfScopeException">The variogram makes the stations' covariances singular.</exception>
    public Kriging(StationNetwork network, Variogram variogram, IReadOnlyList<double[]> surfaces)
    {
        (this.network, this.variogram, this.surfaces) = (network, variogram, surfaces);
        var cholesky = network.Factorise(variogram)
            ?? throw new OutOfScopeException(
                "The variogram is too smooth for stations this close: kriging has no stable solution. Give it a nugget."
            );
        var n = network.Points.Length;
        inverse = cholesky.Solve(Matrix<double>.Build.DenseIdentity(n));
        ones = inverse.RowSums().ToArray();
        onesSum = ones.Sum();
        means = [.. surfaces.Select(z => z.Zip(ones, (value, weight) => value * weight).Sum() / onesSum)];
        duals = [.. surfaces.Select((z, s) => (inverse * (CreateVector.DenseOfArray(z) - means[s])).ToArray())];

        var lowerInverse = cholesky.Factor.TransposeThisAndMultiply(inverse);
        packed =
        [
            .. from block in Enumerable.Range(0, (n + Rows - 1) / Rows)
            from column in Enumerable.Range(0, Math.Min(n, (block + 1) * Rows))
            from row in Enumerable.Range(block * Rows, Rows)
            select row < n && column <= row ? lowerInverse[row, column] : 0,
        ];
    }

    /// <summary>Each station's weight in the value at <paramref name="place"/>. They sum to one.</summary>
    public double[] Weights(GeoPoint place)
    {
        var point = EarthPoint.Of(place);
        var simple = inverse * CreateVector.DenseOfEnumerable(network.Points.Select(station => variogram.Covariance(station.KmTo(point))));
        var shortfall = (1 - simple.Sum()) / onesSum;
        return [.. simple.Select((weight, i) => weight + shortfall * ones[i])];
    }

    /// <summary>
    /// A station's value as kriged from all the others, with its standard deviation. Dubrule's identity gives it without solving
    /// again.
    /// </summary>
    public (double Value, double Std) LeaveOneOut(int surface, int station)
    {
        var precision = inverse[station, station] - ones[station] * ones[station] / onesSum;
        return (surfaces[surface][station] - duals[surface][station] / precision, Math.Sqrt(1 / precision));
    }

    /// <summary>
    /// Each lane of a vector is a place of its own, so a place's result does not depend on the others or on the vectors' width.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Prediction Predict(IReadOnlyList<EarthPoint> places)
    {
        var (count, lanes, stations) = (places.Count, Lanes.Count, network.Points);
        var result = new Prediction([.. surfaces.Select(_ => new double[count])], new double[count], new double[count]);
        var covariances = new Pair[stations.Length];
        Span<double> x = stackalloc double[2 * lanes],
            y = stackalloc double[2 * lanes],
            z = stackalloc double[2 * lanes];
        for (var start = 0; start < count; start += 2 * lanes)
        {
            for (var lane = 0; lane < 2 * lanes; lane++)
            {
                (x[lane], y[lane], z[lane]) = places[Math.Min(start + lane, count - 1)];
            }

            Cover(Pair.Of(x), Pair.Of(y), Pair.Of(z), covariances).Store(result.NearestKm, start);
            for (var s = 0; s < duals.Length; s++)
            {
                Dot(duals[s], covariances, means[s]).Store(result.Values[s], start);
            }

            var (explained, excess) = (Explained(covariances), Dot(ones, covariances, -1));
            new Pair(Std(explained.A, excess.A), Std(explained.B, excess.B)).Store(result.Std, start);
        }

        return result;
    }

    private Lanes Std(Lanes explained, Lanes excess) =>
        Vector.SquareRoot(Vector.Max(new Lanes(variogram.Sill) - explained + excess * excess / onesSum, Lanes.Zero));

    /// <summary>Fills in each station's covariance with the places.</summary>
    /// <returns>The places' distances to their nearest station.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Pair Cover(Pair x, Pair y, Pair z, Pair[] covariances)
    {
        var (stations, nearestA, nearestB) = (network.Points, new Lanes(double.MaxValue), new Lanes(double.MaxValue));
        for (var i = 0; i < stations.Length; i++)
        {
            var (a, b) = (stations[i].KmTo(x.A, y.A, z.A), stations[i].KmTo(x.B, y.B, z.B));
            (nearestA, nearestB) = (Vector.MinNative(nearestA, a), Vector.MinNative(nearestB, b));
            covariances[i] = new Pair(a, b);
        }

        foreach (ref var km in MemoryMarshal.Cast<Pair, Lanes>(covariances.AsSpan()))
        {
            km = variogram.Covariance(km);
        }

        return new Pair(nearestA, nearestB);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Pair Dot(double[] weights, Pair[] covariances, double start)
    {
        var (a, b) = (new Lanes(start), new Lanes(start));
        for (var i = 0; i < covariances.Length; i++)
        {
            var weight = new Lanes(weights[i]);
            (a, b) = (Vector.MultiplyAddEstimate(weight, covariances[i].A, a), Vector.MultiplyAddEstimate(weight, covariances[i].B, b));
        }

        return new Pair(a, b);
    }

    /// <summary>|L⁻¹c|², which is nearly all the work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Pair Explained(Pair[] covariances)
    {
        Lanes sumA = default,
            sumB = default;
        var factors = MemoryMarshal.Cast<double, Column>(packed.AsSpan());
        for (var row = 0; row < covariances.Length; row += Rows)
        {
            var columns = factors[..Math.Min(covariances.Length, row + Rows)];
            var c = covariances.AsSpan(0, columns.Length);
            Lanes a0 = default,
                a1 = default,
                a2 = default,
                a3 = default,
                b0 = default,
                b1 = default,
                b2 = default,
                b3 = default;
            for (var j = 0; j < columns.Length; j++)
            {
                ref var column = ref columns[j];
                Lanes a = c[j].A,
                    b = c[j].B,
                    f0 = new(column.R0),
                    f1 = new(column.R1),
                    f2 = new(column.R2),
                    f3 = new(column.R3);
                (a0, b0) = (Vector.MultiplyAddEstimate(f0, a, a0), Vector.MultiplyAddEstimate(f0, b, b0));
                (a1, b1) = (Vector.MultiplyAddEstimate(f1, a, a1), Vector.MultiplyAddEstimate(f1, b, b1));
                (a2, b2) = (Vector.MultiplyAddEstimate(f2, a, a2), Vector.MultiplyAddEstimate(f2, b, b2));
                (a3, b3) = (Vector.MultiplyAddEstimate(f3, a, a3), Vector.MultiplyAddEstimate(f3, b, b3));
            }

            sumA += a0 * a0 + a1 * a1 + a2 * a2 + a3 * a3;
            sumB += b0 * b0 + b1 * b1 + b2 * b2 + b3 * b3;
            factors = factors[columns.Length..];
        }

        return new Pair(sumA, sumB);
    }

    private readonly record struct Column(double R0, double R1, double R2, double R3);

    /// <summary>One quantity at two vectors' worth of places.</summary>
    private readonly record struct Pair(Lanes A, Lanes B)
    {
        public static Pair Of(ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, Pair>(values)[0];

        /// <summary>Stores as many lanes as there is room for.</summary>
        public void Store(double[] values, int start)
        {
            var lanes = MemoryMarshal.Cast<Pair, double>(new ReadOnlySpan<Pair>(in this));
            lanes[..Math.Min(lanes.Length, values.Length - start)].CopyTo(values.AsSpan(start));
        }
    }
}
