using System.Diagnostics;
using WindPipeline.Ingest.Sites;

namespace WindPipeline.Benchmarks;

/// <summary>
/// 32 clients, each asking again as soon as it has its answer, for random profiles and slices of 100 national runs. This build and
/// release 0.1.0 each serve a workspace of their own, and are asked in turns.
/// </summary>
internal static class ApiBenchmark
{
    private const int Clients = 32;
    private const int Heights = 201;
    private const string National =
        "kind: design-tables\ncode: CR-1-1-4-2012\nsites: romania\nreturn_periods_y: [10, 50, 100]\ndetails: []\n";

    private static readonly string[] Terrains = ["0", "I", "II", "III", "IV"];
    private static readonly int[] Periods = [10, 50, 100];
    private static readonly int Runs = Measure.Scaled(100);

    /// <summary>Until the runtime has recompiled what is hot, and the server has loaded the runs. It is reported apart.</summary>
    private static readonly TimeSpan WarmUpTime = TimeSpan.FromSeconds(Math.Max(4, Measure.Scaled(30)));

    private static readonly TimeSpan RoundTime = TimeSpan.FromSeconds(Math.Max(2, Measure.Scaled(5)));

    public static async Task RunAsync()
    {
        using var oldFolder = new Scratch();
        using var newFolder = new Scratch();
        await using var before = await ServeFilledAsync(Baseline.Tool(oldFolder.Root));
        await using var now = await ServeFilledAsync(Command.Tool(newFolder.Root));

        // Writing gigabytes back to the disk would else go on under the first rounds.
        await new Command("/", "sync").RunAsync();

        var sites = Romania.Localities.Sites.Count;
        Console.WriteLine($"  {(double)Runs * sites * Terrains.Length * Periods.Length * Heights / 1e6:F0} million points");
        await CompareAsync(new Request("one profile", Heights, AnyLocality), before.Http, now.Http);
        await CompareAsync(new Request("one national slice", sites, () => $"z_m={Random.Shared.Next(Heights)}"), before.Http, now.Http);
    }

    private static async Task<Served> ServeFilledAsync(Command tool)
    {
        var served = await Served.StartAsync(tool.With("WINDPIPELINE_REQUESTS_PER_S", "100000"));
        for (var run = 0; run < Runs; run++)
        {
            await served.RunAsync(National);
        }

        return served;
    }

    private static async Task CompareAsync(Request request, HttpClient before, HttpClient now)
    {
        var oldStart = await LoadAsync(before, request, WarmUpTime);
        var newStart = await LoadAsync(now, request, WarmUpTime);
        Report($"{request.Name}, warming up", oldStart, newStart, WarmUpTime);

        var oldTimes = new List<double>();
        var newTimes = new List<double>();
        for (var round = 0; round < Measure.Rounds; round++)
        {
            oldTimes.AddRange(await LoadAsync(before, request, RoundTime));
            newTimes.AddRange(await LoadAsync(now, request, RoundTime));
        }

        Report(request.Name, oldTimes, newTimes, Measure.Rounds * RoundTime);
    }

    private static void Report(string title, List<double> oldTimes, List<double> newTimes, TimeSpan duration)
    {
        Console.WriteLine($"  {title}, 0.1.0: {Describe(oldTimes, duration)}");
        Console.WriteLine($"  {title}, now:   {Describe(newTimes, duration)}; p95 is {P95(newTimes) / P95(oldTimes):F2}× that of 0.1.0");
    }

    /// <returns>Each request's time in ms. Any error, or a wrong number of rows, ends the benchmark.</returns>
    private static async Task<List<double>> LoadAsync(HttpClient http, Request request, TimeSpan duration)
    {
        var clients = Enumerable.Range(0, Clients).Select(_ => AskAgainAndAgainAsync(http, request, duration));
        var times = await Task.WhenAll(clients);
        return [.. times.SelectMany(client => client)];
    }

    private static async Task<List<double>> AskAgainAndAgainAsync(HttpClient http, Request request, TimeSpan duration)
    {
        var times = new List<double>();
        var body = new byte[1 << 18];
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed < duration)
        {
            var start = Stopwatch.GetTimestamp();
            await using var answer = await http.GetStreamAsync(request.AnyPath());
            var length = await answer.ReadAtLeastAsync(body, body.Length, throwOnEndOfStream: false);
            times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);

            var rows = body.AsSpan(0, length).Count((byte)'{') - 1;
            if (rows != request.Rows)
            {
                throw new InvalidOperationException($"{rows} rows came, and not {request.Rows}.");
            }
        }

        return times;
    }

    private static string AnyLocality()
    {
        var site = AnyOf(Romania.Localities.Sites);
        return $"locality={Uri.EscapeDataString(site.Locality)}&county={Uri.EscapeDataString(site.County)}";
    }

    private static T AnyOf<T>(IReadOnlyList<T> items) => items[Random.Shared.Next(items.Count)];

    private static double P95(List<double> times) => times.Order().ElementAt((int)(0.95 * times.Count));

    private static string Describe(List<double> times, TimeSpan duration) =>
        $"p95 {P95(times):F1} ms, median {times.Median():F1} ms, {times.Count / duration.TotalSeconds:F0} a second";

    /// <param name="Rows">How many each answer must have.</param>
    /// <param name="AnyFilter">Gives the part of the query that differs between profiles and slices.</param>
    private sealed record Request(string Name, int Rows, Func<string> AnyFilter)
    {
        public string AnyPath() =>
            $"runs/{Random.Shared.Next(Runs) + 1}/profiles?terrain={AnyOf(Terrains)}&return_period_y={AnyOf(Periods)}&{AnyFilter()}";
    }
}
