using NetTopologySuite.Geometries;

namespace WindPipeline.Engine.Geography;

/// <summary>A country's land, with longitude as x and latitude as y.</summary>
public sealed record Country(string Name, Geometry Outline);
