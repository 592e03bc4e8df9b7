using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.OpenApi;

namespace WindPipeline.Web.Routes;

internal static class Described
{
    /// <summary>Describes a route in the OpenAPI document.</summary>
    /// <param name="parameters">Those of its query, each as "name: meaning".</param>
    public static RouteHandlerBuilder Does(this RouteHandlerBuilder route, string summary, params string[] parameters) =>
        route
            .WithSummary(summary)
            .AddOpenApiOperationTransformer(
                (operation, _, _) =>
                {
                    operation.Parameters =
                    [
                        .. operation.Parameters ?? [],
                        .. parameters
                            .Select(text => text.Split(": ", 2))
                            .Select(parts => new OpenApiParameter
                            {
                                Name = parts[0],
                                Description = parts[1],
                                In = ParameterLocation.Query,
                                Schema = new OpenApiSchema { Type = JsonSchemaType.String },
                            }),
                    ];
                    return Task.CompletedTask;
                }
            );

    /// <summary>The names of parameters that are written "name: meaning".</summary>
    public static string[] Names(string[] parameters) => Array.ConvertAll(parameters, text => text[..text.IndexOf(':')]);
}
