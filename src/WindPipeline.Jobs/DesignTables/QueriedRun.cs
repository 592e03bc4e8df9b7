using System.Data.Common;
using WindPipeline.Store;
using WindPipeline.Store.Results;

namespace WindPipeline.Jobs.DesignTables;

/// <summary>
/// What a process keeps of a finished run whose profiles are being asked for. Such a run never changes. It is loaded into memory once
/// its queries have cost the database as much as a load does.
/// </summary>
internal sealed class QueriedRun(long id, List<ExposureRow> exposures)
{
    // Measured on the national job, in queries that name their locality and so find their rows by an index.
    private const int NamedQueryCost = 1;
    private const int OtherQueryCost = 10;
    private const int LoadCost = 160;

    /// <summary>Runs are loaded one at a time, which leaves the other cores to the queries.</summary>
    private static readonly SemaphoreSlim LoadTurn = new(1);

    private long spent;
    private volatile HeldProfiles? held;

    /// <summary>By terrain.</summary>
    public Dictionary<string, ExposureRow> Exposures { get; } = exposures.ToDictionary(row => row.Terrain);

    /// <summary>In metres, rising.</summary>
    public double[] Heights { get; } = exposures.FirstOrDefault()?.Z ?? [];

    public static async Task<QueriedRun> LoadAsync(Database database, long id) =>
        new(id, await Results.Exposures.ListAsync(database, id, CancellationToken.None));

    /// <summary>Counts a query, which never waits for a load.</summary>
    /// <returns>Null if the database must answer it.</returns>
    public HeldProfiles? HeldProfilesFor(Database database, IReadOnlyList<Condition> conditions)
    {
        var cost = conditions.Any(condition => condition.Column == "locality") ? NamedQueryCost : OtherQueryCost;
        var total = Interlocked.Add(ref spent, cost);
        if (total >= LoadCost && total - cost < LoadCost)
        {
            _ = Task.Run(() => HoldAsync(database));
        }

        return held;
    }

    private async Task HoldAsync(Database database)
    {
        await LoadTurn.WaitAsync();
        try
        {
            held = await HeldProfiles.LoadAsync(database, id, Heights.Length, CancellationToken.None);
        }
        catch (DbException)
        {
            // The queries meet the same fault and report it. Later ones start another load.
            Interlocked.Exchange(ref spent, 0);
        }
        finally
        {
            LoadTurn.Release();
        }
    }
}
