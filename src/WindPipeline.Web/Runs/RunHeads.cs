using WindPipeline.Store;
using WindPipeline.Store.Catalogue;

namespace WindPipeline.Web.Runs;

/// <summary>
/// Looks runs up for many requests at once: those that arrive while one query is under way share the next. No request gets the answer
/// to a query that was sent before it arrived, so a deleted run is never found.
/// </summary>
internal sealed class RunHeads(Database database)
{
    private readonly Lock gate = new();
    private readonly List<long> waitingIds = [];
    private Task<List<RunHead>> latestQuery = Task.FromResult<List<RunHead>>([]);

    /// <summary>Null if there is no such run.</summary>
    public async Task<RunHead?> FindAsync(long id, CancellationToken cancel)
    {
        var heads = await JoinNextQuery(id).WaitAsync(cancel).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        return heads.Find(head => head.Id == id);
    }

    private Task<List<RunHead>> JoinNextQuery(long id)
    {
        lock (gate)
        {
            if (waitingIds.Count == 0)
            {
                latestQuery = QueryAfterAsync(latestQuery);
            }

            waitingIds.Add(id);
            return latestQuery;
        }
    }

    /// <summary>Several requests share it, so none of them may cancel it.</summary>
    private async Task<List<RunHead>> QueryAfterAsync(Task previous)
    {
        await previous.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        return await database.Runs.HeadsAsync(TakeWaitingIds(), CancellationToken.None);
    }

    private long[] TakeWaitingIds()
    {
        lock (gate)
        {
            long[] ids = [.. waitingIds];
            waitingIds.Clear();
            return ids;
        }
    }
}
