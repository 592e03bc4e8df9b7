using WindPipeline.Engine.Profiles;
using WindPipeline.Engine.Quantities;

namespace WindPipeline.Engine.Structures;

/// <summary>The wind on one site.</summary>
/// <param name="Importance">γIw, a factor on every pressure and force.</param>
public sealed record Loading(Exposure Exposure, ReferenceWind Wind, double Importance = 1)
{
    /// <summary>The peak pressure in kPa at <paramref name="z"/> metres, without γIw.</summary>
    public double Qp(double z) => Exposure.Factors(z).PeakPressureRatio * Wind.PressurePa / 1000;
}

/// <summary>A structure as the wind from one direction meets it.</summary>
public abstract class Aspect(int direction)
{
    /// <summary>In degrees.</summary>
    public int Direction => direction;

    public abstract Loads Under(Loading loading);
}
