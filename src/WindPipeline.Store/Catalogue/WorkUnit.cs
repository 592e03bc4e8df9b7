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

    /// <summary>How many workers have died or fallen silent with it in their hands.</summary>
    public int Losses { get; init; }

    /// <summary>Null while it needs a message.</summary>
    public DateTime? PublishedAt { get; init; }

    /// <summary>The worker in whose memory its message lives; null for a broker.</summary>
    public Guid? PublishedBy { get; init; }

    /// <summary>The worker that has it in hand, or that took it up last before it was done.</summary>
    public Guid? WorkerId { get; init; }

    /// <summary>When that worker last said so.</summary>
    public DateTime? AliveAt { get; init; }

    public DateTime? DoneAt { get; init; }
}
