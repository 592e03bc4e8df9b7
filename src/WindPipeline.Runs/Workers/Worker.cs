using MassTransit;
using WindPipeline.Runs.Planning;
using WindPipeline.Store;

namespace WindPipeline.Runs.Workers;

/// <summary>Takes a unit up, computes it and commits it. One worker serves any number of units at once.</summary>
public sealed class Worker(Database database)
{
    /// <summary>A run's inputs are loaded once, and kept while its units keep coming.</summary>
    private const int RunsKeptOpen = 4;

    private readonly OrderedDictionary<long, Task<IStoredJob>> open = [];
    private int busy;

    public bool IsIdle => Volatile.Read(ref busy) == 0;

    /// <summary>Publishes a message for each unit of the run that can be worked on now.</summary>
    public async Task DispatchAsync(long run, IPublishEndpoint bus, CancellationToken cancel) =>
        await bus.PublishBatch((await database.Units.PendingAsync(run, cancel)).Select(ordinal => new ComputeUnit(run, ordinal)), cancel);

    /// <returns>Whether this unit was the last of a stage that another follows.</returns>
    public async Task<bool> WorkAsync(ComputeUnit message, CancellationToken cancel)
    {
        Interlocked.Increment(ref busy);
        var name = $"Unit {message.Ordinal}";
        try
        {
            if (await database.Units.TakeAsync(message.RunId, message.Ordinal, StoredRun.EngineVersion, cancel) is not { } unit)
            {
                return false;
            }

            name += $" ({unit.Label})";
            var results = await (await JobOf(message.RunId, cancel)).ComputeAsync(unit, cancel);
            return await database.Units.CommitAsync(unit, results, cancel);
        }
        catch (Exception fault) when (!cancel.IsCancellationRequested)
        {
            // Transient faults have been retried below. What gets here would happen again.
            await database.Units.FailAsync(message.RunId, $"{name} failed: {fault.Message}", cancel);
            return false;
        }
        finally
        {
            Interlocked.Decrement(ref busy);
        }
    }

    private Task<IStoredJob> JobOf(long run, CancellationToken cancel)
    {
        lock (open)
        {
            if (!open.TryGetValue(run, out var job) || job.IsFaulted || job.IsCanceled)
            {
                open[run] = job = Task.Run(async () => await (await StoredRun.LoadAsync(database, run, cancel)).OpenAsync(cancel), cancel);
                if (open.Count > RunsKeptOpen)
                {
                    open.RemoveAt(0);
                }
            }

            return job;
        }
    }
}
