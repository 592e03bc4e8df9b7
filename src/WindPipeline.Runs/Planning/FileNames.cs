using WindPipeline.Ingest.Text;

namespace WindPipeline.Runs.Planning;

/// <summary>File names made from users' text.</summary>
public static class FileNames
{
    private const int Longest = 60;

    /// <summary>Lower-case letters, digits and hyphens only, so that no name can leave its folder or upset a shell.</summary>
    public static string Slug(string name) =>
        Names.Fold(name, '-') is { Length: > 0 } slug ? slug[..Math.Min(slug.Length, Longest)] : "unnamed";

    /// <summary>A slug for each name, numbered where it would repeat an earlier one.</summary>
    internal static List<string> Distinct(IEnumerable<string> names)
    {
        var taken = new HashSet<string>();
        return
        [
            .. names
                .Select(Slug)
                .Select(slug => Enumerable.Range(1, int.MaxValue - 1).Select(n => n == 1 ? slug : $"{slug}-{n}").First(taken.Add)),
        ];
    }
}
