namespace WindPipeline.Benchmarks;

/// <summary>Each job at its usual size and at ten times that, from the command to its CSV files.</summary>
internal static class GrowthBenchmark
{
    public static async Task RunAsync()
    {
        var records =
            $"kind: wind-map\nrecords: {Checkout.PathOf("examples/data/synthetic-gusts.csv")}\nstations: "
            + $"{Checkout.PathOf("examples/data/synthetic-stations.csv")}\n";
        (string Name, Func<int, string> Job)[] jobs =
        [
            ("design points", times =>
                "kind: design-tables\ncode: CR-1-1-4-2012\nsites: romania\nreturn_periods_y: "
                + $"[10, 50, 100]\nheights_m: {{from: 0, to: 200, step: {1.0 / times}}}"
            ),
            ("grid cells", times => $"{records}map: {{region: Romania, cell_km: {2 / Math.Sqrt(times)}}}"),
            ("resamples", times =>
                $"{records}method: gev-mle\nbootstrap: {1000 * times}\nmap: {{region: Romania, cell_km: 10, sites: romania}}"
            ),
            ("structures", times =>
                $"kind: structure-loads\ncode: CR-1-1-4-2012\nsites: romania\nstructure: {{type: hall, roof: duopitch, pitch_deg: "
                + $"10, width_m: 72, depth_m: 24, height_m: {{from: 9, to: {8 + times}, step: 1}}}}"
            ),
        ];
        using var scratch = new Scratch();
        var tool = Command.Tool(scratch.Root);
        (await tool.RunAsync("sql", "SELECT 1")).Succeeded();
        foreach (var (name, job) in jobs)
        {
            var usual = await Measure.CommandAsync(tool, "run", scratch.Write("job.yaml", job(1)), "--format", "csv");
            var tenfold = await Measure.CommandAsync(tool, "run", scratch.Write("job.yaml", job(10)), "--format", "csv");
            Console.WriteLine(
                $"  {name}: {usual.Seconds:F1} s and {usual.PeakMegabytes:F0} MB; ten times as many take "
                    + $"{tenfold.Seconds / usual.Seconds:F1}× the time and {tenfold.PeakMegabytes / usual.PeakMegabytes:F1}× the memory"
            );
        }
    }
}
