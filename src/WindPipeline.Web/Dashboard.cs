using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;
using WindPipeline.Reports.Pictures;

namespace WindPipeline.Web;

/// <summary>Serves the dashboard's files, which are built into the program.</summary>
internal static class Dashboard
{
    private static readonly FileExtensionContentTypeProvider Types = new();

    public static string TypeOf(string name) =>
        !Types.TryGetContentType(name, out var type) ? "application/octet-stream"
        : type.StartsWith("text/", StringComparison.Ordinal) ? $"{type}; charset=utf-8"
        : type;

    public static void Map(WebApplication app)
    {
        foreach (var assembly in new[] { typeof(Dashboard).Assembly, typeof(Picture).Assembly })
        {
            var version = new EntityTagHeaderValue($"\"{assembly.ManifestModule.ModuleVersionId:N}\"");
            foreach (var name in assembly.GetManifestResourceNames())
            {
                app.MapGet(name == "index.html" ? "/" : $"/{name.Replace('\\', '/')}", (HttpResponse response) =>
                    {
                        response.Headers.CacheControl = "no-cache";
                        return Results.Stream(assembly.GetManifestResourceStream(name)!, TypeOf(name), entityTag: version);
                    })
                    .ExcludeFromDescription();
            }
        }
    }
}
