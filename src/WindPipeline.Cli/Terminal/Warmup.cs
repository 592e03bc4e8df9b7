using System.Runtime;
using WindPipeline.Ingest.Sites;

namespace WindPipeline.Cli.Terminal;

/// <summary>Most of a short command's time goes on compiling and loading. This gives that to a second core.</summary>
internal static class Warmup
{
    public static void Begin(string[] args)
    {
        var command = args.FirstOrDefault();
        if (command is not ("site" or "run" or "sql" or "runs" or "export"))
        {
            return;
        }

        // The runtime notes what it had to compile, and compiles that ahead the next time. Where it cannot write, it does without.
        // A command that names its formats needs far less than one that writes all files.
        var variant = args.Contains("--format") ? "-formats" : "";
        ProfileOptimization.SetProfileRoot(AppContext.BaseDirectory);
        ProfileOptimization.StartProfile($"{command}{variant}.profile");
        if (command == "site")
        {
            new Thread(() => _ = Romania.Localities) { IsBackground = true }.Start();
        }
    }

    /// <summary>Writes the runtime's notes now, while the server stops, and not at the program's exit.</summary>
    public static void End() => new Thread(() => ProfileOptimization.StartProfile(null)).Start();
}
