namespace WindPipeline.Fixtures;

/// <summary>The repository that the tests were built from.</summary>
internal static class Checkout
{
    public static string Root { get; } = Find(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.GetFullPath(relative, Root);

    private static string Find(string folder) => File.Exists(Path.Combine(folder, "WindPipeline.sln")) ? folder : Find(Path.GetDirectoryName(folder)!);
}
