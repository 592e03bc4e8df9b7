using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using WindPipeline.Store;
using WindPipeline.Store.Catalogue;
using WindPipeline.Store.Work;

namespace WindPipeline.Runs.Workers;

/// <summary>Workers inside this process, fed through MassTransit's in-memory transport.</summary>
public sealed class LocalWorkers : IAsyncDisposable
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(20);

    /// <summary>After this many polls without work here, the run's open units are published again.</summary>
    private const int IdlePollsBeforeDispatch = 100;

    private readonly Database database;
    private readonly Worker worker;
    private readonly ServiceProvider services;

    private LocalWorkers(Database database, int count)
    {
        (this.database, worker) = (database, new Worker(database));
        services = new ServiceCollection()
            .AddLogging()
            .AddSingleton(worker)
            .AddMassTransit(bus =>
            {
                bus.DisableUsageTelemetry();
                bus.AddConsumer<UnitConsumer>();
                bus.UsingInMemory((context, transport) => transport.ReceiveEndpoint("compute-unit", queue =>
                {
                    (queue.ConcurrentMessageLimit, queue.PrefetchCount) = (count, count);
                    queue.ConfigureConsumer<UnitConsumer>(context);
                }));
            })
            .BuildServiceProvider();
    }

    private IBusControl Bus => services.GetRequiredService<IBusControl>();

    /// <param name="count">How many units are computed at once.</param>
    public static async Task<LocalWorkers> StartAsync(Database database, int count, CancellationToken cancel)
    {
        // Units compute on pool threads. Without spare ones, database replies and Ctrl-C would queue behind them.
        ThreadPool.GetMinThreads(out var threads, out var ports);
        ThreadPool.SetMinThreads(Math.Max(threads, count + 6), ports);
        var workers = new LocalWorkers(database, count);
        await workers.Bus.StartAsync(cancel);
        return workers;
    }

    /// <summary>Works on a run until it is over. Other processes may work on it too.</summary>
    public async Task<RunProgress> CompleteAsync(long run, Action<RunProgress> report, CancellationToken cancel)
    {
        for (var idlePolls = 0; ; idlePolls = worker.IsIdle ? idlePolls + 1 : 1)
        {
            if (idlePolls % IdlePollsBeforeDispatch == 0)
            {
                await worker.DispatchAsync(run, Bus, cancel);
            }

            var progress = await database.Units.ProgressAsync(run, cancel) ?? throw new StoreException($"Run {run} has been deleted.");
            report(progress);
            if (progress.Status.IsOver())
            {
                return progress;
            }

            await Task.Delay(PollInterval, cancel);
        }
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            // The run is over or given up, so units still under way are cancelled, not waited for.
            using var patience = new CancellationTokenSource(TimeSpan.FromMilliseconds(200));
            await Bus.StopAsync(patience.Token);
        }
        catch (OperationCanceledException)
        {
            // Their transactions roll back.
        }

        await services.DisposeAsync();
    }
}
