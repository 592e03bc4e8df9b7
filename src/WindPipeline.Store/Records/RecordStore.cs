using Npgsql;
using WindPipeline.Store.Results;

namespace WindPipeline.Store.Records;

/// <summary>Some of one series' records, an array element each. Speeds are in m/s, and NaN where there is none.</summary>
/// <param name="Series">The series' number within its file.</param>
/// <param name="Minutes">Since the start of 1970.</param>
public sealed record RecordChunk(
    int Series,
    string Station,
    int[] Lines,
    int[] Minutes,
    int[] Spans,
    int[] Doubts,
    double[] GustMs,
    double[] SustainedMs,
    double[] MeanMs
);

/// <summary>A file on its way into the store.</summary>
/// <param name="Key">Tells its records from those of every other file.</param>
/// <param name="Read">Reads the file from its start and hands over its records.</param>
public sealed record RecordSource(string Key, Action<Action<RecordChunk>> Read);

/// <summary>Keeps station records by the file that they came from. Datasets and runs that share a file share its rows.</summary>
public sealed class RecordStore(Database database)
{
    private const string Columns = "series, station, lines, minutes, spans, doubts, gust_ms, sustained_ms, mean_ms";

    private static readonly Lazy<Action<CopyStream, RecordChunk>> Write = new(RowColumns.Writer<RecordChunk>);
    private static readonly Lazy<Func<NpgsqlDataReader, RecordChunk>> Read = new(RowColumns.Reader<RecordChunk>);

    /// <summary>Stores all the files or none. One that is there already is not read.</summary>
    /// <returns>How many were new.</returns>
    public Task<int> KeepAsync(IReadOnlyList<RecordSource> files, CancellationToken cancel) =>
        database.UseAsync(
            async connection =>
            {
                await using var transaction = await connection.BeginTransactionAsync(cancel);
                var added = (
                    await connection.QueryAsync(
                        "INSERT INTO pipeline.record_files SELECT DISTINCT unnest($1::text[]) "
                            + "ORDER BY 1 ON CONFLICT DO NOTHING RETURNING key",
                        row => row.GetString(0),
                        [files.Select(file => file.Key).ToArray()]
                    )
                ).ToHashSet();
                await using (
                    var copy = await CopyStream.BeginAsync(connection, $"pipeline.record_chunks (file_key, ordinal, {Columns})", cancel)
                )
                {
                    foreach (var file in files.DistinctBy(file => file.Key).Where(file => added.Contains(file.Key)))
                    {
                        var ordinal = 0;
                        file.Read(chunk =>
                        {
                            cancel.ThrowIfCancellationRequested();
                            copy.StartRow(11);
                            copy.Write(file.Key);
                            copy.Write(ordinal++);
                            Write.Value(copy, chunk);
                        });
                    }

                    await copy.CompleteAsync();
                }

                await transaction.CommitAsync(cancel);
                return added.Count;
            },
            cancel
        );

    public Task<List<RecordChunk>> ReadAsync(string fileKey, int series, CancellationToken cancel) =>
        database.UseAsync(
            connection =>
                connection.QueryAsync(
                    $"SELECT {Columns} FROM pipeline.record_chunks WHERE (file_key, series) = ($1, $2) ORDER BY ordinal",
                    Read.Value,
                    fileKey,
                    series
                ),
            cancel
        );
}
