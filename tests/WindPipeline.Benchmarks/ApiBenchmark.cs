using System.Collections.Concurrent;
using System.Diagnostics;
using WindPipeline.Ingest.Sites;

namespace WindPipeline.Benchmarks;

/// <summary>
/// 32 clients, each asking again as soon as it has its answer, for random profiles and slices of 10 and of 100 national runs.
/// </summary>
internal static class ApiBenchmark
{
    private const int Clients = 32;
    private const string National =
        "kind: design-tables\ncode: CR-1-1-4-2012\nsites: romania\nreturn_periods_y: [10, 50, 100]\ndetails: []\n";

    private static readonly string[] Terrains = ["0", "I", "II", "III", "IV"];
    private static readonly int[] Periods = [10, 50, 100];

    public static async Task RunAsync()
    {
        using var scratch = new Scratch();
        await using var served = await Served.StartAsync(Command.Tool(scratch.Root).With("WINDPIPELINE_REQUESTS_PER_S", "100000"));
        var (sites, runs, earlier) = (Romania.Localities.Sites, 0L, new Dictionary<string, double>());
        foreach (var count in new[] { 10, 100 })
        {
            while (runs < count)
            {
                runs = await served.RunAsync(National);
            }

            foreach (
                var (name, rows, filter) in new (string, int, Func<string>)[]
                {
                    ("one profile", 201, () =>
                        sites[Random.Shared.Next(sites.Count)] is var site
                            ? $"locality={Uri.EscapeDataString(site.Locality)}&county={Uri.EscapeDataString(site.County)}"
                            : ""
                    ),
                    ("one national slice", sites.Count, () => $"z_m={Random.Shared.Next(201)}"),
                }
            )
            {
                string Path() =>
                    $"runs/{Random.Shared.NextInt64(runs) + 1}/profiles?terrain={Terrains[Random.Shared.Next(5)]}&return_period_y={Periods[Random.Shared.Next(3)]}&{filter()}";
                await LoadAsync(served.Http, Path, rows, seconds: count == 10 ? 12 : 4);
                var times = await LoadAsync(served.Http, Path, rows, seconds: 8);
                var p95 = times[(int)(0.95 * times.Count)];
                Console.WriteLine(
                    $"  {runs * 337 * 15 * 201 / 1e6:F0} million points, {name}: "
                        + $"p95 {p95:F1} ms, median {times.Median():F1} ms, {times.Count / 8} a second, no errors"
                        + (earlier.TryAdd(name, p95) ? "" : $"; {p95 / earlier[name]:F2}× that at a tenth")
                );
            }
        }
    }

    /// <returns>Each request's time in ms, rising. Any error, or a wrong number of rows, ends the benchmark.</returns>
    private static async Task<List<double>> LoadAsync(HttpClient http, Func<string> path, int rows, int seconds)
    {
        var (times, clock) = (new ConcurrentBag<double>(), Stopwatch.StartNew());
        await Task.WhenAll(
            Enumerable
                .Range(0, Clients)
                .Select(async _ =>
                {
                    using var body = new MemoryStream();
                    while (clock.Elapsed.TotalSeconds < seconds)
                    {
                        var start = Stopwatch.GetTimestamp();
                        body.SetLength(0);
                        await using (var answer = await http.GetStreamAsync(path()))
                        {
                            await answer.CopyToAsync(body);
                        }

                        times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
                        var found = body.GetBuffer().AsSpan(0, (int)body.Length).Count((byte)'{') - 1;
                        if (found != rows)
                        {
                            throw new InvalidOperationException($"{found} rows came, and not {rows}.");
                        }
                    }
                })
        );
        return [.. times.Order()];
    }
}
