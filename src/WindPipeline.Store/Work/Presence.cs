using Npgsql;
using WindPipeline.Store.Catalogue;

namespace WindPipeline.Store.Work;

/// <summary>
/// Shows that a worker lives. It holds an advisory lock on a connection of its own, which a kill ends at once,
/// and beats, which a freeze ends within the lease.
/// </summary>
public sealed class Presence(Database database, WorkerEntry worker) : IAsyncDisposable
{
    private readonly NpgsqlDataSource source = Database.SourceOf(new(database.ConnectionString) { Pooling = false, CommandTimeout = 10 });
    private NpgsqlConnection? connection;

    /// <summary>Renews the worker and its units. After a fault, the next beat connects anew.</summary>
    /// <returns>Those of the units' runs that are over or gone.</returns>
    public async Task<List<long>> BeatAsync(IReadOnlyList<(long Run, int Ordinal)> units, CancellationToken cancel)
    {
        try
        {
            if (connection is null)
            {
                connection = await source.OpenConnectionAsync(cancel);
                await connection.ExecuteAsync(
                    "SET synchronous_commit = off; DELETE FROM pipeline.workers WHERE seen_at < now() - interval '1 day'"
                );
                await connection.ExecuteAsync("SELECT pg_advisory_lock(hashtextextended($1, 0))", $"{worker.Id}");
            }

            return await connection.QueryAsync(
                $"""
                WITH seen AS (
                    INSERT INTO pipeline.workers (id, name, engine_version, slots, client, started_at, seen_at)
                    VALUES ($1, $2, $3, $4, $5, now(), now())
                    ON CONFLICT (id) DO UPDATE SET seen_at = now()),
                renewed AS (
                    UPDATE pipeline.work_units SET alive_at = now() WHERE (run_id, ordinal) IN (
                        SELECT run_id, ordinal FROM pipeline.work_units JOIN unnest($6, $7) own (run_id, ordinal) USING (run_id, ordinal)
                        WHERE worker_id = $1 AND done_at IS NULL FOR NO KEY UPDATE OF work_units SKIP LOCKED))
                SELECT unnest($6) EXCEPT SELECT id FROM pipeline.runs r WHERE id = ANY($6) AND {UnitLedger.Open}
                """,
                row => row.GetInt64(0),
                worker.Id,
                worker.Name,
                worker.EngineVersion,
                worker.Slots,
                database.ClientName,
                units.Select(unit => unit.Run).ToArray(),
                units.Select(unit => unit.Ordinal).ToArray()
            );
        }
        catch
        {
            await using var broken = connection;
            connection = null;
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await using var ownSource = source;
        await using var own = connection;
        try
        {
            if (own is not null)
            {
                await own.ExecuteAsync("DELETE FROM pipeline.workers WHERE id = $1", worker.Id);
            }
        }
        catch (NpgsqlException)
        {
            // Its lock has gone with the connection, and that says the same.
        }
    }
}
