using System.CommandLine;
using WindPipeline.Cli.Terminal;
using WindPipeline.Hosting;
using WindPipeline.Hosting.Access;
using WindPipeline.Hosting.Inbox;
using WindPipeline.Hosting.Scheduling;
using WindPipeline.Runs.Workers;
using WindPipeline.Web;

namespace WindPipeline.Cli.Commands;

/// <summary>The commands that run until they are stopped.</summary>
internal static class HostCommands
{
    private static readonly Option<string> Inbox = new("--inbox")
    {
        Description = "A folder from which datasets are loaded.",
        HelpName = "DIR",
    };

    public static Command Serve() =>
        Hosting(
            new("serve", "Serve the dashboard and the API, with a scheduler and workers in the same process.") { Inbox },
            "http://127.0.0.1:5080",
            "The dashboard is",
            (host, parsed) => host.AddApi().AddScheduler().AddInbox(Settings.Folder(parsed, Inbox) ?? Deployment.Text("INBOX"))
        );

    public static Command Worker() =>
        Hosting(
            new("worker", "Compute units for a cluster until stopped."),
            Listening.AnyLoopbackPort,
            "Health and metrics are",
            (host, _) => host
        );

    private static Command Hosting(Command command, string usualUrls, string subject, Func<ServiceHost, ParseResult, ServiceHost> compose)
    {
        var urls = new Option<string>("--urls")
        {
            Description = $"Where to listen. Default: {usualUrls}. Off loopback, requests need a key.",
            HelpName = "URL",
        };
        command.Add(urls);
        command.Add(Settings.Workers);
        return command.Does(
            async (parsed, workspace, cancel) =>
            {
                var (listening, slots) = (
                    new Listening(parsed.GetValue(urls) ?? Deployment.Text("URLS") ?? usualUrls),
                    Settings.WorkersOf(parsed)
                );
                var access = listening.NeedsKey ? " for holders of a key: windpipeline keys add NAME" : "";
                await compose(
                        new ServiceHost(command.Name, listening, workspace, await workspace.OpenAsync(cancel)).AddWorker(slots),
                        parsed
                    )
                    .RunAsync(addresses => Say.Result($"{subject} at {string.Join(" and ", addresses)}{access}"), cancel);
                return ExitCode.Done;
            }
        );
    }
}
