using System.Text;
using Microsoft.AspNetCore.Http;
using WindPipeline.Store;

namespace WindPipeline.Hosting.Access;

/// <summary>Lets in those who hold a key, or on loopback those who are no other web site.</summary>
internal sealed class Gate(RequestDelegate next, Listening listening, Database database)
{
    private const string Policy =
        "default-src 'self'; img-src 'self' data: blob:; style-src 'self' 'unsafe-inline'; "
        + "base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    /// <summary>Whether the request's sender may change anything.</summary>
    public static bool CanWrite(HttpContext context) => context.Items[typeof(Gate)] is true;

    public async Task InvokeAsync(HttpContext context)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers["Referrer-Policy"]) = (Policy, "nosniff", "same-origin");
        if (request.Path.Value is not ("/health/live" or "/health/ready"))
        {
            var isReading = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
            RefuseOtherSites(request, isReading);
            var canWrite =
                !listening.NeedsKey ? true
                : KeyOf(request) is { } key ? await database.Keys.CanWriteAsync(key, context.RequestAborted)
                : null;
            if (canWrite is null)
            {
                headers.WWWAuthenticate = "Basic realm=\"WindPipeline: any name, and a key as the password\", charset=\"UTF-8\"";
                throw new RefusedException(
                    401,
                    "A key in force is needed, as 'Authorization: Bearer KEY'. To make one: windpipeline keys add NAME"
                );
            }

            // Hangfire's pages poll by POST.
            context.Items[typeof(Gate)] =
                canWrite.Value || isReading || request.Path == "/hangfire/stats"
                    ? canWrite
                    : throw new RefusedException(403, "This key may only read.");
        }

        await next(context);
    }

    private static string? KeyOf(HttpRequest request)
    {
        var login = new byte[512];
        return request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries) switch
        {
            [var scheme, var key] when scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) => key,
            [var scheme, var coded]
                when scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase)
                    && Convert.TryFromBase64String(coded, login, out var length) => Encoding.UTF8.GetString(login, 0, length).Split(':', 2)[
                ^1
            ],
            _ => request.Headers["X-Api-Key"].FirstOrDefault(),
        };
    }

    /// <summary>
    /// A page elsewhere can make a browser send requests here, with its saved login too, or point its own name at this machine.
    /// </summary>
    private void RefuseOtherSites(HttpRequest request, bool isReading)
    {
        if (!listening.NeedsKey && !Listening.IsLoopback(request.Host.Host))
        {
            throw new RefusedException(
                403,
                "Without keys, this server answers only to localhost and loopback addresses. "
                    + "Behind a proxy, set WINDPIPELINE_REQUIRE_KEY=1."
            );
        }

        var isForeign = request.Headers.Origin.FirstOrDefault() is { } origin
            ? !origin.Split("://")[^1].Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)
            : request.Headers["Sec-Fetch-Site"].FirstOrDefault() is "cross-site" or "same-site"
                && !(isReading && request.Headers["Sec-Fetch-Dest"] == "document");
        if (isForeign)
        {
            throw new RefusedException(403, "Requests from another web site are refused.");
        }
    }
}
