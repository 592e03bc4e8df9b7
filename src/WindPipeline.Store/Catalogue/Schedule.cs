namespace WindPipeline.Store.Catalogue;

/// <summary>A job that is run at set times, or when something that it depends on has changed.</summary>
public sealed class Schedule
{
    public required string Name { get; init; }

    /// <summary>Tells it from an earlier schedule of the same name.</summary>
    public Guid Id { get; init; } = Guid.NewGuid();

    /// <summary>What its runs are called.</summary>
    public required string JobName { get; init; }

    public required string JobText { get; init; }

    /// <summary>What the job's paths are relative to.</summary>
    public required string Folder { get; init; }

    public string? Cron { get; init; }

    /// <summary>An IANA name.</summary>
    public required string TimeZone { get; init; }

    /// <summary>The earliest occurrence that has no run yet.</summary>
    public DateTime? DueAt { get; init; }

    /// <summary>It fires when one of these names gets a new version.</summary>
    public List<string> OnDatasets { get; init; } = [];

    /// <summary>It fires when a run of one of these jobs has succeeded.</summary>
    public List<string> AfterJobs { get; init; } = [];

    /// <summary>The state of those datasets and jobs when it last fired.</summary>
    public string Seen { get; init; } = "";

    /// <summary>How many of its finished runs are kept; null for all.</summary>
    public int? Keep { get; init; }
}
