using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using WindPipeline.Hosting;
using WindPipeline.Web.Routes;

namespace WindPipeline.Web;

/// <summary>Adds the HTTP interface to a host.</summary>
public static class WebHosting
{
    internal const string Root = "/api/v1";

    /// <summary>All routes, their OpenAPI document and the dashboard.</summary>
    public static ServiceHost AddApi(this ServiceHost host)
    {
        host.Services.AddSingleton<Exports>()
            .AddSingleton<RunFinder>()
            .AddOpenApi(openApi =>
                openApi.AddDocumentTransformer(
                    (document, _, _) =>
                    {
                        (document.Info.Title, document.Servers) = ("WindPipeline", null);
                        document.Info.Description =
                            "A run is named by its id, or by its job's name for the latest that succeeded. "
                            + "Where keys are needed, send 'Authorization: Bearer KEY'.";
                        return Task.CompletedTask;
                    }
                )
            );
        return host.AddUploads()
            .Map(app =>
            {
                var api = Group(app);
                RunRoutes.Map(api);
                TableRoutes.Map(api);
                FileRoutes.Map(api);
                PlaceRoutes.Map(api);
                app.MapOpenApi();
                Dashboard.Map(app);
            });
    }

    /// <summary>The routes of datasets alone.</summary>
    public static ServiceHost AddUploads(this ServiceHost host)
    {
        host.Services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        return host.Map(app => DatasetRoutes.Map(Group(app)));
    }

    private static RouteGroupBuilder Group(WebApplication app) => app.MapGroup(Root).ProducesProblem(StatusCodes.Status400BadRequest);
}
