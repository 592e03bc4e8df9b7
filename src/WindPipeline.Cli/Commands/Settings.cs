using System.CommandLine;
using WindPipeline.Cli.Terminal;
using WindPipeline.Ingest.Problems;
using WindPipeline.Reports.Files;
using WindPipeline.Runs.Planning;
using WindPipeline.Runs.Workers;
using WindPipeline.Store;

namespace WindPipeline.Cli.Commands;

/// <summary>The options and environment variables that several commands share.</summary>
internal static class Settings
{
    public static readonly Option<string> WorkspaceOption = new("--workspace")
    {
        Description =
            "The folder of the embedded database. Default: $WINDPIPELINE_WORKSPACE, or .windpipeline. "
            + "$WINDPIPELINE_DATABASE selects an outside server instead.",
        HelpName = "DIR",
        Recursive = true,
    };

    public static readonly Option<string> Out = new("--out")
    {
        Description = "The folder for the run's files. Default: results/<job>.",
        HelpName = "DIR",
    };

    public static readonly Option<string> Format = new("--format")
    {
        Description = $"The kinds of file to write, from {FormatNames.All}. Default: {FormatNames.Of(Formats.Default)}.",
        HelpName = "LIST",
    };

    public static readonly Option<int?> Workers = new("--workers")
    {
        Description = "How many units to compute at once. Default: one per core.",
        HelpName = "N",
    };

    public static readonly Option<bool> Json = new("--json") { Description = "Print JSON." };

    /// <summary>
    /// Gives <paramref name="command"/> an action that may use the workspace, which is left in order however the action ends.
    /// </summary>
    public static Command Does(this Command command, Func<ParseResult, Workspace, CancellationToken, Task<int>> action)
    {
        command.SetAction(
            async (parsed, cancel) =>
            {
                await using var workspace = Deployment.Workspace(Folder(parsed, WorkspaceOption), Say.Line);
                return await action(parsed, workspace, cancel);
            }
        );
        return command;
    }

    /// <summary>The folder that an option names; null if it is not given.</summary>
    public static string? Folder(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) switch
        {
            "" => throw new InputException($"{option.Name} is empty, but must name a folder."),
            { } path when File.Exists(path) => throw new InputException($"{option.Name} names the file {path}, but must name a folder."),
            var path => path,
        };

    public static Formats FormatsOf(ParseResult parsed) => FormatNames.Parse(parsed.GetValue(Format));

    public static int WorkersOf(ParseResult parsed) =>
        parsed.GetValue(Workers) switch
        {
            null => Deployment.Slots,
            >= 1 and <= Deployment.MostSlots and var count => count,
            var count => throw new InputException($"--workers is {count}, but must lie between 1 and {Deployment.MostSlots}."),
        };
}
