using System.Diagnostics;
using WindPipeline.Engine.Extremes;
using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Geostatistics;
using WindPipeline.Engine.Quantities;

namespace WindPipeline.Benchmarks;

/// <summary>The engine beside R, on one core each, with the same synthetic input. Neither side's start is timed.</summary>
internal static class PeerBenchmarks
{
    public static async Task BootstrapAsync()
    {
        const int Ours = 100_000;
        const int Theirs = 1000;
        var sample = SyntheticMaxima.Draw(new Distribution(27, 3, -0.05), blocks: 42, blocksPerYear: 1);
        var bootstrap = sample.GevBootstrap();

        // A station's interval takes the plausible laws, and a site's takes the refits too. R does what the refits do.
        Dictionary<string, Func<int, SeededRandom, Resamples>> parts = new()
        {
            ["interval"] = bootstrap.PlausibleLaws,
            ["refits"] = bootstrap.Refits,
        };
        foreach (var (name, resample) in parts)
        {
            await CompareAsync(
                $"GEV bootstrap of 42 maxima, {name}, per 1000 resamples",
                (double)Theirs / Ours,
                tolerance: 1,
                () => resample(Ours, new SeededRandom(1, "")).Levels(ReturnPeriod.Fifty).Median(),
                $"library(evd); set.seed(1); x <- c({string.Join(',', sample.Values)}); e <- fgev(x)$estimate",
                $"median(replicate({Theirs}, {{ p <- fgev(rgev(42, e[1], e[2], e[3]), std.err = FALSE)$estimate; qgev(0.98, p[1], p[2], p[3]) }}))"
            );
        }
    }

    public static Task KrigingAsync()
    {
        var random = new Random(1);
        var stations = Enumerable
            .Range(0, 160)
            .Select(_ => new GeoPoint(44 + 4 * random.NextDouble(), 21 + 6 * random.NextDouble()))
            .ToList();
        var speeds = stations.Select(station => station.Longitude + 10 * random.NextDouble()).ToArray();
        return CompareAsync(
            "kriging with variance, 160 stations onto 240,000 cells",
            1,
            tolerance: 0.001,
            () => KrigeGrid(stations, speeds),
            $"""
            library(sp); library(gstat); crs <- CRS("+proj=longlat +datum=WGS84")
            s <- SpatialPointsDataFrame(cbind(c({string.Join(',', stations.Select(s => s.Longitude))}),
              c({string.Join(',', stations.Select(s => s.Latitude))})),
              data.frame(z = c({string.Join(',', speeds)})), proj4string = crs)
            g <- SpatialPoints(expand.grid(21 + 0:599 * 0.01, 44 + 0:399 * 0.01), crs)
            """,
            "{ k <- krige(z ~ 1, s, g, vgm(6, 'Exp', 80, 0.5), debug.level = 0); mean(k$var1.pred) + mean(sqrt(k$var1.var)) }"
        );
    }

    /// <returns>The mean value and the mean standard deviation together.</returns>
    private static double KrigeGrid(List<GeoPoint> stations, double[] speeds)
    {
        const int Columns = 600;
        const int Rows = 400;
        var cells = Enumerable.Range(0, Rows * Columns).Select(i => new GeoPoint(44 + i / Columns * 0.01, 21 + i % Columns * 0.01));
        var kriging = new Kriging(new StationNetwork(stations), new Variogram(VariogramModel.Exponential, 0.5, 6, 80), [speeds]);
        var map = kriging.Predict([.. cells.Select(EarthPoint.Of)]);
        return map.Values[0].Average() + map.Std.Average();
    }

    /// <param name="share">The part of our work that R is given.</param>
    /// <param name="tolerance">Both sides return one figure of their result, and must agree this well.</param>
    private static async Task CompareAsync(string title, double share, double tolerance, Func<double> ours, string setUp, string theirs)
    {
        if (!Command.Exists("Rscript"))
        {
            Console.WriteLine($"{title}: skipped, since R with evd, sp and gstat is not installed.");
            return;
        }

        using var scratch = new Scratch();
        var script = scratch.Write(
            "peer.R",
            $"{setUp}\nseconds <- system.time(result <- {theirs})[['elapsed']]\ncat(seconds, format(result, digits = 10))\n"
        );
        var ourSeconds = new List<double>();
        var theirSeconds = new List<double>();

        // The first call compiles, and is not counted.
        ours();
        for (var round = 0; round < Measure.Rounds; round++)
        {
            var peer = await RunScriptAsync(script);
            var clock = Stopwatch.StartNew();
            var result = ours();
            ourSeconds.Add(clock.Elapsed.TotalSeconds * share);
            theirSeconds.Add(peer.Seconds);
            if (!(Math.Abs(result - peer.Result) <= tolerance))
            {
                throw new InvalidOperationException($"We have {result}, and R has {peer.Result}.");
            }
        }

        var ratio = theirSeconds.Median() / ourSeconds.Median();
        Console.WriteLine($"{title}: {ourSeconds.Median():G3} s, R {theirSeconds.Median():G3} s, {ratio:F0}× as fast");
    }

    private static async Task<(double Seconds, double Result)> RunScriptAsync(string script)
    {
        var outcome = await new Command("/", "Rscript").With("OPENBLAS_NUM_THREADS", "1").RunAsync(script);
        var figures = outcome.Succeeded().Split(' ');
        return (double.Parse(figures[0]), double.Parse(figures[1]));
    }
}
