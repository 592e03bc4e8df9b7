namespace WindPipeline.Store.Catalogue;

/// <summary>A piece of a run that one worker computes and commits whole. This table is the outbox: messages only point here.</summary>
public sealed class WorkUnit
{
    public long RunId { get; init; }

    /// <summary>From 0 across all stages. Results are ordered by it.</summary>
    public int Ordinal { get; init; }

    public int Stage { get; init; }

    /// <summary>What the unit covers, for messages.</summary>
    public required string Label { get; init; }

    /// <summary>How many times a worker has taken it up.</summary>
    public int Attempts { get; init; }

    public DateTime? DoneAt { get; init; }
}
