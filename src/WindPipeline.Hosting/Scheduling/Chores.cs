using Hangfire;
using Hangfire.Storage;
using Microsoft.Extensions.Logging;
using WindPipeline.Runs.Schedules;
using WindPipeline.Runs.Workers;
using WindPipeline.Store;

namespace WindPipeline.Hosting.Scheduling;

/// <param name="Days">How long finished runs are kept; null for ever.</param>
public sealed record Retention(double? Days);

/// <summary>
/// Hangfire's jobs. Their names are stored, so they must not change. Each is tried again at its next time, and not before.
/// </summary>
[AutomaticRetry(Attempts = 0, OnAttemptsExceeded = AttemptsExceededAction.Delete, LogEvents = false)]
public sealed class Chores(
    Database database,
    Dispatcher dispatcher,
    ScheduleKeeper keeper,
    Retention retention,
    IRecurringJobManager jobs,
    JobStorage storage,
    ILogger log
)
{
    private const string Prefix = "schedule:";

    /// <summary>Catches up on all that a lost message or a stopped process has left undone.</summary>
    public Task SweepAsync(CancellationToken cancel) => Guarded("The sweep", async () =>
        {
            await dispatcher.SweepAsync(null, cancel);
            await RegisterAsync(cancel);
            await keeper.FireDueAsync(cancel);
        });

    public Task FireAsync(CancellationToken cancel) => Guarded("A schedule", () => keeper.FireDueAsync(cancel));

    public Task RetainAsync(CancellationToken cancel) => Guarded("Retention", () => keeper.RetainAsync(retention.Days, cancel));

    /// <summary>Gives each cron schedule its recurring job, and takes away those of removed ones.</summary>
    private async Task RegisterAsync(CancellationToken cancel)
    {
        var wanted = (await database.Schedules.ListAsync(cancel))
            .Where(schedule => schedule.Cron is not null)
            .ToDictionary(schedule => Prefix + schedule.Name);
        using var connection = storage.GetConnection();
        var known = connection.GetRecurringJobs().FindAll(job => job.Id.StartsWith(Prefix, StringComparison.Ordinal));
        foreach (var job in known.Where(job => !wanted.ContainsKey(job.Id)))
        {
            jobs.RemoveIfExists(job.Id);
        }

        foreach (
            var (id, schedule) in wanted.Where(entry =>
                !known.Exists(job => (job.Id, job.Cron, job.TimeZoneId) == (entry.Key, entry.Value.Cron, entry.Value.TimeZone))
            )
        )
        {
            jobs.AddOrUpdate<Chores>(
                id,
                chores => chores.FireAsync(CancellationToken.None),
                schedule.Cron,
                new RecurringJobOptions { TimeZone = Timetable.Zone(schedule.TimeZone) }
            );
        }
    }

    private async Task Guarded(string name, Func<Task> chore)
    {
        try
        {
            await chore();
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            log.WillRetry(name, fault.Message);
        }
    }
}
