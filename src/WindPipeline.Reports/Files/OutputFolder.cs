using System.Collections.Concurrent;
using System.Text;

namespace WindPipeline.Reports.Files;

/// <summary>The folder that takes one run's files. A file appears whole or not at all, and files of two runs never mix.</summary>
public sealed class OutputFolder
{
    /// <summary>The run that the folder holds, then its files, one to a line.</summary>
    private const string ManifestName = ".windpipeline-files";

    private readonly string manifest;
    private readonly Lock manifestLock = new();
    private readonly ConcurrentQueue<string> written = [];

    /// <summary>Creates the folder. If it holds another run's files, those go; files that the user put there stay.</summary>
    /// <param name="runKey">Tells this run from every other.</param>
    public OutputFolder(string path, string runKey, Formats formats)
    {
        Root = Path.TrimEndingDirectorySeparator(Directory.CreateDirectory(path).FullName);
        Formats = formats;
        manifest = Path.Combine(Root, ManifestName);
        ClaimFor(runKey);
    }

    public string Root { get; }

    public Formats Formats { get; }

    /// <summary>The cases that are to get a calculation report, as the user names them; empty for the usual ones.</summary>
    public IReadOnlyList<string> Cases { get; init; } = [];

    /// <summary>The files written so far, relative to the folder, in order of name.</summary>
    public IReadOnlyList<string> Files => [.. written.Order(StringComparer.Ordinal)];

    /// <summary>Whether any of <paramref name="formats"/> was asked for.</summary>
    public bool Wants(Formats formats) => (Formats & formats) != 0;

    public Task WriteTextAsync(string name, string text) => WriteAsync(name, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public Task WriteAsync(string name, Action<Stream> write)
    {
        return WriteAsync(name, stream =>
        {
            write(stream);
            return Task.CompletedTask;
        });
    }

    /// <param name="name">Relative to the folder, with forward slashes, and made by the program.</param>
    public async Task WriteAsync(string name, Func<Stream, Task> write)
    {
        var path = Path.Combine(Root, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        lock (manifestLock)
        {
            File.AppendAllLines(manifest, [name]);
        }

        DeleteAbandonedPartials(path);
        await WriteWholeAsync(path, write);
        written.Enqueue(name);
    }

    private void ClaimFor(string runKey)
    {
        var lines = File.Exists(manifest) ? File.ReadAllLines(manifest) : [];
        if (lines.FirstOrDefault() == runKey)
        {
            return;
        }

        foreach (var name in lines.Skip(1))
        {
            DeleteListedFile(name);
        }

        File.WriteAllLines(manifest, [runKey]);
    }

    /// <summary>Folders that this leaves empty go too. Whatever the manifest says, nothing outside the root is touched.</summary>
    private void DeleteListedFile(string name)
    {
        var path = Path.GetFullPath(name, Root);
        var isInside = path.StartsWith(Root + Path.DirectorySeparatorChar, StringComparison.Ordinal);
        if (!isInside || !File.Exists(path))
        {
            return;
        }

        File.Delete(path);
        var folder = Path.GetDirectoryName(path)!;
        while (folder != Root && !Directory.EnumerateFileSystemEntries(folder).Any())
        {
            Directory.Delete(folder);
            folder = Path.GetDirectoryName(folder)!;
        }
    }

    /// <summary>What killed exports have left of this file.</summary>
    private static void DeleteAbandonedPartials(string path)
    {
        foreach (var partial in Directory.GetFiles(Path.GetDirectoryName(path)!, $"{Path.GetFileName(path)}.*.partial"))
        {
            try
            {
                using var locked = new FileStream(
                    partial,
                    FileMode.Open,
                    FileAccess.Read,
                    FileShare.None,
                    bufferSize: 1,
                    FileOptions.DeleteOnClose
                );
            }
            catch (IOException)
            {
                // Another command is writing it.
            }
        }
    }

    /// <summary>Writes under another name, and renames the file while it is still locked, so that nobody takes it for abandoned.</summary>
    private static async Task WriteWholeAsync(string path, Func<Stream, Task> write)
    {
        var partial = $"{path}.{Environment.ProcessId}.partial";
        try
        {
            // FileMode.Create truncates, and ext4 answers that by writing the file out at once, while the database waits for the disk.
            await using var stream = new FileStream(partial, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None);
            await write(stream);
            await stream.FlushAsync();
            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }
}
