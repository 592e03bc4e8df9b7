using System.CommandLine;
using WindPipeline.Cli.Terminal;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Text;
using WindPipeline.Reports.Files;
using WindPipeline.Store;

namespace WindPipeline.Cli.Commands;

/// <summary>The options and environment variables that several commands share.</summary>
internal static class Settings
{
    public static readonly Option<string> WorkspaceOption = new("--workspace")
    {
        Description = "The folder of the embedded database. Default: $WINDPIPELINE_WORKSPACE, or .windpipeline. $WINDPIPELINE_DATABASE selects an outside server instead.",
        HelpName = "DIR",
        Recursive = true,
    };

    public static readonly Option<string> Out = new("--out") { Description = "The folder for the run's files. Default: results/<job>.", HelpName = "DIR" };

    public static readonly Option<string> Format = new("--format")
    {
        Description = $"The kinds of file to write, from {Listed((Formats)(-1))}. Default: {Listed(Formats.Default)}.",
        HelpName = "LIST",
    };

    public static readonly Option<int?> Workers = new("--workers") { Description = "How many units to compute at once. Default: one per core.", HelpName = "N" };

    public static readonly Option<bool> Json = new("--json") { Description = "Print JSON." };

    private const int MostWorkers = 64;

    private static IEnumerable<Formats> SingleFormats => Enum.GetValues<Formats>().Where(format => int.IsPow2((int)format));

    /// <summary>Gives <paramref name="command"/> an action that may use the workspace, which is left in order however the action ends.</summary>
    public static Command Does(this Command command, Func<ParseResult, Workspace, CancellationToken, Task<int>> action)
    {
        command.SetAction(async (parsed, cancel) =>
        {
            var server = Variable("WINDPIPELINE_DATABASE") is not { } setting ? null : ServerAddress.Parse(setting)
                ?? throw new InputException("WINDPIPELINE_DATABASE must be a URL such as postgres://user:password@host:5432/name, or an Npgsql connection string.");
            await using var workspace = new Workspace(Folder(parsed, WorkspaceOption) ?? Variable("WINDPIPELINE_WORKSPACE") ?? ".windpipeline", server, Say.Line);
            return await action(parsed, workspace, cancel);
        });
        return command;
    }

    /// <summary>The folder that an option names; null if it is not given.</summary>
    public static string? Folder(ParseResult parsed, Option<string> option) => parsed.GetValue(option) switch
    {
        "" => throw new InputException($"{option.Name} is empty, but must name a folder."),
        { } path when File.Exists(path) => throw new InputException($"{option.Name} names the file {path}, but must name a folder."),
        var path => path,
    };

    public static Formats FormatsOf(ParseResult parsed) => parsed.GetValue(Format)?.Split(',').Aggregate(Formats.None, (formats, name) =>
        SingleFormats.FirstOrDefault(format => Listed(format) == Names.Fold(name)) is not Formats.None and var found
            ? formats | found
            : throw new InputException($"--format has '{name}', but takes only {Listed((Formats)(-1))}.")) ?? Formats.Default;

    public static int WorkersOf(ParseResult parsed) => parsed.GetValue(Workers) switch
    {
        null => Math.Min(Environment.ProcessorCount, MostWorkers),
        >= 1 and <= MostWorkers and var count => count,
        var count => throw new InputException($"--workers is {count}, but must lie between 1 and {MostWorkers}."),
    };

    private static string Listed(Formats formats) => string.Join(',', SingleFormats.Where(format => formats.HasFlag(format))).ToLowerInvariant();

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
