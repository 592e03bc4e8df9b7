using WindPipeline.Hosting.Problems;
using WindPipeline.Pipeline.Runs;
using WindPipeline.Store;
using WindPipeline.Store.Catalogue;
using WindPipeline.Web.Requests;

namespace WindPipeline.Web.Runs;

/// <summary>Finds the run that a request names: by its id, or by its job's name.</summary>
internal sealed class RunFinder(Database database, Workspace workspace)
{
    private readonly RunHeads heads = new(database);

    public async Task<StoredRun> FindAsync(string run, CancellationToken cancel)
    {
        if (await StoredRun.FindAsync(workspace, QueryFields.Checked(run), [RunStatus.Succeeded], cancel) is not { } found)
        {
            throw Missing(run);
        }

        return found;
    }

    /// <summary>For a change: a name could come to mean another run on the way.</summary>
    public async Task<StoredRun> ByIdAsync(string run, CancellationToken cancel)
    {
        if (!long.TryParse(run, out var id))
        {
            throw new RefusedException(400, "A run is changed by its id, and not by its job's name.");
        }

        if (await database.Runs.FindAsync(id, cancel) is not { } found)
        {
            throw Missing(run);
        }

        return new StoredRun(database, found);
    }

    public async Task<StoredRun> FinishedAsync(string run, CancellationToken cancel)
    {
        var found = await FindAsync(run, cancel);
        CheckFinished(found.Run.Id, found.Run.Status);
        return found;
    }

    /// <summary>As <see cref="FinishedAsync"/>, in one small query.</summary>
    public async Task<RunHead> HeadAsync(string run, CancellationToken cancel)
    {
        var head = long.TryParse(run, out var id) ? await heads.FindAsync(id, cancel) : null;
        if (head is null && await database.Runs.LatestAsync(QueryFields.Checked(run), [RunStatus.Succeeded], cancel) is { } latest)
        {
            head = await heads.FindAsync(latest, cancel);
        }

        if (head is null)
        {
            throw Missing(run);
        }

        CheckFinished(head.Id, head.Status);
        return head;
    }

    private static RefusedException Missing(string run) => new(404, $"There is no run '{run}'.");

    private static void CheckFinished(long id, RunStatus status)
    {
        if (status != RunStatus.Succeeded)
        {
            throw new RefusedException(409, $"Run {id} is {status.ToName()}, and only a run that succeeded has results.");
        }
    }
}
