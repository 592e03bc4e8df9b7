using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using WindPipeline.Hosting;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Text;
using WindPipeline.Runs.Planning;
using WindPipeline.Runs.Queries;
using WindPipeline.Store.Results;

namespace WindPipeline.Web.Routes;

/// <summary>A finished run's tables, filtered and paged.</summary>
internal static class TableRoutes
{
    private const int UsualPage = 1000,
        LargestPage = 100_000,
        MostValues = 1000;

    private static readonly string[] Parameters =
    [
        "format: json, csv or geojson; by default as the Accept header asks",
        $"limit: Rows on a page. By default {UsualPage} as JSON, and all as CSV or GeoJSON.",
        "after: Where the page starts, as the link to it says",
        "offset: Rows to pass over",
    ];

    private static readonly Lazy<Dictionary<string, Dictionary<string, (RunTable Table, string[] Parameters)>>> Tables = new(() =>
        JobKinds.All.ToDictionary(
            kind => kind.Name,
            kind =>
                kind.Tables.ToDictionary(
                    table => table.Name,
                    table =>
                        (
                            table,
                            (string[])
                                [
                                    .. Described.Names(Parameters),
                                    .. table.Columns.SelectMany(column =>
                                        IsNumber(column.Type)
                                            ? [column.Name, $"{column.Name}.min", $"{column.Name}.max"]
                                            : new[] { column.Name }
                                    ),
                                ]
                        )
                )
        )
    );

    /// <summary>
    /// Pages are fetched a few at a time, in turn, which keeps the slowest close to the mean. None waits long for its turn.
    /// </summary>
    private static readonly SemaphoreSlim Turns = new(2 * Environment.ProcessorCount);

    public static void Map(RouteGroupBuilder api) =>
        api.MapGet("runs/{run}/{table}", ReadAsync)
            .Produces<Page<Dictionary<string, object>>>(200, "application/json", "text/csv", "application/geo+json")
            .Does(
                "A table of a finished run, in its fixed order. "
                    + "Filter with COLUMN=VALUE, repeated for several values, and with COLUMN.min and COLUMN.max.",
                Parameters
            )
            .WithDescription(
                string.Join(
                    "\n\n",
                    JobKinds
                        .All.SelectMany(kind => kind.Tables)
                        .DistinctBy(table => table.Name)
                        .Select(table => $"{table.Name}: {string.Join(", ", table.Columns.Select(column => column.Name))}")
                )
            );

    private static bool IsNumber(Type type) => type == typeof(double) || type == typeof(int);

    private static async Task ReadAsync(string run, string table, HttpContext context, RunFinder finder, CancellationToken cancel)
    {
        var hasTurn = await Turns.WaitAsync(TimeSpan.FromMilliseconds(300), cancel);
        Func<Task> send;
        try
        {
            send = await FetchAsync(run, table, context, finder, cancel);
        }
        finally
        {
            if (hasTurn)
            {
                Turns.Release();
            }
        }

        await send();
    }

    /// <returns>What sends the answer, at the client's own pace.</returns>
    private static async Task<Func<Task>> FetchAsync(
        string run,
        string table,
        HttpContext context,
        RunFinder finder,
        CancellationToken cancel
    )
    {
        var (head, request) = (await finder.HeadAsync(run, cancel), context.Request);
        var (source, allowed) = Tables.Value[head.Kind].TryGetValue(table.Replace('-', '_'), out var found)
            ? found
            : throw new RefusedException(
                404,
                $"A {head.Kind} run has no table '{table}'. It has {string.Join(", ", Tables.Value[head.Kind].Keys)}."
            );
        var query = new QueryFields(request, allowed);
        var writer = RowWriter.For(query, context, source.Columns.Select(column => column.Name));
        var (conditions, limit, offset) = (
            Conditions(request, source),
            query.Whole("limit", 1, LargestPage) ?? (writer.Format == "json" ? UsualPage : null),
            query.Whole("offset", 0, int.MaxValue) ?? 0
        );
        var from = query.Text("after") is not { } after
            ? default
            : Cursor.Parse(after) ?? throw new InputException($"after is '{after}', but must be taken from a page's link to the next.");
        if (RunFinder.IsUnchanged(context, head.Submission, $"-{writer.Format}"))
        {
            return () => Results.StatusCode(304).ExecuteAsync(context);
        }

        var rows = source
            .ReadAsync(finder.Database, head, conditions, from, (int)Math.Min(int.MaxValue, (limit ?? LargestPage) + 1L + offset), cancel)
            .Skip(offset);
        string? next = null;
        if (limit is { } most)
        {
            var page = await rows.Take(most + 1).ToListAsync(cancel);
            (next, rows) = (page.Count > most ? RunRoutes.Next(request, $"{page[most].Place}") : null, page.Take(most).ToAsyncEnumerable());
        }

        return () => writer.WriteAsync(rows.Select(row => row.Values), next, $"run-{head.Id}-{source.Name.Replace('_', '-')}", cancel);
    }

    private static List<Condition> Conditions(HttpRequest request, RunTable table) =>
        [
            .. from parameter in request.Query
            let parts = parameter.Key.Split('.')
            join column in table.Columns on parts[0] equals column.Name
            let comparison = parts is [_, var bound]
                ? bound == "min"
                    ? Comparison.AtLeast
                    : Comparison.AtMost
                : Comparison.Among
            let most = comparison == Comparison.Among ? MostValues : 1
            select parameter.Value.Count <= most
                ? new Condition(
                    column.Name,
                    comparison,
                    [.. parameter.Value.Select(text => ValueOf(parameter.Key, RunFinder.Text(text), column.Type))]
                )
                : throw new InputException($"{parameter.Key} is given {parameter.Value.Count} times, but at most {most} is allowed."),
        ];

    private static object ValueOf(string name, string text, Type type) =>
        IsNumber(type) ? Numbers.Parse(text, '.') ?? throw new InputException($"{name} is '{text}', but must be a number.")
        : type != typeof(bool) ? text
        : bool.TryParse(text, out var flag) ? flag
        : throw new InputException($"{name} is '{text}', but must be true or false.");
}
