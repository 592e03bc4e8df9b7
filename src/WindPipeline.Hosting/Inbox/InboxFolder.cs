using System.Diagnostics;
using WindPipeline.Runs.Datasets;
using WindPipeline.Runs.Planning;

namespace WindPipeline.Hosting.Inbox;

/// <summary>The files that are to become one dataset's next version.</summary>
/// <param name="Objection">Why they cannot, whatever they hold.</param>
internal sealed record Batch(string Kind, string Name, List<string> Paths, string? Objection);

/// <summary>A folder in which KIND/NAME/FILE, or KIND/NAME.csv, is meant for the dataset NAME.</summary>
internal sealed class InboxFolder
{
    public const string Loaded = "loaded",
        Rejected = "rejected";

    /// <summary>What programs call a file while they write it.</summary>
    private static readonly string[] Unfinished = [".part", ".partial", ".tmp", ".crdownload", ".filepart"];

    private readonly string root;
    private readonly TimeSpan settle;
    private Dictionary<string, (long Length, DateTime Written, long Since)> seen = [];

    /// <param name="settle">How long a file must stay unchanged to count as whole.</param>
    public InboxFolder(string folder, TimeSpan settle)
    {
        (root, this.settle) = (Directory.CreateDirectory(folder).FullName, settle);
        foreach (var kind in Intake.Kinds)
        {
            Directory.CreateDirectory(Path.Combine(root, kind));
        }
    }

    /// <summary>
    /// The batches whose files are all whole: unchanged for long enough, and open for writing in no process that can be seen.
    /// </summary>
    public List<Batch> Settled()
    {
        var files = Walk(new DirectoryInfo(root)).ToList();
        seen = files.ToDictionary(
            file => file.FullName,
            file =>
                seen.TryGetValue(file.FullName, out var last) && (last.Length, last.Written) == (file.Length, file.LastWriteTimeUtc)
                    ? last
                    : (file.Length, file.LastWriteTimeUtc, Stopwatch.GetTimestamp())
        );
        var writing = new Lazy<HashSet<string>>(OpenForWriting);
        return
        [
            .. from batch in files.GroupBy(PlaceOf, file => file.FullName)
            where batch.All(path => Stopwatch.GetElapsedTime(seen[path].Since) >= settle && !writing.Value.Contains(path))
            select new Batch(batch.Key.Kind, batch.Key.Name, [.. batch.Order(StringComparer.Ordinal)], batch.Key.Objection),
        ];
    }

    /// <summary>Makes every file wait its time anew, which spaces out attempts after a fault.</summary>
    public void Forget() => seen = [];

    /// <param name="aside"><see cref="Loaded"/> or <see cref="Rejected"/>.</param>
    /// <param name="remark">Goes into a text file beside it.</param>
    public void Move(string path, string aside, string? remark)
    {
        // A file that was replaced while it was read stays, and is read again.
        if (
            new FileInfo(path) is not { Exists: true } file
            || (file.Length, file.LastWriteTimeUtc) != (seen[path].Length, seen[path].Written)
        )
        {
            return;
        }

        var target = Path.Combine(root, aside, $"{DateTime.UtcNow:yyyyMMdd-HHmmss-fff}", Path.GetRelativePath(root, path));
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        if (remark is not null)
        {
            File.WriteAllText($"{target}.{(aside == Rejected ? "reason" : "notices")}.txt", remark + "\n");
        }

        File.Move(path, target);
    }

    /// <summary>On Linux, the last octal digit of a descriptor's flags is 1 or 2 if it writes.</summary>
    private static HashSet<string> OpenForWriting() =>
        !OperatingSystem.IsLinux()
            ? []
            :
            [
                .. Directory
                    .EnumerateDirectories("/proc")
                    .Where(folder => char.IsAsciiDigit(folder[^1]))
                    .SelectMany(process =>
                    {
                        try
                        {
                            return new DirectoryInfo($"{process}/fd")
                                .GetFileSystemInfos()
                                .Where(link => link.LinkTarget?.StartsWith('/') == true && IsWriting(link))
                                .Select(link => link.LinkTarget!)
                                .ToList();
                        }
                        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
                        {
                            return [];
                        }

                        bool IsWriting(FileSystemInfo link) =>
                            File.ReadLines($"{process}/fdinfo/{link.Name}")
                                .Any(line => line.StartsWith("flags:", StringComparison.Ordinal) && line[^1] is '1' or '2');
                    }),
            ];

    private IEnumerable<FileInfo> Walk(DirectoryInfo folder) =>
        folder
            .EnumerateFileSystemInfos()
            .Where(entry =>
                entry.Name[0] is not ('.' or '~')
                && !Unfinished.Contains(entry.Extension)
                && !(folder.FullName == root && entry.Name is Loaded or Rejected)
            )
            .SelectMany(entry =>
                entry is FileInfo file ? [file]
                : entry.LinkTarget is null ? Walk((DirectoryInfo)entry)
                : []
            );

    private (string Kind, string Name, string? Objection) PlaceOf(FileInfo file) =>
        Path.GetRelativePath(root, file.FullName).Split(Path.DirectorySeparatorChar) switch
        {
            _ when file.LinkTarget is not null => ("", "", "It is a link, and only files are loaded."),
            [var kind, var name] when Intake.Kinds.Contains(kind) => (kind, FileNames.Slug(name.Split('.')[0]), null),
            [var kind, var name, _, ..] when Intake.Kinds.Contains(kind) => (kind, name, null),
            _ => ("", "", $"Put it into KIND/NAME/, where KIND is one of {string.Join(", ", Intake.Kinds)} and NAME is the dataset's."),
        };
}
