using WindPipeline.Store.Catalogue;

namespace WindPipeline.Store.Work;

/// <summary>A unit that is to be published.</summary>
/// <param name="IsSuspect">Whether a worker has been lost on it.</param>
/// <param name="Trace">Its run's W3C trace context.</param>
public sealed record Dispatch(long RunId, int Ordinal, bool IsSuspect, string? Trace);

/// <summary>Decides which units need a message. Any number of processes may ask at once.</summary>
public sealed class Dispatches(Database database)
{
    /// <summary>
    /// Marks the units that are to be published now. A run has at most two messages out for each worker's slot, so a huge run
    /// cannot fill the queue ahead of a small one.
    /// </summary>
    /// <param name="run">Null for all open runs of this engine.</param>
    /// <param name="carrier">The worker in whose memory the messages will live; null for a broker.</param>
    public Task<List<Dispatch>> ClaimAsync(long? run, string engineVersion, Guid? carrier, TimeSpan lease, CancellationToken cancel) =>
        database.UseAsync(
            connection =>
                connection.QueryAsync(
                    $"""
                    WITH due AS (
                        SELECT u.run_id, u.ordinal, r.trace FROM pipeline.runs r
                        CROSS JOIN LATERAL (
                            SELECT run_id, ordinal, published_at FROM pipeline.work_units
                            WHERE run_id = r.id AND stage = r.stage AND done_at IS NULL ORDER BY ordinal
                            LIMIT (SELECT 1 + 2 * coalesce(sum(slots), 0) FROM pipeline.workers WHERE engine_version = $2 AND seen_at > now() - $4)) u
                        WHERE {UnitLedger.Open} AND r.engine_version = $2 AND {(
                        run is null ? "r.id > $1" : "r.id = $1"
                    )} AND u.published_at IS NULL),
                    free AS (
                        SELECT due.* FROM pipeline.work_units u JOIN due USING (run_id, ordinal)
                        WHERE u.published_at IS NULL AND u.done_at IS NULL FOR NO KEY UPDATE OF u SKIP LOCKED),
                    claimed AS (
                        UPDATE pipeline.work_units u SET published_at = now(), published_by = nullif($3, '{Guid.Empty}') FROM free
                        WHERE (u.run_id, u.ordinal) = (free.run_id, free.ordinal) RETURNING u.run_id, u.ordinal, u.losses > 0, free.trace)
                    SELECT *, set_config('synchronous_commit', 'off', true) FROM claimed ORDER BY 2, 1
                    """,
                    row => new Dispatch(row.GetInt64(0), row.GetInt32(1), row.GetBoolean(2), row.GetValue(3) as string),
                    run ?? 0,
                    engineVersion,
                    carrier ?? Guid.Empty,
                    lease
                ),
            cancel
        );

    /// <summary>Frees the units that are neither done nor alive, so that they are claimed again.</summary>
    /// <returns>How many there were.</returns>
    public Task<int> RecoverAsync(TimeSpan lease, CancellationToken cancel) =>
        database.UseAsync(
            async connection =>
            {
                // A frozen worker keeps its connections, and may be holding locks in the middle of a commit.
                await connection.ExecuteAsync(
                    """
                    SELECT pg_terminate_backend(a.pid) FROM pipeline.workers w JOIN pg_stat_activity a ON a.application_name = w.client
                    WHERE greatest(w.seen_at, pg_postmaster_start_time()) < now() - $1 AND w.client <> $2 AND a.usename = current_user
                    """,
                    lease,
                    database.ClientName
                );

                // While no worker runs, a message that waits is not lost, and is not sent again.
                return await connection.ExecuteAsync(
                    """
                    UPDATE pipeline.work_units SET published_at = NULL, worker_id = NULL, losses = losses + (worker_id IS NOT NULL)::int
                    WHERE (run_id, ordinal) IN (
                        SELECT run_id, ordinal FROM pipeline.work_units u JOIN pipeline.runs r ON r.id = run_id
                        WHERE published_at IS NOT NULL AND done_at IS NULL AND CASE
                            WHEN worker_id IS NOT NULL THEN alive_at < now() - $1 OR NOT pipeline.is_connected(worker_id)
                            WHEN NOT pipeline.is_connected(published_by) THEN true
                            ELSE published_at < now() - $1
                                AND EXISTS (SELECT FROM pipeline.workers w WHERE w.engine_version = r.engine_version AND w.seen_at > now() - $1) END
                        FOR NO KEY UPDATE OF u SKIP LOCKED)
                    """,
                    lease
                );
            },
            cancel
        );

    /// <summary>The units of open runs that no worker has yet.</summary>
    public async Task<long> DepthAsync(CancellationToken cancel) =>
        (
            await database.UseAsync(
                connection =>
                    connection.QueryAsync(
                        "SELECT count(*) FROM pipeline.work_units u JOIN pipeline.runs r ON r.id = u.run_id WHERE "
                            + $"{UnitLedger.Open} AND done_at IS NULL AND worker_id IS NULL",
                        row => row.GetInt64(0)
                    ),
                cancel
            )
        )[0];

    /// <summary>The workers that are connected now.</summary>
    public Task<List<WorkerEntry>> WorkersAsync(CancellationToken cancel) =>
        database.UseAsync(
            connection =>
                connection.QueryAsync(
                    "SELECT id, name, engine_version, slots, started_at, "
                        + "seen_at FROM pipeline.workers WHERE pipeline.is_connected(id) ORDER BY started_at",
                    row => new WorkerEntry
                    {
                        Id = row.GetGuid(0),
                        Name = row.GetString(1),
                        EngineVersion = row.GetString(2),
                        Slots = row.GetInt32(3),
                        StartedAt = row.GetDateTime(4),
                        SeenAt = row.GetDateTime(5),
                    }
                ),
            cancel
        );
}
