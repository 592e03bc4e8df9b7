using System.Security.Cryptography;

namespace WindPipeline.Benchmarks;

/// <summary>
/// A synthetic campaign of 24 directions × 500 taps × 60,000 samples. One file serves every direction, and is read anew for each.
/// </summary>
internal static class TunnelBenchmark
{
    private const int Directions = 24,
        Taps = 500,
        Samples = 60_000;

    public static async Task RunAsync()
    {
        using var scratch = new Scratch();
        var (random, file) = (new Random(1), scratch.PathOf("taps.csv"));
        await File.WriteAllLinesAsync(
            file,
            Enumerable
                .Range(0, Samples + 1)
                .Select(row =>
                    string.Join(
                        ',',
                        Enumerable
                            .Range(1, Taps)
                            .Select(tap => row == 0 ? $"tap{tap}" : $"{0.3 * Math.Log(1 - random.NextDouble()) - 0.4:F3}")
                    )
                )
        );
        var job = scratch.Write(
            "campaign.yaml",
            "kind: wind-tunnel\nsegment_duration_s: 30\nsignals: {net: {tap1: 1, tap2: -1}}\nseries:\n"
                + string.Concat(Enumerable.Range(0, Directions).Select(i => $"  - {{direction_deg: {15 * i}, file: taps.csv}}\n"))
        );

        var floor = await Measure.SecondsAsync(() => Parallel.ForAsync(0, Directions, async (_, cancel) =>
            {
                await using var stream = File.OpenRead(file);
                await SHA256.HashDataAsync(stream, cancel);
            }));
        var (seconds, peak, _) = await Measure.CommandAsync(Command.Tool(scratch.Root), "run", job);
        Console.WriteLine(
            $"  {new FileInfo(file).Length * Directions / 1e9:F1} GB: "
                + $"{seconds:F1} s, {seconds / floor:F1}× the {floor:F1} s of hashing it; peak {peak:F0} MB"
        );
    }
}
