using System.CommandLine;
using WindPipeline.Cli.Terminal;
using WindPipeline.Ingest.Problems;
using WindPipeline.Runs.Sites;

namespace WindPipeline.Cli.Commands;

internal static class KeysCommand
{
    private static readonly Argument<string> Name = new("NAME") { Description = "Whose key it is." };
    private static readonly Option<bool> Write = new("--write")
    {
        Description = "It may also submit, upload, cancel and delete. Default: it only reads.",
    };

    public static Command Create() =>
        new("keys", "Keys for the API and the dashboard, which need one off loopback.")
        {
            new Command("add", "Make a key and print it. It cannot be shown again.") { Name, Write }.Does(
                async (parsed, workspace, cancel) =>
                {
                    var name = DatasetName.Check(parsed.GetRequiredValue(Name), "The key's name");
                    Say.Result(
                        await (await workspace.OpenAsync(cancel)).Keys.AddAsync(name, parsed.GetValue(Write), cancel)
                            ?? throw new InputException($"{name} has a key. Revoke it first.")
                    );
                    return ExitCode.Done;
                }
            ),
            new Command("list", "List the keys' names.").Does(
                async (_, workspace, cancel) =>
                {
                    var keys = workspace.Exists ? await (await workspace.OpenAsync(cancel)).Keys.ListAsync(cancel) : [];
                    Say.Columns([
                        ["NAME", "MAY", "MADE", "REVOKED"],
                        .. keys.Select(key =>
                            new[] { key.Name, key.CanWrite ? "write" : "read", $"{key.CreatedAt:u}", $"{key.RevokedAt:u}" }
                        ),
                    ]);
                    return ExitCode.Done;
                }
            ),
            new Command("revoke", "End a key, at once.") { Name }.Does(
                async (parsed, workspace, cancel) =>
                    parsed.GetRequiredValue(Name) is var name
                    && workspace.Exists
                    && await (await workspace.OpenAsync(cancel)).Keys.RevokeAsync(DatasetName.Fold(name), cancel)
                        ? ExitCode.Done
                        : throw new InputException($"'{name}' has no key in force. 'keys list' shows them.")
            ),
        };
}
