using System.Diagnostics;

namespace WindPipeline.Fixtures;

internal static class Waiting
{
    /// <summary>Long enough for the slowest machine. It only ends a test that would hang.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static async Task UntilAsync(string what, Func<Task<bool>> holds)
    {
        for (var clock = Stopwatch.StartNew(); !await holds(); await Task.Delay(100))
        {
            if (clock.Elapsed > Patience)
            {
                throw new TimeoutException($"Gave up waiting for {what}.");
            }
        }
    }

    /// <summary>Signals a process that the test has started.</summary>
    public static async Task SignalAsync(int process, string signal) =>
        (await new Command("/", "sh", "-c", $"kill -s {signal} {process}").RunAsync()).Succeeded();
}
