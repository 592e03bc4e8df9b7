using System.Net;
using WindPipeline.Ingest.Problems;
using WindPipeline.Runs.Workers;

namespace WindPipeline.Hosting.Access;

/// <summary>Where a process listens, and so whether it asks for keys.</summary>
public sealed class Listening
{
    public const string AnyLoopbackPort = "http://127.0.0.1:0";

    /// <param name="urls">Separated by semicolons.</param>
    /// <exception cref="InputException">One is no http:// URL.</exception>
    public Listening(string urls)
    {
        var parsed = urls.Split(';', StringSplitOptions.TrimEntries)
            .Select(text =>
                Uri.TryCreate(
                    text.Replace("://*", "://0.0.0.0", StringComparison.Ordinal).Replace("://+", "://0.0.0.0", StringComparison.Ordinal),
                    UriKind.Absolute,
                    out var url
                ) && url is { Scheme: "http", PathAndQuery: "/", UserInfo: "" }
                    ? url
                    : throw new InputException(
                        $"The address is '{text}', but must be such as http://127.0.0.1:5080. For HTTPS, put a reverse proxy in front."
                    )
            )
            .ToList();
        Urls = parsed.ConvertAll(url => $"http://{(url is { Host: "localhost", Port: 0 } ? "127.0.0.1" : url.Host)}:{url.Port}");
        NeedsKey = !parsed.TrueForAll(url => IsLoopback(url.Host)) || Deployment.Text("REQUIRE_KEY") is not (null or "0" or "false");
    }

    public IReadOnlyList<string> Urls { get; }

    /// <summary>It holds for every request alike: behind a proxy, all seem to come from this machine.</summary>
    public bool NeedsKey { get; }

    internal static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}
