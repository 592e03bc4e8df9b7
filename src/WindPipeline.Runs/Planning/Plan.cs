using System.Text.Json;
using WindPipeline.Store.Catalogue;
using WindPipeline.Store.Records;

namespace WindPipeline.Runs.Planning;

/// <summary>A checked job, divided into work units.</summary>
/// <param name="Settings">All that workers need besides the inputs; stored as JSON.</param>
/// <param name="Stages">The labels of each stage's units. A stage starts when the one before it is complete.</param>
/// <param name="Size">How large the job is, as a phrase.</param>
public sealed record Plan(object Settings, IReadOnlyList<PlannedInput> Inputs, IReadOnlyList<IReadOnlyList<string>> Stages, string Size)
{
    public long Seed { get; init; }

    public int UnitCount => Stages.Sum(stage => stage.Count);
}

/// <summary>A dataset that a run will use, and where it came from.</summary>
/// <param name="Role">The job's key that asked for it.</param>
public sealed record PlannedInput(string Role, Dataset Dataset, string Description, IReadOnlyList<SourceFile> Files)
{
    /// <summary>Station records that the dataset refers to, and that may not be stored yet.</summary>
    public IReadOnlyList<RecordSource> Records { get; init; } = [];

    /// <summary>An input that is stored as JSON.</summary>
    public static PlannedInput Of<T>(string role, string kind, T content, string description, IReadOnlyList<SourceFile> files) =>
        new(role, Dataset.Of(kind, JsonSerializer.Serialize(content, StoredRun.Json)), description, files);
}
