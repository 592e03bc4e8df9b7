using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Text;
using WindPipeline.Runs.JobFiles;
using WindPipeline.Store;
using WindPipeline.Store.Catalogue;

namespace WindPipeline.Runs.Planning;

/// <summary>What a job kind may draw on while it plans.</summary>
/// <param name="Notices">Takes what was assumed or left out. The run keeps them, and its reports repeat them.</param>
public sealed record PlanContext(JobFile Job, Workspace Workspace, ICollection<string> Notices)
{
    /// <summary>The keys of every job.</summary>
    public static IReadOnlyList<string> CommonKeys { get; } = ["kind", "name", "encoding"];

    /// <summary>Whether a value that could also be a name is meant as a path.</summary>
    public bool IsPath(string text) => text.AsSpan().ContainsAny("/\\.*?") || Path.Exists(Job.Locate(text));

    /// <summary>The file at a path that the job gives.</summary>
    public InputFile Open(string path, Position namedAt) => Located(Job.Locate(path), namedAt);

    /// <summary>The file that a key names; null if the key is absent.</summary>
    public InputFile? Open(JobMap map, string key) => map.Text(key) is { } path ? Open(path, map.PositionOf(key)) : null;

    /// <summary>The files that a path, a folder or a pattern stands for.</summary>
    public IEnumerable<InputFile> OpenAll(string pattern, Position namedAt) =>
        FilePatterns.Expand(Job.Locate(pattern), namedAt).Select(path => Located(path, namedAt));

    /// <summary>The run of <paramref name="kind"/> that the key <c>run</c> names, which must have succeeded.</summary>
    public async Task<StoredRun> FinishedRunAsync(JobMap map, string kind, CancellationToken cancel)
    {
        var (name, at) = (map.RequiredText("run"), map.PositionOf("run"));
        var found = await StoredRun.FindAsync(Workspace, name, [RunStatus.Succeeded], cancel) ?? throw at.Error($"There is no run '{name}' in this workspace.");
        return found.Run.Kind == kind && found.Run.Status == RunStatus.Succeeded ? found
            : throw at.Error($"Run {found.Run.Id} is a {found.Run.Kind} run and is {found.Run.Status.Word()}, but a {kind} run that has succeeded is needed.");
    }

    private InputFile Located(string path, Position namedAt) => InputFile.FromPath(path, namedAt) with { CodePage = Job.Root.Text("encoding") };
}
