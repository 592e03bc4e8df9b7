using System.Diagnostics;

namespace WindPipeline.Benchmarks;

internal static class Measure
{
    /// <summary>Rounds of each benchmark. A contender and its peer alternate, so that both meet the same machine.</summary>
    public const int Rounds = 3;

    public static double Median(this IEnumerable<double> values) =>
        values.Order().ToArray() is var sorted ? sorted[sorted.Length / 2] : double.NaN;

    public static async Task<double> SecondsAsync(Func<Task> work)
    {
        var clock = Stopwatch.StartNew();
        await work();
        return clock.Elapsed.TotalSeconds;
    }

    /// <summary>Runs the product to its end. Its peak resident memory is sampled as it runs.</summary>
    public static async Task<(double Seconds, double PeakMegabytes, string Output)> CommandAsync(Command tool, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = tool.Start(arguments);
        var (finished, peak) = (Command.FinishAsync(process), 0L);
        while (await Task.WhenAny(finished, Task.Delay(25)) != finished)
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It has just ended.
            }
        }

        return (clock.Elapsed.TotalSeconds, peak / 1e6, (await finished).Succeeded().Trim());
    }
}
