using Microsoft.Playwright;

namespace WindPipeline.BrowserTests;

/// <summary>The machine's Chromium, and <c>serve</c> with two synthetic wind maps as runs 1 and 2.</summary>
public sealed class Dashboard : IAsyncLifetime
{
    private IPlaywright playwright;

    internal Scratch Scratch { get; } = new();

    internal Served Served { get; private set; }

    internal IBrowser Browser { get; private set; }

    public async ValueTask InitializeAsync()
    {
        Served = await Served.StartAsync(Command.Tool(Scratch.Root));
        await Served.Http.UploadAsync("records", "gusts", Checkout.PathOf("examples/data/synthetic-gusts.csv"));
        await Served.Http.UploadAsync("files", "masts", Checkout.PathOf("examples/data/synthetic-stations.csv"));
        const string Map =
            "kind: wind-map\nname: synthetic\nrecords: gusts\nstations: masts\nbootstrap: 200\nmap: {region: "
            + "Romania, cell_km: 8, zones: {limits_ms: [40, 44]}, sites: romania}\n";
        await Served.RunAsync(Map);
        await Served.RunAsync($"{Map}exclude: [{{station: SYN02}}, {{station: SYN01, block: 2001}}]\n");

        playwright = await Playwright.CreateAsync();
        Browser = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = (
                    await new Command(
                        "/",
                        "sh",
                        "-c",
                        "command -v chromium || command -v chromium-browser || command -v google-chrome"
                    ).RunAsync()
                )
                    .Succeeded()
                    .Trim(),
                Args = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
            }
        );
        Assertions.SetDefaultExpectTimeout(60_000);
    }

    public async ValueTask DisposeAsync()
    {
        await (Browser?.DisposeAsync() ?? default);
        playwright?.Dispose();
        await Served.DisposeAsync();
        Scratch.Dispose();
    }
}
