using System.CommandLine;
using WindPipeline.Cli.Terminal;
using WindPipeline.Pipeline.Configuration;
using WindPipeline.Store;

namespace WindPipeline.Cli.Arguments;

/// <returns>The exit code.</returns>
internal delegate Task<int> CommandAction(ParseResult parsed, Workspace workspace, CancellationToken cancel);

internal static class CommandActions
{
    /// <summary>Gives a command an action that may use the workspace, which is left in order however the action ends.</summary>
    public static Command WithAction(this Command command, CommandAction action)
    {
        command.SetAction(
            async (parsed, cancel) =>
            {
                var folder = parsed.GetFolder(SharedOptions.Workspace);
                var store = SettingsReader.Environment.Read<StoreOptions>();
                await using var workspace = new Workspace(folder ?? store.Folder, store.Server, Output.Message);
                var exitCode = await action(parsed, workspace, cancel);
                Warmup.End();
                return exitCode;
            }
        );
        return command;
    }

    /// <summary>For a command that only looks or removes: it creates no workspace, and takes the lack of one for an empty one.</summary>
    public static async Task<Database?> OpenIfExistsAsync(this Workspace workspace, CancellationToken cancel) =>
        workspace.Exists ? await workspace.OpenAsync(cancel) : null;
}
