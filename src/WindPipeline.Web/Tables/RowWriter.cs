using System.Buffers;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.ObjectPool;
using WindPipeline.Ingest.Problems;
using WindPipeline.Pipeline.Queries;
using WindPipeline.Reports.Tables;
using WindPipeline.Web.Requests;

namespace WindPipeline.Web.Tables;

/// <summary>Sends rows as JSON, CSV or GeoJSON. They stream through, so memory does not grow with the table.</summary>
internal sealed class RowWriter
{
    public const string Json = "json";
    public const string Csv = "csv";
    public const string GeoJson = "geojson";

    private const string JsonOpening = """{"rows":[""";
    private const string GeoJsonOpening = """{"type":"FeatureCollection","features":[""";
    private const int FlushBytes = 1 << 18;

    /// <summary>Enough for a busy server's answers. Each new one is a large object, and soon brings on a full collection.</summary>
    private const int MaxPooledPieces = 64;

    private static readonly DefaultObjectPool<ArrayBufferWriter<byte>> Pieces = new(
        new DefaultPooledObjectPolicy<ArrayBufferWriter<byte>>(),
        MaxPooledPieces
    );

    private readonly HttpResponse response;
    private readonly string[] columns;

    /// <summary>In the format that the query or else the Accept header asks for.</summary>
    public RowWriter(QueryFields query, HttpContext context, IEnumerable<string> columns)
    {
        response = context.Response;
        this.columns = [.. columns];
        Format = query.Choice("format", Json, Csv, GeoJson) ?? AcceptedFormat(context.Request);
        if (Format == GeoJson && !this.columns.Contains("latitude"))
        {
            throw new InputException("This table has no latitude and longitude, so it cannot be GeoJSON.");
        }
    }

    public string Format { get; }

    /// <param name="next">The URL of the next page; null for none.</param>
    /// <param name="name">Of a CSV file, without its extension; made by the program.</param>
    public Task WriteAsync<T>(
        IAsyncEnumerable<IReadOnlyList<T>> batches,
        Action<T, ICellWriter> writeCells,
        string? next,
        string name,
        CancellationToken cancel
    )
    {
        if (next is not null)
        {
            response.Headers.Link = $"<{next}>; rel=\"next\"";
        }

        if (Format == Csv)
        {
            response.ContentType = "text/csv; charset=utf-8";
            response.Headers.ContentDisposition = $"attachment; filename={name}.csv";
            return WriteCsvAsync(batches, writeCells, cancel);
        }

        response.ContentType = Format == GeoJson ? "application/geo+json" : "application/json; charset=utf-8";
        if (Format == GeoJson)
        {
            var feature = new GeoJsonRow(columns);
            return WriteJsonAsync(GeoJsonOpening, batches, WriteFeature, next, cancel);

            void WriteFeature(T row, IBufferWriter<byte> body)
            {
                writeCells(row, feature);
                feature.End(body);
            }
        }

        var json = new JsonRow(columns);
        return WriteJsonAsync(JsonOpening, batches, WriteObject, next, cancel);

        void WriteObject(T row, IBufferWriter<byte> body)
        {
            writeCells(row, json);
            body.Write(json.End());
        }
    }

    private static string AcceptedFormat(HttpRequest request)
    {
        var accepted = request.Headers.Accept.ToString();
        if (accepted.Contains("text/csv", StringComparison.Ordinal))
        {
            return Csv;
        }

        return accepted.Contains("geo+json", StringComparison.Ordinal) ? GeoJson : Json;
    }

    private async Task WriteCsvAsync<T>(
        IAsyncEnumerable<IReadOnlyList<T>> batches,
        Action<T, ICellWriter> writeCells,
        CancellationToken cancel
    )
    {
        using var pending = new MemoryStream();
        using (var csv = new CsvWriter(pending))
        {
            var cells = new CsvRow(csv);
            csv.WriteRow(columns);
            await foreach (var batch in batches)
            {
                foreach (var row in batch)
                {
                    writeCells(row, cells);
                    csv.EndRow();
                    if (pending.Length > 0)
                    {
                        await SendAsync(pending, cancel);
                    }
                }
            }
        }

        await SendAsync(pending, cancel);
    }

    private async ValueTask SendAsync(MemoryStream pending, CancellationToken cancel)
    {
        await response.BodyWriter.WriteAsync(pending.GetBuffer().AsMemory(0, (int)pending.Length), cancel);
        pending.SetLength(0);
    }

    /// <summary>An answer that fits one piece goes with its length, in one write.</summary>
    private async Task WriteJsonAsync<T>(
        string opening,
        IAsyncEnumerable<IReadOnlyList<T>> batches,
        Action<T, IBufferWriter<byte>> writeRow,
        string? next,
        CancellationToken cancel
    )
    {
        var piece = Pieces.Get();
        try
        {
            Encoding.UTF8.GetBytes(opening, piece);
            var isFirst = true;
            await foreach (var batch in batches)
            {
                foreach (var row in batch)
                {
                    piece.Write(isFirst ? [] : ","u8);
                    isFirst = false;
                    writeRow(row, piece);
                    if (piece.WrittenCount > FlushBytes)
                    {
                        await SendAsync(piece, cancel);
                    }
                }
            }

            Encoding.UTF8.GetBytes($"],\"next\":{JsonSerializer.Serialize(next)}}}", piece);
            if (!response.HasStarted)
            {
                response.ContentLength = piece.WrittenCount;
            }

            await SendAsync(piece, cancel);
        }
        finally
        {
            piece.ResetWrittenCount();
            Pieces.Return(piece);
        }
    }

    /// <summary>In one block of the server's, which would otherwise cut it into small ones.</summary>
    private async ValueTask SendAsync(ArrayBufferWriter<byte> piece, CancellationToken cancel)
    {
        await response.StartAsync(cancel);
        var body = response.BodyWriter;
        piece.WrittenSpan.CopyTo(body.GetSpan(piece.WrittenCount));
        body.Advance(piece.WrittenCount);
        piece.ResetWrittenCount();
        await body.FlushAsync(cancel);
    }
}
