namespace WindPipeline.Runs.Datasets;

/// <summary>The event that a name has a new version.</summary>
public sealed record DatasetPublished(string Kind, string Name, int Version, string Sha256);
