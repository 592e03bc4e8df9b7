namespace WindPipeline.Engine.Codes;

/// <summary>Where a code defines each step from the wind profile to the loads on a structure.</summary>
public sealed record LoadClauses(
    string Scope,
    string Pressure,
    string Force,
    string Dynamic,
    string Walls,
    string FlatRoof,
    string Monopitch,
    string Duopitch,
    string Internal,
    string Friction,
    string FreeWall,
    string Shelter,
    string Lattice
);
