using Microsoft.Extensions.Hosting;
using WindPipeline.Runs.Workers;

namespace WindPipeline.Hosting.Working;

/// <summary>Keeps the process's bus running, and its crew if it has one.</summary>
internal sealed class BusService(Messenger messenger, Crew? crew = null) : BackgroundService
{
    /// <summary>How long a unit may take to finish once the process is told to stop.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        await (crew?.StopAsync(Grace) ?? messenger.StopAsync(Grace));
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        if (crew is not null)
        {
            await crew.StartAsync(null, stoppingToken);
        }

        while (!await messenger.TryStartAsync(stoppingToken))
        {
            await Task.Delay(TimeSpan.FromSeconds(1), stoppingToken);
        }
    }
}
