namespace WindPipeline.Store.Embedded;

/// <summary>Where the embedded server's programs may come from.</summary>
/// <param name="Source">A folder that holds them, or "download" to pass over installed ones; null to take what there is.</param>
/// <param name="Cache">The folder that keeps a download.</param>
/// <param name="Installer">A script that installs PostgreSQL through the system's package manager, as the last resort.</param>
public sealed record BinarySettings(string? Source, string Cache, string? Installer)
{
    public const string Download = "download";

    public static BinarySettings FromEnvironment() =>
        new(Setting("WINDPIPELINE_POSTGRES"), Setting("WINDPIPELINE_CACHE") ?? DefaultCache(), Setting("WINDPIPELINE_POSTGRES_INSTALLER"));

    /// <summary>Root's home is closed to the account that runs the server, so root uses the system's cache.</summary>
    private static string DefaultCache() =>
        Environment.IsPrivilegedProcess
            ? "/var/cache/windpipeline"
            : Path.Combine(
                Setting("XDG_CACHE_HOME") ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache"),
                "windpipeline"
            );

    private static string? Setting(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
