using System.Text.Json.Serialization;
using WindPipeline.Store.Catalogue;

namespace WindPipeline.Runs.Planning;

/// <summary>A dataset as a run used it.</summary>
public sealed record InputRecord(string Role, string Description, string Sha256, IReadOnlyList<SourceFile> Files);

/// <summary>A run as programs see it, from the command line and over HTTP. Times are UTC.</summary>
public record RunRecord(
    long RunId,
    string Name,
    string Kind,
    string Status,
    DateTime SubmittedAt,
    DateTime? StartedAt,
    DateTime? FinishedAt,
    int UnitsDone,
    int UnitsTotal,
    string EngineVersion,
    string? Error,
    string? Schedule
)
{
    public static RunRecord Of(Run run) =>
        new(
            run.Id,
            run.Name,
            run.Kind,
            run.Status.Word(),
            run.SubmittedAt,
            run.StartedAt,
            run.FinishedAt,
            run.UnitsDone,
            run.UnitsTotal,
            run.EngineVersion,
            run.Error,
            run.Schedule
        );
}

/// <summary>A run with its provenance.</summary>
public sealed record RunDetails : RunRecord
{
    private RunDetails(Run run, string? waiting)
        : base(Of(run)) =>
        (Seed, Notices, Job, Waiting, Inputs) = (
            run.Seed,
            run.Notices,
            run.JobText,
            waiting,
            [
                .. run
                    .Inputs.OrderBy(input => input.Role, StringComparer.Ordinal)
                    .Select(input => new InputRecord(input.Role, input.Description, input.Sha256, input.Files)),
            ]
        );

    [JsonPropertyOrder(1)]
    public long Seed { get; }

    /// <summary>Why an open run does not move; null if it can.</summary>
    [JsonPropertyOrder(1)]
    public string? Waiting { get; }

    [JsonPropertyOrder(1)]
    public IReadOnlyList<InputRecord> Inputs { get; }

    [JsonPropertyOrder(1)]
    public IReadOnlyList<string> Notices { get; }

    [JsonPropertyOrder(1)]
    public string Job { get; }

    public static async Task<RunDetails> OfAsync(StoredRun stored, CancellationToken cancel) =>
        new(
            stored.Run,
            stored.Run.Status.IsOver()
            || (await stored.Database.Dispatches.WorkersAsync(cancel)).Exists(worker => worker.EngineVersion == stored.Run.EngineVersion)
                ? null
                : $"No worker of engine {stored.Run.EngineVersion} is running."
        );
}
