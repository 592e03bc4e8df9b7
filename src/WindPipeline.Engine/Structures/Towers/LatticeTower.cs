using WindPipeline.Engine.Codes;

namespace WindPipeline.Engine.Structures.Towers;

/// <summary>One face of a tower's panel.</summary>
/// <param name="Top">Its top's height in metres; null for an equal share of the tower.</param>
/// <param name="Solidity">Its members' projected area over the area within its outline.</param>
/// <param name="RoundShare">The share of that area in round members; the rest is flat-sided.</param>
/// <param name="TopWidth">In metres; null to follow the tower's taper.</param>
public sealed record Panel(double? Top, double Solidity, double RoundShare, double? TopWidth);

/// <summary>An antenna or platform at one height, or a ladder or cable between two.</summary>
/// <param name="To">Null for a line up to the tower's top.</param>
/// <param name="Area">Projected, in m²; for a line, per metre of it.</param>
/// <param name="Cf">Its force coefficient, with any allowance for shielding.</param>
public sealed record Ancillary(string Name, double From, double? To, double Area, double Cf);

/// <summary>The force in kN on a panel or on an ancillary, with γIw and cd.</summary>
/// <param name="Area">The members of one face, or the ancillary, in m².</param>
/// <param name="Incidence">Kθ.</param>
/// <param name="Qp">At its top, in kPa.</param>
public sealed record PanelForce(
    string Part,
    double From,
    double To,
    double? Solidity,
    double Area,
    double Cf,
    double Incidence,
    double Qp,
    double Force
);

/// <summary>A self-supporting lattice tower with equal faces.</summary>
/// <param name="Panels">From the ground up.</param>
public sealed record LatticeTower(double Height, bool IsTriangular, double BaseWidth, double TopWidth, IReadOnlyList<Panel> Panels)
    : Structure(Height)
{
    public IReadOnlyList<Ancillary>? Ancillaries { get; init; }

    /// <summary>Null for a rigid tower.</summary>
    public Dynamics? Mode { get; init; }

    /// <summary>Onto a face, and onto a corner.</summary>
    public override IReadOnlyList<int> Directions() => IsTriangular ? [0, 60] : [0, 45];

    /// <summary>The height and the face's width at the ground and at each panel's top.</summary>
    public (double Z, double Width)[] Outline() =>
        [
            (0, BaseWidth),
            .. from panel in Panels.Index()
            let z = panel.Item.Top ?? (panel.Index == Panels.Count - 1 ? Height : Math.Round(Height * (panel.Index + 1) / Panels.Count, 9))
            select (z, panel.Item.TopWidth ?? double.Lerp(BaseWidth, TopWidth, z / Height)),
        ];

    private protected override Aspect AspectOf(int direction, ProfileCode code) => new TowerAspect(this, direction, code.LoadClauses);
}
