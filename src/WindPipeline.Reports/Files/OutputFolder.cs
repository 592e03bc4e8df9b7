using System.Collections.Concurrent;
using System.Text;

namespace WindPipeline.Reports.Files;

/// <summary>The folder that takes one run's files. A file appears whole or not at all, and files of two runs never mix.</summary>
public sealed class OutputFolder
{
    /// <summary>The run that the folder holds, then its files, one to a line.</summary>
    private const string ManifestName = ".windpipeline-files";

    private readonly string manifest;
    private readonly ConcurrentQueue<string> written = [];
    private readonly Lock manifestLock = new();

    /// <summary>Creates the folder. If it holds another run's files, those go; files that the user put there stay.</summary>
    /// <param name="runKey">Tells this run from every other.</param>
    public OutputFolder(string path, string runKey, Formats formats)
    {
        (Root, Formats) = (Path.TrimEndingDirectorySeparator(Directory.CreateDirectory(path).FullName), formats);
        manifest = Path.Combine(Root, ManifestName);
        var earlier = File.Exists(manifest) ? File.ReadAllLines(manifest) : [];
        if (earlier.FirstOrDefault() != runKey)
        {
            foreach (var name in earlier.Skip(1))
            {
                Remove(name);
            }

            File.WriteAllLines(manifest, [runKey]);
        }
    }

    public string Root { get; }

    public Formats Formats { get; }

    /// <summary>The cases that are to get a calculation report, as the user names them; empty for the usual ones.</summary>
    public IReadOnlyList<string> Cases { get; init; } = [];

    /// <summary>The files written so far, relative to the folder, in order of name.</summary>
    public IReadOnlyList<string> Files => [.. written.Order(StringComparer.Ordinal)];

    /// <summary>Whether any of <paramref name="formats"/> was asked for.</summary>
    public bool Wants(Formats formats) => (Formats & formats) != 0;

    /// <param name="name">Relative to the folder, with forward slashes, and made by the program.</param>
    public async Task WriteAsync(string name, Func<Stream, Task> write)
    {
        var path = Path.Combine(Root, name);
        var partial = $"{path}.{Environment.ProcessId}.partial";
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        lock (manifestLock)
        {
            File.AppendAllLines(manifest, [name]);
        }

        // What a killed export left of this file.
        Array.ForEach(Directory.GetFiles(Path.GetDirectoryName(path)!, $"{Path.GetFileName(path)}.*.partial"), DeleteIfAbandoned);
        try
        {
            await using (var stream = new FileStream(partial, FileMode.Create, FileAccess.ReadWrite, FileShare.None))
            {
                await write(stream);
                await stream.FlushAsync();
                File.Move(partial, path, overwrite: true);
            }

            written.Enqueue(name);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    public Task WriteAsync(string name, Action<Stream> write) => WriteAsync(name, stream =>
        {
            write(stream);
            return Task.CompletedTask;
        });

    public Task WriteTextAsync(string name, string text) => WriteAsync(name, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    private static void DeleteIfAbandoned(string partial)
    {
        try
        {
            new FileStream(partial, FileMode.Open, FileAccess.Read, FileShare.None, 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (IOException)
        {
            // Another command is writing it.
        }
    }

    private void Remove(string name)
    {
        var path = Path.GetFullPath(name, Root);
        if (!path.StartsWith(Root + Path.DirectorySeparatorChar, StringComparison.Ordinal) || !File.Exists(path))
        {
            return;
        }

        File.Delete(path);
        for (
            var folder = Path.GetDirectoryName(path)!;
            folder != Root && !Directory.EnumerateFileSystemEntries(folder).Any();
            folder = Path.GetDirectoryName(folder)!
        )
        {
            Directory.Delete(folder);
        }
    }
}
