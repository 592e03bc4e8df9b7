using WindPipeline.Engine.Codes;

namespace WindPipeline.Engine.Structures.Walls;

/// <summary>The load on one metre of a stretch of wall, with γIw. Forces are in kN/m and moments, about the foot, in kNm/m.</summary>
/// <param name="From">With <paramref name="To"/>, metres from the wall's upwind end.</param>
/// <param name="Force">Horizontal, with the T-top's share.</param>
/// <param name="Moment">With the T-top's share.</param>
public sealed record WallForce(
    string Zone,
    double From,
    double To,
    double Cp,
    double Shelter,
    double Force,
    double Moment,
    double TopMoment,
    double Uplift,
    string Note
);

/// <summary>A wall upwind, at least as high as the one that it shelters.</summary>
public sealed record Shelter(double Distance, double Height);

/// <summary>A free-standing wall or noise barrier.</summary>
/// <param name="Solidity">1 for a solid wall.</param>
public sealed record FreeWall(double Height, double Length, double Solidity) : Structure(Height)
{
    /// <summary>The length of the return corner at each end; 0 for none.</summary>
    public double ReturnCorner { get; init; }

    public Shelter? Shelter { get; init; }

    /// <summary>Coefficients in place of the code's: for direction 0, and then for 180 if the wall is not symmetric.</summary>
    public IReadOnlyList<MeasuredWall>? Measured { get; init; }

    /// <summary>Takes in each zone the higher of the code's and the measured coefficient.</summary>
    public bool Envelope { get; init; }

    /// <summary>Of the whole T-top, where the measured wall has one; null for the tested 2 m.</summary>
    public double? TopWidth { get; init; }

    public override IReadOnlyList<int> Directions() => Measured?.Count > 1 ? [0, 180] : [0];

    private protected override Aspect AspectOf(int direction, ProfileCode code) => new WallAspect(this, direction, code);
}
