using WindPipeline.Ingest.Problems;

namespace WindPipeline.Ingest.Text;

/// <summary>Finds the files that a path, a folder or a pattern with *, ? and ** stands for.</summary>
public static class FilePatterns
{
    /// <returns>At least one path, in order of name.</returns>
    public static List<string> Expand(string pattern, Position namedAt)
    {
        if (File.Exists(pattern))
        {
            return [pattern];
        }

        var parts = (Directory.Exists(pattern) ? Path.Combine(pattern, "*") : pattern).Split('/');
        IEnumerable<string> paths = [parts[0].Length == 0 ? "/" : ""];
        foreach (var part in parts.Where(part => part.Length > 0))
        {
            paths = paths.SelectMany(folder => Step(folder, part));
        }

        return paths.Where(File.Exists).Order(StringComparer.Ordinal).ToList() is [_, ..] files
            ? files
            : throw namedAt.Error($"There is no file {pattern}.");
    }

    private static IEnumerable<string> Step(string folder, string part)
    {
        var (literal, searched) = (Path.Combine(folder, part), folder.Length == 0 ? "." : folder);
        if (!part.AsSpan().ContainsAny('*', '?') || Path.Exists(literal))
        {
            return [literal];
        }

        var options = new EnumerationOptions { RecurseSubdirectories = part == "**" };
        var found =
            !Directory.Exists(searched) ? []
            : part == "**" ? [searched, .. Directory.GetDirectories(searched, "*", options)]
            : Directory.GetFileSystemEntries(searched, part, options);
        return found.Select(path => Path.Combine(folder, Path.GetRelativePath(searched, path)));
    }
}
