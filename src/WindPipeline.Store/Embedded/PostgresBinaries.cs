using System.Text.RegularExpressions;

namespace WindPipeline.Store.Embedded;

/// <summary>Finds the server's programs: installed ones, carried ones, a download, or through the system's package manager.</summary>
internal static partial class PostgresBinaries
{
    public const int OldestMajor = 15;

    /// <summary>Where Debian, Red Hat, Alpine, Homebrew and Postgres.app keep them, off the search path.</summary>
    private static readonly (string Parent, string Pattern, string Bin)[] Homes =
    [
        ("/usr/lib/postgresql", "*", "bin"),
        ("/usr", "pgsql-*", "bin"),
        ("/usr/libexec", "postgresql*", ""),
        ("/opt/homebrew/opt", "postgresql*", "bin"),
        ("/usr/local/opt", "postgresql*", "bin"),
        ("/Applications/Postgres.app/Contents/Versions", "*", "bin"),
    ];

    /// <param name="major">The version that made the workspace, which it keeps; null for a new one.</param>
    /// <returns>The folder of initdb, pg_ctl and postgres.</returns>
    public static async Task<string> FindAsync(int? major, BinarySettings settings, Action<string> say, CancellationToken cancel)
    {
        var wanted = major is null ? $"PostgreSQL {OldestMajor} or newer" : $"PostgreSQL {major}, which made this workspace";
        if (settings.Source is not (null or BinarySettings.Download))
        {
            return await FirstFitAsync([Path.GetFullPath(settings.Source)], major)
                ?? throw new StoreException(
                    $"WINDPIPELINE_POSTGRES names {settings.Source}, but that folder does not hold the server programs of {wanted}."
                );
        }

        if (settings.Source is null && await FirstFitAsync(Installed(), major) is { } installed)
        {
            return installed;
        }

        var obstacle = "";
        if (major is null or BinaryCache.Major)
        {
            var cache = new BinaryCache(settings.Cache, say);
            foreach (var source in new[] { cache.UnpackAsync, cache.DownloadAsync })
            {
                try
                {
                    if (await source(cancel) is { } folder)
                    {
                        return folder;
                    }
                }
                catch (StoreException fault)
                {
                    obstacle += $" {fault.Message}";
                }
            }
        }

        if (settings.Installer is not null)
        {
            say($"Installing {wanted} through the system's package manager.");
            var outcome = await Shell.RunAsync(["sh", settings.Installer, $"{major}"]);
            return (outcome.ExitCode == 0 ? await FirstFitAsync(Installed(), major) : null)
                ?? throw new StoreException($"Cannot find {wanted}.{obstacle}\n{outcome.Errors.Trim()}".TrimEnd());
        }

        throw new StoreException($"Cannot find {wanted}.{obstacle} Install it, or set WINDPIPELINE_DATABASE to a server.");
    }

    private static IEnumerable<string> Installed() =>
        Homes
            .Where(home => Directory.Exists(home.Parent))
            .SelectMany(home =>
                Directory
                    .GetDirectories(home.Parent, home.Pattern)
                    .OrderDescending(StringComparer.Ordinal)
                    .Select(folder => Path.Combine(folder, home.Bin))
            )
            .Concat(Shell.SearchPath);

    private static async Task<string?> FirstFitAsync(IEnumerable<string> folders, int? major)
    {
        foreach (
            var folder in folders.Where(folder =>
                File.Exists($"{folder}/initdb") && File.Exists($"{folder}/pg_ctl") && File.Exists($"{folder}/postgres")
            )
        )
        {
            var version = Version().Match((await Shell.RunAsync([$"{folder}/pg_ctl", "--version"])).Output);
            if (version.Success && int.Parse(version.Value) is var found && (major is null ? found >= OldestMajor : found == major))
            {
                return folder;
            }
        }

        return null;
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Version();
}
