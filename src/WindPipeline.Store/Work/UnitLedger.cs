using Npgsql;
using WindPipeline.Store.Catalogue;
using WindPipeline.Store.Results;

namespace WindPipeline.Store.Work;

/// <summary>How far a run has come.</summary>
public sealed record RunProgress(RunStatus Status, int Stage, int UnitsDone, int UnitsTotal, string? Error);

/// <summary>
/// The life of a work unit. Taking one up only spares others the work: a worker that was given up for lost may still compute it.
/// The first to commit wins, and another's commit does nothing.
/// </summary>
public sealed class UnitLedger(Database database)
{
    internal const string Open = "r.status IN ('queued', 'running')";

    /// <summary>Null if the run has been deleted.</summary>
    public async Task<RunProgress?> ProgressAsync(long run, CancellationToken cancel) =>
        (
            await database.UseAsync(
                connection =>
                    connection.QueryAsync(
                        "SELECT status, stage, units_done, units_total, error FROM pipeline.runs WHERE id = $1",
                        row => new RunProgress(
                            RunStatusNames.Parse(row.GetString(0)),
                            row.GetInt32(1),
                            row.GetInt32(2),
                            row.GetInt32(3),
                            row.GetValue(4) as string
                        ),
                        run
                    ),
                cancel
            )
        ).SingleOrDefault();

    /// <summary>
    /// Takes a unit up; null if it is done or in a worker's hands, its stage is not open, or its run is over or belongs to another
    /// engine.
    /// </summary>
    /// <param name="isAlone">Whether the worker computes nothing else, as it must for a unit that has lost a worker before.</param>
    public Task<WorkUnit?> TakeAsync(long run, int ordinal, string engineVersion, Guid worker, bool isAlone, CancellationToken cancel) =>
        database.UseAsync(
            async connection =>
            {
                // Losing this in a crash loses nothing, so it does not wait for the disk.
                var taken = await connection.QueryAsync(
                    $"""
                    UPDATE pipeline.work_units u SET attempts = attempts + 1, worker_id = $4, alive_at = now(), published_at = now() FROM pipeline.runs r
                    WHERE (u.run_id, u.ordinal) = ($1, $2) AND r.id = $1 AND {Open} AND r.engine_version = $3 AND u.stage = r.stage
                        AND u.done_at IS NULL AND u.worker_id IS NULL AND ($5 OR u.losses = 0)
                    RETURNING u.stage, u.label, u.attempts, u.losses, r.status = 'queued', set_config('synchronous_commit', 'off', true)
                    """,
                    row =>
                        (
                            Unit: new WorkUnit
                            {
                                RunId = run,
                                Ordinal = ordinal,
                                Stage = row.GetInt32(0),
                                Label = row.GetString(1),
                                Attempts = row.GetInt32(2),
                                Losses = row.GetInt32(3),
                            },
                            IsFirst: row.GetBoolean(4)
                        ),
                    run,
                    ordinal,
                    engineVersion,
                    worker,
                    isAlone
                );
                if (taken is [{ IsFirst: true }])
                {
                    await connection.ExecuteAsync(
                        "UPDATE pipeline.runs SET status = 'running', started_at = coalesce(started_at, "
                            + "now()) WHERE id = $1 AND status = 'queued'",
                        run
                    );
                }

                return taken is [var (unit, _)] ? unit : null;
            },
            cancel
        );

    /// <summary>
    /// Commits a unit's results with its done-mark. If it is the last of its stage, the same transaction opens the next stage
    /// or finishes the run. If the unit is done already or the run is over, nothing is stored.
    /// </summary>
    /// <returns>Whether the run has moved on to another stage.</returns>
    public Task<bool> CommitAsync(WorkUnit unit, IReadOnlyList<ResultRows> results, CancellationToken cancel) =>
        database.UseAsync(
            async connection =>
            {
                await using var transaction = await connection.BeginTransactionAsync(cancel);
                const string Mark = "UPDATE pipeline.work_units SET done_at = now() WHERE (run_id, ordinal) = ($1, $2) AND done_at IS NULL";
                if (await connection.ExecuteAsync(Mark, unit.RunId, unit.Ordinal) == 0)
                {
                    return false;
                }

                foreach (var rows in results)
                {
                    await rows.CopyAsync(connection, unit, cancel);
                }

                // This locks the run's row, so the units of one stage count themselves one after another.
                if (
                    await connection.ExecuteAsync(
                        $"UPDATE pipeline.runs r SET units_done = units_done + 1 WHERE id = $1 AND {Open}",
                        unit.RunId
                    ) == 0
                )
                {
                    return false;
                }

                var movedOn = await AdvanceAsync(connection, unit);
                await transaction.CommitAsync(cancel);
                return movedOn;
            },
            cancel
        );

    /// <summary>Lets go of a unit that is not done, so that the next sweep publishes it.</summary>
    /// <param name="isLoss">Whether it counts against the unit.</param>
    public Task HandBackAsync(WorkUnit unit, Guid worker, bool isLoss, CancellationToken cancel) =>
        database.UseAsync(
            connection =>
                connection.ExecuteAsync(
                    """
                    UPDATE pipeline.work_units SET worker_id = NULL, published_at = NULL, losses = losses + $4::int
                    WHERE (run_id, ordinal) = ($1, $2) AND worker_id = $3 AND done_at IS NULL
                    """,
                    unit.RunId,
                    unit.Ordinal,
                    worker,
                    isLoss
                ),
            cancel
        );

    /// <summary>Ends the run as failed, unless it is over.</summary>
    public Task FailAsync(long run, string error, CancellationToken cancel) =>
        database.UseAsync(
            connection =>
                connection.ExecuteAsync(
                    $"UPDATE pipeline.runs r SET status = 'failed', error = $2, finished_at = now() WHERE id = $1 AND {Open}",
                    run,
                    error
                ),
            cancel
        );

    /// <summary>A statement of its own, begun under the run's lock, so that it sees every unit that counted itself before.</summary>
    private static async Task<bool> AdvanceAsync(NpgsqlConnection connection, WorkUnit unit) =>
        await connection.QueryAsync(
            """
            UPDATE pipeline.runs r
            SET stage = coalesce(next.stage, r.stage),
                status = CASE WHEN next.stage IS NULL THEN 'succeeded' ELSE r.status END,
                finished_at = CASE WHEN next.stage IS NULL THEN clock_timestamp() END
            FROM (SELECT min(stage) AS stage FROM pipeline.work_units WHERE run_id = $1 AND done_at IS NULL) next
            WHERE r.id = $1 AND next.stage IS DISTINCT FROM r.stage
            RETURNING next.stage IS NOT NULL
            """,
            row => row.GetBoolean(0),
            unit.RunId
        )
            is [true];
}
