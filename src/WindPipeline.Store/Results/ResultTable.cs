using System.Runtime.CompilerServices;
using Npgsql;
using WindPipeline.Store.Catalogue;

namespace WindPipeline.Store.Results;

/// <summary>Rows that one unit has computed for one table. They may be stored more than once, if a commit is retried.</summary>
public sealed class ResultRows(Func<NpgsqlConnection, WorkUnit, CancellationToken, Task> copy)
{
    internal Task CopyAsync(NpgsqlConnection connection, WorkUnit unit, CancellationToken cancel) => copy(connection, unit, cancel);
}

/// <summary>
/// A table of the schema <c>result</c>. Beside the columns of <typeparamref name="TRow"/> it has run_id, unit and ordinal,
/// which fix the order of rows whatever the order in which workers finish.
/// </summary>
public sealed class ResultTable<TRow>(string name)
{
    private static readonly int Width = RowColumns.Of<TRow>().Count;

    /// <summary>A row's own unit, as of a length, is stored under another name than the work unit.</summary>
    private static readonly OrderedDictionary<string, (string Name, bool IsArray)> Quoted = new(
        RowColumns
            .Of<TRow>()
            .Select(column =>
                KeyValuePair.Create(
                    column.Name,
                    (column.Name == "unit" ? "value_unit" : $"\"{column.Name}\"", column.Property.PropertyType.IsArray)
                )
            )
    );

    private static readonly string Columns = string.Join(", ", Quoted.Values.Select(column => column.Name));

    private static readonly Lazy<Func<NpgsqlDataReader, TRow>> Read = new(RowColumns.Reader<TRow>);
    private static readonly Lazy<Action<CopyStream, TRow>> Write = new(RowColumns.Writer<TRow>);

    public string Name => name;

    /// <summary>
    /// The rows, to be stored by binary COPY. They are enumerated as they are sent, so a lazy sequence is never held whole.
    /// </summary>
    public ResultRows With(IEnumerable<TRow> rows) =>
        new(
            async (connection, unit, cancel) =>
            {
                await using var copy = await CopyStream.BeginAsync(connection, $"result.{name} (run_id, unit, ordinal, {Columns})", cancel);
                foreach (var (ordinal, row) in rows.Index())
                {
                    cancel.ThrowIfCancellationRequested();
                    copy.StartRow(3 + Width);
                    copy.Write(unit.RunId);
                    copy.Write(unit.Ordinal);
                    copy.Write(ordinal);
                    Write.Value(copy, row);
                }

                await copy.CompleteAsync();
            }
        );

    /// <summary>A run's rows in their fixed order, all at once. For small tables.</summary>
    /// <param name="filter">Columns, named by the program and never by a user, with the value that each must have.</param>
    public Task<List<TRow>> ListAsync(
        Database database,
        long run,
        CancellationToken cancel,
        params (string Column, object Value)[] filter
    ) =>
        database.UseAsync(
            connection => connection.QueryAsync(Select(filter), Read.Value, [run, .. filter.Select(term => term.Value)]),
            cancel
        );

    /// <summary>A run's rows in their fixed order, one at a time.</summary>
    public async IAsyncEnumerable<TRow> StreamAsync(
        Database database,
        long run,
        [EnumeratorCancellation] CancellationToken cancel,
        params (string Column, object Value)[] filter
    )
    {
        await using var connection = await database.ConnectAsync(cancel);

        // The key's index gives this order; a sort would first spill the whole run to disk.
        await using var transaction = await connection.BeginTransactionAsync(cancel);
        await connection.ExecuteAsync("SET LOCAL enable_sort = off");
        await using var command = connection.Command(Select(filter), [run, .. filter.Select(term => term.Value)]);
        await using var reader = await command.ExecuteReaderAsync(cancel);
        while (await reader.ReadAsync(cancel))
        {
            yield return Read.Value(reader);
        }
    }

    /// <summary>Up to <paramref name="count"/> rows in their fixed order, from the one at <paramref name="from"/>.</summary>
    /// <param name="conditions">On columns of <typeparamref name="TRow"/>.</param>
    /// <param name="slice">The part of each array to read; null for all.</param>
    public Task<List<(RowKey Key, TRow Row)>> PageAsync(
        Database database,
        long run,
        IReadOnlyList<Condition> conditions,
        RowKey from,
        Range? slice,
        int count,
        CancellationToken cancel
    )
    {
        List<object> values =
        [
            run,
            from.Unit,
            from.Ordinal,
            count,
            .. slice is { } part ? [part.Start.Value + 1, part.End.Value] : Array.Empty<object>(),
        ];
        var where = string.Concat(conditions.Select(condition => $" AND {condition.Sql(Quoted[condition.Column].Name, values)}"));
        var columns = string.Join(
            ", ",
            Quoted.Values.Select(column => column.IsArray && slice is not null ? $"{column.Name}[$5:$6]" : column.Name)
        );
        return database.UseAsync(
            connection =>
                connection.QueryAsync(
                    $"SELECT {columns}, unit, ordinal FROM result.{name} WHERE run_id = $1 AND (unit, "
                        + $"ordinal) >= ($2, $3){where} ORDER BY unit, ordinal LIMIT $4",
                    row => (new RowKey(row.GetInt32(Width), row.GetInt32(Width + 1)), Read.Value(row)),
                    [.. values]
                ),
            cancel
        );
    }

    private string Select((string Column, object Value)[] filter) =>
        $"SELECT {Columns} FROM result.{name} WHERE run_id = "
        + $"$1{string.Concat(filter.Select((term, i) => $" AND {term.Column} = ${i + 2}"))} ORDER BY unit, ordinal";
}
