using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Text;
using WindPipeline.Runs.JobFiles;
using WindPipeline.Store;

namespace WindPipeline.Runs.Planning;

/// <summary>What a job kind may draw on while it plans.</summary>
/// <param name="Notices">Takes what was assumed or left out. The run keeps them, and its reports repeat them.</param>
public sealed record PlanContext(JobFile Job, Workspace Workspace, ICollection<string> Notices)
{
    /// <summary>The keys of every job.</summary>
    public static IReadOnlyList<string> CommonKeys { get; } = ["kind", "name", "encoding"];

    /// <summary>The file at a path that the job gives.</summary>
    public InputFile Open(string path, Position namedAt) => InputFile.FromPath(Job.Locate(path), namedAt) with { CodePage = Job.Root.Text("encoding") };
}
