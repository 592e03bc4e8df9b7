using System.ComponentModel;
using System.Diagnostics;

namespace WindPipeline.Store.Embedded;

internal sealed record Outcome(int ExitCode, string Output, string Errors);

/// <summary>Runs other programs. Paths and names are always arguments, never part of a script's text.</summary>
internal static class Shell
{
    public static IEnumerable<string> SearchPath =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);

    public static string? Find(string program) => SearchPath.Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);

    public static async Task<Outcome> RunAsync(string[] command, string input = "")
    {
        using var process = Start(command);
        return await FinishAsync(process, input);
    }

    public static Process Start(string[] command)
    {
        var start = new ProcessStartInfo(Find(command[0]) ?? command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The user's PGPORT or PGOPTIONS are meant for another server, and their locale may not be installed.
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("PG", StringComparison.Ordinal)).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["LC_ALL"] = "C";
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception fault)
        {
            throw new StoreException($"Cannot run {command[0]}: {fault.Message}", fault);
        }
    }

    public static async Task<Outcome> FinishAsync(Process process, string input)
    {
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        try
        {
            await process.StandardInput.WriteAsync(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It ended without reading; its exit code says why.
        }

        await process.WaitForExitAsync();
        return new Outcome(process.ExitCode, await output, await errors);
    }
}
