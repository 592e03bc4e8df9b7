using System.Numerics;
using System.Runtime.CompilerServices;

namespace WindPipeline.Engine.Geostatistics;

/// <summary>The rise of a variogram with r = h/range, as gstat defines it.</summary>
public enum VariogramModel
{
    /// <summary>1 − e^(−r).</summary>
    Exponential,

    /// <summary>1.5r − 0.5r³, and 1 from the range on.</summary>
    Spherical,

    /// <summary>1 − e^(−r²).</summary>
    Gaussian,
}

/// <summary>Half the expected squared difference between two places h km apart. Nugget and partial sill are in (m/s)².</summary>
public sealed record Variogram(VariogramModel Model, double Nugget, double PartialSill, double RangeKm)
{
    /// <summary>Within a metre two places are one, and kriging returns the station's own value.</summary>
    private const double SamePlaceKm = 0.001;

    public double Sill => Nugget + PartialSill;

    /// <summary>
    /// The same shape, and so the same kriging weights, for values whose variance is <paramref name="factor"/> times as large.
    /// </summary>
    public Variogram Scaled(double factor) => this with { Nugget = Nugget * factor, PartialSill = PartialSill * factor };

    public double Covariance(double km) => Covariance(new Vector<double>(km))[0];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vector<double> Covariance(Vector<double> km)
    {
        var (r, one) = (km * (1 / RangeKm), Vector<double>.One);
        var correlation =
            Model == VariogramModel.Spherical
                ? Vector.ConditionalSelect(Vector.LessThan(r, one), one - r * (new Vector<double>(1.5) - r * r * 0.5), Vector<double>.Zero)
                : Vector.Exp(Vector.MaxNative(Model == VariogramModel.Gaussian ? -r * r : -r, new Vector<double>(-100)));
        return Vector.ConditionalSelect(
            Vector.LessThan(km, new Vector<double>(SamePlaceKm)),
            new Vector<double>(Sill),
            correlation * PartialSill
        );
    }
}
