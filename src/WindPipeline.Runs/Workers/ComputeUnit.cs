namespace WindPipeline.Runs.Workers;

/// <summary>Asks a worker for one unit. It carries ids only: losing it, or getting it twice, does no harm.</summary>
public sealed record ComputeUnit(long RunId, int Ordinal);
