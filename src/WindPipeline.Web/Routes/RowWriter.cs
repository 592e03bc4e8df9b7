using System.Buffers;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;
using WindPipeline.Ingest.Problems;
using WindPipeline.Reports.Tables;

namespace WindPipeline.Web.Routes;

/// <summary>Sends rows as JSON, CSV or GeoJSON. They stream through, so memory does not grow with the table.</summary>
internal sealed class RowWriter
{
    private const int SendAt = 1 << 18;

    private readonly HttpResponse response;
    private readonly string[] columns;

    private RowWriter(HttpResponse response, string[] columns, string format) =>
        (this.response, this.columns, Format) = (response, columns, format);

    public string Format { get; }

    /// <summary>In the format that the query or else the Accept header asks for.</summary>
    public static RowWriter For(QueryFields query, HttpContext context, IEnumerable<string> columns)
    {
        var accepted = context.Request.Headers.Accept.ToString();
        var format = query.Choice("format", "json", "csv", "geojson")
            ?? (
                accepted.Contains("text/csv", StringComparison.Ordinal) ? "csv"
                : accepted.Contains("geo+json", StringComparison.Ordinal) ? "geojson"
                : "json"
            );
        return format != "geojson" || columns.Contains("latitude")
            ? new(context.Response, [.. columns], format)
            : throw new InputException("This table has no latitude and longitude, so it cannot be GeoJSON.");
    }

    /// <param name="next">The URL of the next page; null for none.</param>
    /// <param name="name">Of a CSV file, without its extension; made by the program.</param>
    public async Task WriteAsync(IAsyncEnumerable<object?[]> rows, string? next, string name, CancellationToken cancel)
    {
        response.Headers.Link = next is null ? default(StringValues) : $"<{next}>; rel=\"next\"";
        response.ContentType = Format switch
        {
            "csv" => "text/csv; charset=utf-8",
            "geojson" => "application/geo+json",
            _ => "application/json; charset=utf-8",
        };
        if (Format == "csv")
        {
            response.Headers.ContentDisposition = $"attachment; filename={name}.csv";
        }

        await (Format == "csv" ? WriteCsvAsync(rows, cancel) : WriteJsonAsync(rows, next, cancel));
    }

    private async Task WriteCsvAsync(IAsyncEnumerable<object?[]> rows, CancellationToken cancel)
    {
        using var pending = new MemoryStream();
        var csv = new CsvWriter(pending);
        csv.WriteRow(columns);
        await foreach (var row in rows)
        {
            foreach (var cell in row)
            {
                if (cell is double or int)
                {
                    csv.Write(Convert.ToDouble(cell, null));
                }
                else
                {
                    csv.Write(
                        cell is bool flag
                            ? flag
                                ? "true"
                                : "false"
                            : (string?)cell
                    );
                }
            }

            csv.EndRow();
            if (pending.Length > 0)
            {
                await SendAsync(pending, cancel);
            }
        }

        csv.Dispose();
        await SendAsync(pending, cancel);
    }

    private async Task WriteJsonAsync(IAsyncEnumerable<object?[]> rows, string? next, CancellationToken cancel)
    {
        var (body, cells, isMap) = (response.BodyWriter, new JsonRow(columns), Format == "geojson");
        var (north, east, isFirst) = (Array.IndexOf(columns, "latitude"), Array.IndexOf(columns, "longitude"), true);
        body.Write(isMap ? """{"type":"FeatureCollection","features":["""u8 : """{"rows":["""u8);
        await foreach (var row in rows)
        {
            body.Write(isFirst ? [] : ","u8);
            isFirst = false;
            if (isMap)
            {
                var point = row[north] is null ? "null" : $$"""{"type":"Point","coordinates":[{{row[east]}},{{row[north]}}]}""";
                Encoding.UTF8.GetBytes($$"""{"type":"Feature","geometry":{{point}},"properties":""", body);
            }

            body.Write(cells.Of(row));
            body.Write(isMap ? "}"u8 : []);
            if (body.UnflushedBytes > SendAt)
            {
                await body.FlushAsync(cancel);
            }
        }

        Encoding.UTF8.GetBytes($"],\"next\":{JsonSerializer.Serialize(next)}}}", body);
        await body.FlushAsync(cancel);
    }

    private async ValueTask SendAsync(MemoryStream pending, CancellationToken cancel)
    {
        await response.BodyWriter.WriteAsync(pending.GetBuffer().AsMemory(0, (int)pending.Length), cancel);
        pending.SetLength(0);
    }
}
