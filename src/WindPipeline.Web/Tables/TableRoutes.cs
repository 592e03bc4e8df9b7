using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using WindPipeline.Hosting.Problems;
using WindPipeline.Ingest.Problems;
using WindPipeline.Jobs;
using WindPipeline.Pipeline.Queries;
using WindPipeline.Store;
using WindPipeline.Store.Catalogue;
using WindPipeline.Web.Requests;
using WindPipeline.Web.Runs;

namespace WindPipeline.Web.Tables;

/// <summary>A finished run's tables, filtered and paged.</summary>
internal static class TableRoutes
{
    private const int DefaultPageSize = 1000;
    private const int MaxPageSize = 100_000;

    private static readonly QueryParameter[] Parameters =
    [
        new("format", "json, csv or geojson; by default as the Accept header asks"),
        new("limit", $"Rows on a page. By default {DefaultPageSize} as JSON, and all as CSV or GeoJSON."),
        new("after", "Where the page starts, as the link to it says"),
        new("offset", "Rows to pass over"),
    ];

    private static readonly ConcurrentDictionary<RunTable, string[]> AllowedParameters = [];

    /// <summary>Pages are fetched a few at a time, in turn, which keeps the slowest close to the mean.</summary>
    private static readonly SemaphoreSlim Turns = new(2 * Environment.ProcessorCount);

    private static readonly TimeSpan MaxWaitForTurn = TimeSpan.FromMilliseconds(300);

    public static void Map(RouteGroupBuilder api)
    {
        var tables = JobKinds.All.SelectMany(kind => kind.Tables).DistinctBy(table => table.Name);
        var columns = tables.Select(table => $"{table.Name}: {string.Join(", ", table.Columns.Select(column => column.Name))}");
        api.MapGet("runs/{run}/{table}", ReadAsync)
            .Produces<Page<Dictionary<string, object>>>(200, "application/json", "text/csv", "application/geo+json")
            .Describe(
                "A table of a finished run, in its fixed order. "
                    + "Filter with COLUMN=VALUE, repeated for several values, and with COLUMN.min and COLUMN.max.",
                Parameters
            )
            .WithDescription(string.Join("\n\n", columns));
    }

    /// <summary>The answer is sent after the turn has ended, at the client's own pace.</summary>
    private static async Task<IResult> ReadAsync(string run, string table, HttpContext context, RunFinder finder, Database database)
    {
        var head = await finder.HeadAsync(run, context.RequestAborted);
        var hasTurn = await Turns.WaitAsync(MaxWaitForTurn, context.RequestAborted);
        try
        {
            return await FetchAsync(database, head, TableOf(head, table), context);
        }
        finally
        {
            if (hasTurn)
            {
                Turns.Release();
            }
        }
    }

    private static RunTable TableOf(RunHead run, string name)
    {
        var tables = JobKinds.All.Single(kind => kind.Name == run.Kind).Tables;
        var viewName = name.Replace('-', '_');
        if (tables.FirstOrDefault(table => table.Name == viewName) is not { } found)
        {
            throw new RefusedException(
                404,
                $"A {run.Kind} run has no table '{name}'. It has {string.Join(", ", tables.Select(table => table.Name))}."
            );
        }

        return found;
    }

    private static async Task<IResult> FetchAsync(Database database, RunHead run, RunTable table, HttpContext context)
    {
        var query = new QueryFields(context.Request, AllowedParameters.GetOrAdd(table, ParametersOf));
        var writer = new RowWriter(query, context, table.Columns.Select(column => column.Name));
        var conditions = TableFilters.Read(context.Request, table);
        int? defaultLimit = writer.Format == RowWriter.Json ? DefaultPageSize : null;
        var limit = query.WholeNumber("limit", 1, MaxPageSize) ?? defaultLimit;
        var offset = query.WholeNumber("offset", 0, int.MaxValue) ?? 0;
        var start = StartOf(query);
        if (EntityTags.TagAndCompare(context, run.Submission, $"-{writer.Format}"))
        {
            return Results.StatusCode(StatusCodes.Status304NotModified);
        }

        var wanted = int.CreateSaturating((limit ?? MaxPageSize) + 1L + offset);
        var batches = Skip(table.ReadAsync(database, run, conditions, start, wanted, context.RequestAborted), offset);
        var fileName = $"run-{run.Id}-{table.Name.Replace('_', '-')}";
        if (limit is not { } pageSize)
        {
            return new TableResult(writer, table, batches, Next: null, fileName);
        }

        var page = await TakeAtLeastAsync(batches, pageSize + 1);
        string? next = null;
        if (page.Count > pageSize)
        {
            next = Links.ToNextPage(context.Request, $"{page[pageSize].Place}");
            page.RemoveRange(pageSize, page.Count - pageSize);
        }

        return new TableResult(writer, table, new[] { page }.ToAsyncEnumerable(), next, fileName);
    }

    private static async IAsyncEnumerable<List<TableRow>> Skip(IAsyncEnumerable<List<TableRow>> batches, int count)
    {
        await foreach (var batch in batches)
        {
            var skipped = Math.Min(count, batch.Count);
            batch.RemoveRange(0, skipped);
            count -= skipped;
            yield return batch;
        }
    }

    /// <returns>Fewer only where the table ends.</returns>
    private static async Task<List<TableRow>> TakeAtLeastAsync(IAsyncEnumerable<List<TableRow>> batches, int count)
    {
        var rows = new List<TableRow>();
        await foreach (var batch in batches)
        {
            rows.AddRange(batch);
            if (rows.Count >= count)
            {
                break;
            }
        }

        return rows;
    }

    private static string[] ParametersOf(RunTable table) =>
        [.. Parameters.Select(parameter => parameter.Name), .. TableFilters.NamesFor(table)];

    private static Cursor StartOf(QueryFields query)
    {
        if (query.Text("after") is not { } text)
        {
            return default;
        }

        if (Cursor.Parse(text) is not { } cursor)
        {
            throw new InputException($"after is '{text}', but must be taken from a page's link to the next.");
        }

        return cursor;
    }
}
