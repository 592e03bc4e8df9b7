namespace WindPipeline.Engine.Codes;

/// <summary>Where a code defines each step of the wind profile.</summary>
public sealed record ProfileClauses(
    string ReferenceWind,
    string Terrain,
    string Roughness,
    string MeanWind,
    string Orography,
    string Turbulence,
    string PeakPressure,
    string LengthScale
);
