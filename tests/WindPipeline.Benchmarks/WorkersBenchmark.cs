using WindPipeline.Engine.Extremes;

namespace WindPipeline.Benchmarks;

/// <summary>A job that only computes, on one worker and on two, beside what the machine's second core gives the engine alone.</summary>
internal static class WorkersBenchmark
{
    private static readonly string Job =
        $"kind: wind-map\nrecords: gusts\nblocks: month\nmethod: gev-mle\nreturn_periods_y: 50\nbootstrap: {Measure.Scaled(60_000)}\n";

    /// <summary>Two clusters take turns, so that both meet the same machine.</summary>
    public static async Task RunAsync()
    {
        await using var oneWorker = await StartWarmAsync(workers: 1);
        await using var twoWorkers = await StartWarmAsync(workers: 2);
        await BareSecondsAsync(threads: 2);

        var rounds = new List<Round>();
        while (rounds.Count < Measure.Rounds)
        {
            var one = await TimeAsync(oneWorker);
            var two = await TimeAsync(twoWorkers);
            var bareGain = 2 * await BareSecondsAsync(threads: 1) / await BareSecondsAsync(threads: 2);
            rounds.Add(new Round(one, two, bareGain));
        }

        Report(rounds);
    }

    /// <summary>New workers warm up on a run that is not counted.</summary>
    private static async Task<PinnedCluster> StartWarmAsync(int workers)
    {
        var cluster = await PinnedCluster.StartAsync();
        try
        {
            await cluster.Services.Http.UploadAsync("records", "gusts", Checkout.PathOf("examples/data/synthetic-gusts.csv"));
            for (var core = 0; core < workers; core++)
            {
                await cluster.StartWorkerAsync(core);
            }

            await TimeAsync(cluster);
            return cluster;
        }
        catch
        {
            await cluster.DisposeAsync();
            throw;
        }
    }

    private static async Task<Timing> TimeAsync(PinnedCluster cluster)
    {
        // A run would else copy the fits of the one before it.
        await cluster.Services.SqlAsync("DELETE FROM result.fingerprints");
        var run = await cluster.Services.Http.SubmitAsync(Job);
        var seconds = await cluster.SecondsAsync(run);

        // Taking a unit up renews its published_at.
        var busyMs = await cluster.Services.SqlAsync(
            $"SELECT 1000 * extract(epoch FROM sum(done_at - published_at)) FROM pipeline.work_units WHERE run_id = {run}"
        );
        return new Timing(seconds, busyMs / 1000.0);
    }

    /// <summary>The time in which each of the threads does one and the same bootstrap, with no pipeline around it.</summary>
    private static Task<double> BareSecondsAsync(int threads) =>
        Measure.SecondsAsync(() => Task.WhenAll(Enumerable.Range(0, threads).Select(_ => Task.Run(Bootstrap))));

    private static void Bootstrap()
    {
        var sample = SyntheticMaxima.Draw(new Distribution(20, 3, -0.05), blocks: 360, blocksPerYear: 12);
        sample.GevBootstrap().Refits(Measure.Scaled(200_000), new SeededRandom(1, ""));
    }

    private static void Report(List<Round> rounds)
    {
        var (one, two, _) = rounds.OrderBy(round => round.Gain).ElementAt(rounds.Count / 2);
        Console.WriteLine($"  one one-core worker {one.Seconds:F1} s, two {two.Seconds:F1} s: {one.Seconds / two.Seconds:F2}×");
        Console.WriteLine($"  of that time a worker has a unit in hand: {one.Busy / one.Seconds:P1} and {two.Busy / 2 / two.Seconds:P1}");
        Console.WriteLine($"  with both cores at work, the same units take {two.Busy / one.Busy:F3}× as long");
        Console.WriteLine($"  each round: {string.Join(", ", rounds.Select(round => $"{round.Gain:F2}×"))}");
        Console.WriteLine(
            $"  the engine alone, two threads over one: {string.Join(", ", rounds.Select(round => $"{round.BareGain:F2}×"))}"
        );
    }

    /// <param name="Busy">The seconds of all its units together.</param>
    private sealed record Timing(double Seconds, double Busy);

    private sealed record Round(Timing One, Timing Two, double BareGain)
    {
        public double Gain => One.Seconds / Two.Seconds;
    }
}
