namespace WindPipeline.Store.Catalogue;

/// <summary>A process that computes units.</summary>
public sealed class WorkerEntry
{
    public Guid Id { get; init; } = Guid.NewGuid();

    /// <summary>Its host and process id.</summary>
    public required string Name { get; init; }

    public required string EngineVersion { get; init; }

    /// <summary>How many units it computes at once.</summary>
    public int Slots { get; init; }

    /// <summary>The application name of its connections.</summary>
    public string Client { get; init; } = "";

    public DateTime StartedAt { get; init; }

    public DateTime SeenAt { get; init; }
}
