using System.Data;
using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql;
using WindPipeline.Store.Catalogue;
using WindPipeline.Store.Embedded;

namespace WindPipeline.Store;

/// <summary>Applies the EF Core migrations.</summary>
internal static class Schema
{
    /// <summary>The key of the advisory lock under which programs that start together take turns.</summary>
    private const long MigrationLock = 0x57_49_4E_44_01;

    private static readonly HashSet<string> Known =
    [
        .. typeof(Schema).Assembly.GetTypes().Select(type => type.GetCustomAttribute<MigrationAttribute>()?.Id).OfType<string>(),
    ];

    public static async Task BringUpToDateAsync(NpgsqlDataSource source, CancellationToken cancel)
    {
        await using var connection = await source.OpenConnectionAsync(cancel);
        if (connection.PostgreSqlVersion.Major < PostgresBinaries.OldestMajor)
        {
            throw new StoreException(
                $"The server is PostgreSQL {connection.PostgreSqlVersion}, but {PostgresBinaries.OldestMajor} or newer is needed."
            );
        }

        if (await IsCurrentAsync(connection))
        {
            return;
        }

        await connection.ExecuteAsync("SELECT pg_advisory_lock($1)", MigrationLock);
        try
        {
            await using var catalogue = new CatalogueContext(connection);
            await catalogue.Database.MigrateAsync(cancel);
        }
        finally
        {
            if (connection.State == ConnectionState.Open)
            {
                await connection.ExecuteAsync("SELECT pg_advisory_unlock($1)", MigrationLock);
            }
        }
    }

    /// <summary>The part of a migration that EF Core's model cannot say: result tables and views.</summary>
    public static string Script(string name)
    {
        using var reader = new StreamReader(typeof(Schema).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    /// <summary>Asked in plain SQL, since EF Core's migrator takes longer to start than most commands take to run.</summary>
    private static async Task<bool> IsCurrentAsync(NpgsqlConnection connection)
    {
        var exists = await connection.QueryAsync("SELECT to_regclass('pipeline.migrations') IS NOT NULL", row => row.GetBoolean(0));
        var applied = exists[0] ? await connection.QueryAsync("SELECT migration_id FROM pipeline.migrations", row => row.GetString(0)) : [];
        return applied.Except(Known).FirstOrDefault() is { } unknown
            ? throw new StoreException(
                $"The database was written by a newer WindPipeline (migration {unknown}), and is left untouched. Upgrade this program."
            )
            : applied.Count == Known.Count;
    }
}
