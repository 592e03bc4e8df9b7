using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Text;

namespace WindPipeline.Runs.JobFiles;

/// <summary>A job as the user wrote it.</summary>
/// <param name="Name">The file's name without its extension.</param>
/// <param name="Folder">The folder that the job's paths are relative to.</param>
public sealed record JobFile(string Name, string Text, JobMap Root, string Folder)
{
    private const int MostLetters = 5_000_000;

    /// <exception cref="InputException">The file is missing or is not a YAML mapping.</exception>
    public static JobFile Read(string path, ICollection<string> notices)
    {
        using var reader = new TextFile(InputFile.FromPath(path, Position.CommandLine), notices).OpenText();
        var letters = new char[MostLetters + 1];
        var text = new string(letters, 0, reader.ReadBlock(letters));
        if (text.Length > MostLetters)
        {
            throw new Position(path).Error($"A job may be {MostLetters:N0} characters long. Put long lists of sites in a table.");
        }

        var name = Names.Tidy(Path.GetFileNameWithoutExtension(path)).Trim('.');
        return new JobFile(name.Length > 0 ? name : "job", text, new JobMap(JobNode.Parse(text, path), "A job"), Path.GetDirectoryName(path) ?? "");
    }

    /// <summary>A path written in the job, as seen from the working directory.</summary>
    public string Locate(string path) => Path.Combine(Folder, path.Replace('\\', '/'));
}
