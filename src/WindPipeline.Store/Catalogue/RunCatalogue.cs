using Npgsql;
using WindPipeline.Store.Connections;

namespace WindPipeline.Store.Catalogue;

/// <summary>What is needed of a run to read its results.</summary>
/// <param name="Submission">Unlike the id, it is the same in no other database.</param>
public sealed record RunHead(long Id, Guid Submission, string Kind, RunStatus Status);

/// <summary>Submits, finds and steers runs.</summary>
public sealed class RunCatalogue(ConnectionPool pool)
{
    /// <summary>Stores a run, all its units and its inputs in one transaction.</summary>
    /// <returns>The run's id.</returns>
    public Task<long> SubmitAsync(Run run, IReadOnlyList<Dataset> datasets, CancellationToken cancel) =>
        pool.UseAsync(connection => SubmitAsync(connection, run, datasets, cancel), cancel);

    /// <summary>Every run, oldest first, without its inputs.</summary>
    public Task<List<Run>> ListAsync(CancellationToken cancel) =>
        pool.QueryAsync($"{RunRows.Select} ORDER BY id", RunRows.Read, [], cancel);

    /// <summary>
    /// Up to <paramref name="count"/> runs with ids below <paramref name="before"/>, newest first. An empty text matches all.
    /// </summary>
    public Task<List<Run>> PageAsync(string name, string kind, RunStatus? status, long before, int count, CancellationToken cancel)
    {
        const string Query = $"""
            {RunRows.Select}
            WHERE id < $1 AND $2 IN ('', name) AND $3 IN ('', kind) AND $4 IN ('', status)
            ORDER BY id DESC
            LIMIT $5
            """;
        return pool.QueryAsync(Query, RunRows.Read, [before, name, kind, status?.ToName() ?? "", count], cancel);
    }

    /// <summary>Of those among <paramref name="ids"/> that exist.</summary>
    public Task<List<RunHead>> HeadsAsync(long[] ids, CancellationToken cancel) =>
        pool.QueryAsync(
            "SELECT id, submission, kind, status FROM pipeline.runs WHERE id = ANY($1)",
            row => new RunHead(row.GetInt64(0), row.GetGuid(1), row.GetString(2), RunStatusNames.Parse(row.GetString(3))),
            [ids],
            cancel
        );

    /// <summary>The run with its inputs; null if there is none.</summary>
    public Task<Run?> FindAsync(long id, CancellationToken cancel) =>
        pool.UseAsync(connection => RunRows.FindAsync(connection, id), cancel);

    /// <summary>The id of the latest run with this name, or of any name, in one of these states; null if there is none.</summary>
    /// <param name="name">It may be written job:NAME, which no one can take for an id.</param>
    public Task<long?> LatestAsync(string? name, IEnumerable<RunStatus> states, CancellationToken cancel)
    {
        const string Query = "SELECT max(id) FROM pipeline.runs WHERE $1 IN ('', name, 'job:' || name) AND status = ANY($2)";
        var words = states.Select(RunStatusNames.ToName).ToArray();
        return pool.QueryFirstAsync(Query, row => row.GetFieldValue<long?>(0), [name ?? "", words], cancel);
    }

    /// <summary>
    /// Lets a run go on from the units that it has, with a clean slate for the others. One that failed before it had units stays
    /// failed.
    /// </summary>
    public Task ReopenAsync(long id, CancellationToken cancel) => pool.UseAsync(connection => ReopenAsync(connection, id), cancel);

    /// <summary>
    /// Drops all that an unfinished run has computed, and hands it to another engine. Of two that ask at once, one does it.
    /// </summary>
    /// <param name="units">As that engine divides the run.</param>
    public Task RestartAsync(Run run, string engineVersion, IReadOnlyList<WorkUnit> units, string notice, CancellationToken cancel) =>
        pool.UseAsync(connection => RestartAsync(connection, run, engineVersion, units, notice, cancel), cancel);

    /// <summary>Removes a run with its units and results, and those of its inputs that have no name and serve no other run.</summary>
    public async Task DeleteAsync(long id, CancellationToken cancel)
    {
        await CancelAsync(id, cancel);
        await pool.UseAsync(connection => DeleteAsync(connection, id, cancel), cancel);
    }

    /// <summary>Stops a run that is not over. Units already committed are kept for a resume.</summary>
    public Task CancelAsync(long id, CancellationToken cancel)
    {
        const string Update = $"UPDATE pipeline.runs r SET status = 'cancelled', finished_at = now() WHERE id = $1 AND {RunRows.IsOpen}";
        return pool.ExecuteAsync(Update, [id], cancel);
    }

    private static async Task<long> SubmitAsync(
        NpgsqlConnection connection,
        Run run,
        IReadOnlyList<Dataset> datasets,
        CancellationToken cancel
    )
    {
        await using var transaction = await connection.BeginTransactionAsync(cancel);

        // Repeats of one submission take turns, so that the later ones find the run of the first.
        await connection.ExecuteAsync("SELECT pg_advisory_xact_lock(hashtextextended($1, 1))", run.Submission.ToString());
        const string FindEarlier = "SELECT id FROM pipeline.runs WHERE submission = $1";
        var earlier = await connection.QueryAsync(FindEarlier, row => row.GetInt64(0), run.Submission);
        if (earlier.Count > 0)
        {
            return earlier[0];
        }

        foreach (var dataset in datasets)
        {
            await DatasetCatalogue.InsertIfNewAsync(connection, dataset);
        }

        var id = await RunRows.InsertAsync(connection, run);
        await transaction.CommitAsync(cancel);
        return id;
    }

    private static async Task ReopenAsync(NpgsqlConnection connection, long id)
    {
        const string ResetUnits = """
            UPDATE pipeline.work_units
            SET losses = 0, published_at = CASE WHEN worker_id IS NOT NULL THEN published_at END
            WHERE (run_id, ordinal) IN (
                SELECT run_id, ordinal
                FROM pipeline.work_units
                WHERE run_id = $1 AND done_at IS NULL
                FOR NO KEY UPDATE SKIP LOCKED)
            """;
        await connection.ExecuteAsync(ResetUnits, id);

        const string QueueRun = """
            UPDATE pipeline.runs
            SET status = 'queued', error = NULL, finished_at = NULL
            WHERE id = $1 AND status IN ('failed', 'cancelled') AND units_total > 0
            """;
        await connection.ExecuteAsync(QueueRun, id);
    }

    private static async Task RestartAsync(
        NpgsqlConnection connection,
        Run run,
        string engineVersion,
        IReadOnlyList<WorkUnit> units,
        string notice,
        CancellationToken cancel
    )
    {
        await using var transaction = await connection.BeginTransactionAsync(cancel);
        const string ClaimRun = """
            UPDATE pipeline.runs
            SET planned_by = coalesce(planned_by, engine_version), engine_version = $3, notices = notices || $4::text,
                status = 'queued', stage = 0, units_done = 0, units_total = $5,
                error = NULL, started_at = NULL, finished_at = NULL
            WHERE id = $1 AND engine_version = $2 AND status <> 'succeeded'
            """;
        var claimed = await connection.ExecuteAsync(ClaimRun, run.Id, run.EngineVersion, engineVersion, notice, units.Count);
        if (claimed == 0)
        {
            return;
        }

        // A unit's results go with it.
        await connection.ExecuteAsync("DELETE FROM pipeline.work_units WHERE run_id = $1", run.Id);
        await RunRows.InsertUnitsAsync(connection, run.Id, units);
        await transaction.CommitAsync(cancel);
    }

    /// <summary>Units before the run, as workers lock them, so that the two cannot wait for each other.</summary>
    private static async Task DeleteAsync(NpgsqlConnection connection, long id, CancellationToken cancel)
    {
        await using var transaction = await connection.BeginTransactionAsync(cancel);
        await connection.ExecuteAsync("DELETE FROM pipeline.work_units WHERE run_id = $1", id);
        var inputs = await connection.QueryAsync("SELECT sha256 FROM pipeline.run_inputs WHERE run_id = $1", row => row.GetString(0), id);
        await connection.ExecuteAsync("DELETE FROM pipeline.runs WHERE id = $1", id);
        await DatasetCatalogue.DeleteIfUnusedAsync(connection, inputs);
        await transaction.CommitAsync(cancel);
    }
}
