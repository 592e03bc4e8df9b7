namespace WindPipeline.Fixtures;

/// <summary>The repository that the tests were built from.</summary>
internal static class Checkout
{
    public static string Root { get; } = Find(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.GetFullPath(relative, Root);

    /// <summary>Data of others, which lies beside the checkout or where WINDPIPELINE_OUTSIDE_DATA says. It may be absent.</summary>
    public static string Outside(string name) =>
        Path.Combine(Environment.GetEnvironmentVariable("WINDPIPELINE_OUTSIDE_DATA") ?? PathOf("../shared/outside"), name);

    private static string Find(string folder) =>
        File.Exists(Path.Combine(folder, "WindPipeline.sln")) ? folder : Find(Path.GetDirectoryName(folder)!);
}
