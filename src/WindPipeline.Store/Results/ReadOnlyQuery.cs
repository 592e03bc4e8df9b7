using Npgsql;

namespace WindPipeline.Store.Results;

/// <summary>A user's own query.</summary>
public static class ReadOnlyQuery
{
    /// <summary>Runs one statement in a read-only transaction, and hands over its rows as PostgreSQL prints them.</summary>
    /// <param name="write">Gets the column names first, then each row. A null stands for NULL.</param>
    /// <exception cref="PostgresException">The server refuses the statement.</exception>
    public static async Task RunAsync(Database database, string sql, Action<IReadOnlyList<string?>> write, CancellationToken cancel)
    {
        await using var connection = await database.ConnectAsync(cancel);
        await using var transaction = await connection.BeginTransactionAsync(cancel);

        // Once a transaction has run a query, it can no longer be made writable.
        await connection.ExecuteAsync(
            "SET TRANSACTION READ ONLY; SET LOCAL search_path = report, public; "
                + "SET LOCAL timezone = 'UTC'; SET LOCAL datestyle = 'ISO'; SELECT 1"
        );

        // With a positional parameter Npgsql sends the text as it is, and the server refuses a second statement, such as COMMIT.
        await using var command = connection.Command(sql, 0);
        command.AllResultTypesAreUnknown = true;
        await using var reader = await command.ExecuteReaderAsync(cancel);
        var columns = Enumerable.Range(0, reader.FieldCount).ToArray();
        var isBoolean = Array.ConvertAll(columns, i => reader.GetDataTypeName(i) == "boolean");
        write(Array.ConvertAll(columns, reader.GetName));
        while (await reader.ReadAsync(cancel))
        {
            write(Array.ConvertAll(columns, i => reader.IsDBNull(i) ? null
                    : isBoolean[i]
                        ? reader.GetString(i) == "t" ? "true"
                            : "false"
                    : reader.GetString(i)));
        }
    }
}
