using Microsoft.AspNetCore.Http;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Text;

namespace WindPipeline.Web;

/// <summary>A request's query, read like a job's keys.</summary>
internal sealed class QueryFields : Fields
{
    private readonly IQueryCollection query;

    /// <summary>Refuses every other parameter, so that a misspelt filter cannot pass for no filter.</summary>
    public QueryFields(HttpRequest request, params IReadOnlyList<string> allowed)
    {
        query = request.Query;
        if (query.Keys.FirstOrDefault(key => !allowed.Contains(key)) is { } unknown)
        {
            throw new InputException(
                $"The parameter '{unknown}' is unknown.{Names.Suggest(unknown, allowed)} "
                    + $"This route takes {string.Join(", ", allowed.Where(name => !name.Contains('.')))}."
            );
        }
    }

    public override Position PositionOf(string name) => Position.CommandLine;

    public override string? Text(string name) =>
        query[name].Count > 1 ? throw new InputException($"{name} is given twice.")
        : RunFinder.Text(query[name]).Trim() is { Length: > 0 } text ? text
        : null;
}
