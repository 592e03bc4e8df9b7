using System.Runtime.InteropServices;
using System.Text.Json;
using NetTopologySuite.Features;
using NetTopologySuite.IO.Converters;
using WindPipeline.Ingest.Geography;

namespace WindPipeline.IntegrationTests.WindMaps;

public class WindMapTests(TestServer server) : ToolTest(server)
{
    private static readonly string Gusts = Checkout.PathOf("examples/data/synthetic-gusts.csv");
    private static readonly string Stations = Checkout.PathOf("examples/data/synthetic-stations.csv");
    private static readonly JsonSerializerOptions GeoJson = new() { Converters = { new GeoJsonConverterFactory() } };

    [Fact]
    public async Task The_Sri_Lanka_example_draws_eight_maps_and_three_zones_that_tile_the_island()
    {
        var run = await OkAsync("run", Example("sri-lanka-wind-map"), "--out", "out");
        Assert.All(["map-*.png", "map-*.svg", "map-*.tif", "contours-*.geojson"], pattern =>
            Assert.Equal(8, Directory.GetFiles(Scratch.PathOf("out"), pattern).Length)
        );

        // Table 9 of the paper: 50-year means, from gusts by each station's own factor.
        var means = Table("out/return-levels.csv")
            .Where(row => (row["quantity"], row["return_period_y"]) == ("mean-10min", "50"))
            .ToDictionary(row => row["station"], row => row.Number("speed_ms"));
        Assert.Equal(
            [18.9, 40.8, 27.2],
            new[] { "Anuradhapura", "Batticaloa", "Hambantota" }.Select(station => Math.Round(means[station], 1))
        );

        var zones = JsonSerializer.Deserialize<FeatureCollection>(File.ReadAllText(Scratch.PathOf("out/zones.geojson")), GeoJson);
        Assert.Equal(["I", "II", "III"], zones.Select(zone => zone.Attributes["zone"]));
        Assert.Equal(1, zones.Sum(zone => zone.Geometry.Area) / Countries.Named("Sri Lanka").Outline.Area, 1e-5);
        Assert.True(
            zones[0].Geometry.Contains(new NetTopologySuite.Geometries.Point(81.6, 7.7)),
            "Batticaloa lies in zone I, as in the paper."
        );

        var falls = await SqlAsync(
            """
            SELECT count(*) AS cells, count(*) FILTER (WHERE step < 0) AS falls
            FROM (SELECT speed_ms - lag(speed_ms) OVER (PARTITION BY latitude, longitude, quantity ORDER BY return_period_y) AS step FROM report.grid) steps
            """
        );
        Assert.Equal((Table("out/grid.csv").Count, 0), (falls[0].Number("cells"), falls[0].Number("falls")));
        await AssertViewsMatchFilesAsync(run, "out", "return-levels", "stations", "variogram", "validation", "zones");

        using var tiff = BitMiracle.LibTiff.Classic.Tiff.Open(Scratch.PathOf("out/map-5y.tif"), "r");
        var (line, first) = (new byte[tiff.ScanlineSize()], Table("out/grid.csv")[0]);
        var speeds = Enumerable
            .Range(0, 10)
            .SelectMany(row => tiff.ReadScanline(line, row) ? MemoryMarshal.Cast<byte, float>(line).ToArray() : []);
        Assert.Equal(first.Number("speed_ms"), speeds.First(speed => speed > 0), 1e-4);
    }

    [Fact]
    public async Task Records_become_design_tables_in_one_job_or_two_with_the_same_bytes_whatever_the_workers()
    {
        var map = await OkAsync("run", Example("records-to-design-tables"), "--out", "one", "--workers", "4");
        await OkAsync("run", Example("records-to-design-tables"), "--out", "again", "--workers", "1", "--format", "csv");
        Assert.All(Directory.GetFiles(Scratch.PathOf("again"), "*.csv"), file =>
            Assert.Equal(File.ReadAllBytes(Scratch.PathOf($"one/{Path.GetFileName(file)}")), File.ReadAllBytes(file))
        );
        Assert.Equal(36, Directory.GetFiles(Scratch.PathOf("one/stations"), "*.png").Length);
        Assert.All(Table("one/site-zones.csv").GroupBy(row => (row["locality"], row["county"])), site =>
            Assert.Equal(1, site.Sum(row => row.Number("probability")), 1e-9)
        );
        Assert.All(Table("one/sites.csv"), row => Assert.InRange(row.Number("speed_ms"), row.Number("lower_ms"), row.Number("upper_ms")));
        await AssertViewsMatchFilesAsync(map, "one", "maxima", "quality", "sites", "site-zones");

        const string Tables = "terrains: [II, III]\nheights_m: {from: 0, to: 100, step: 5}\nreturn_periods_y:";
        var tables = await OkAsync("run", DesignJob($"sites: {{run: {map}}}\n{Tables} [50, 100]"), "--out", "two", "--format", "csv");
        Assert.Equal(File.ReadAllBytes(Scratch.PathOf("one/profiles.csv")), File.ReadAllBytes(Scratch.PathOf("two/profiles.csv")));
        Assert.Contains("synthetic-gusts.csv", await OkAsync("runs", "show", tables));
        Assert.Contains("gust factor 1.553", File.ReadAllText(Scratch.PathOf("two/summary.txt")));

        // At 10 m in open terrain, the peak pressure is that of the map's own gust of that period.
        var gust = Table("one/sites.csv").First(row => row["return_period_y"] == "100").Number("speed_ms");
        Assert.Equal(
            0.625e-3 * gust * gust,
            Table("two/profiles.csv").First(row => (row["return_period_y"], row["z_m"]) == ("100", "10")).Number("qp_kpa"),
            1e-6
        );
        Assert.Contains("no level for 20 years", await RefusedAsync("validate", DesignJob($"sites: {{run: {map}}}\n{Tables} 20")));
    }

    [Fact]
    public async Task Loading_twice_changes_nothing_a_bad_file_stores_nothing_and_a_name_stands_for_the_files()
    {
        const string Count = "SELECT (SELECT count(*) FROM report.records) AS records, count(*) AS files FROM pipeline.record_files";
        Assert.StartsWith("met, version 1: 12,960 records of 36 stations", await OkAsync("ingest", "records", Gusts, "--name", "met"));
        Assert.Contains("unchanged", await OkAsync("ingest", "records", Gusts, "--name", "met"));
        var (good, bad) = (
            Scratch.Write("a.csv", "station,year,gust_ms\nA,2000,20\n"),
            Scratch.Write("b.csv", "station,year,gust_ms\nB,2000,20\nB,2001,x\n")
        );
        Assert.Contains("b.csv:3: gust_ms is 'x'", await RefusedAsync("ingest", "records", good, bad, "--name", "met"));
        Assert.Equal(["12960", "1"], (await SqlAsync(Count))[0].Values);

        await OkAsync("run", MapJob("records: met\nbootstrap: 0"), "--out", "named", "--format", "csv");
        await OkAsync("run", MapJob($"records: {Gusts}\nbootstrap: 0"), "--out", "path", "--format", "csv");
        Assert.Equal(Table("path/return-levels.csv"), Table("named/return-levels.csv"));
        Assert.Equal(["12960", "1"], (await SqlAsync(Count))[0].Values);
    }

    [Fact]
    public async Task Bad_stations_are_named_and_do_not_sink_the_map()
    {
        var lines = File.ReadAllLines(Stations).Select(line => line.Split(',')).ToArray();
        (lines[1][1], lines[1][2]) = (lines[1][2], lines[1][1]);
        (lines[2][1], lines[2][2]) = ("", "");
        (lines[3][1], lines[3][2]) = (lines[4][1], lines[4][2]);
        Scratch.Write("stations.csv", string.Join('\n', lines.Select(cells => string.Join(',', cells))));
        Scratch.Write("short.csv", "station,latitude,longitude,year,gust_ms\nShort,46,25,2001,30\nShort,46,25,2002,999\n");
        await OkAsync(
            "run",
            MapJob(
                $"records: [{Gusts}, short.csv]\nstations: stations.csv\nbootstrap: 0\nmap: {{region: Romania, cell_km: 20, far_km: 40}}"
            ),
            "--out",
            "out",
            "--format",
            "csv"
        );

        var summary = File.ReadAllText(Scratch.PathOf("out/summary.txt"));
        Assert.Matches("SYN01 is not on the map: its latitude and longitude seem swapped.*stations.csv:2", summary);
        Assert.Contains("SYN02 is not on the map: it has no coordinates", summary);
        Assert.Contains("stations.csv:5: Stations SYN03 and SYN04 stand at one point", summary);
        Assert.Contains("Short is left out: it has too few blocks", summary);
        Assert.Contains(Table("out/maxima.csv"), row =>
            row["used"] == "false"
            && row["note"].StartsWith("impossible", StringComparison.Ordinal)
            && row["detail"].Contains("short.csv:3")
        );
        Assert.Equal(33, Table("out/validation.csv").Count(row => row["return_period_y"] == "50"));
        Assert.Equal(
            [false, true],
            Table("out/grid.csv")
                .Select(cell => (Far: cell["far"] == "true", Km: cell.Number("nearest_km")))
                .Where(c => c.Far == c.Km > 40)
                .Select(c => c.Far)
                .Distinct()
                .Order()
        );
    }

    [Fact]
    public async Task Three_hourly_readings_keep_a_sixtieth_of_their_months()
    {
        Scratch.Write("rob.csv", File.ReadAllText(Gusts).Replace("gust_ms", "mean3_kn"));
        await OkAsync(
            "run",
            MapJob("records: rob.csv\nblocks: month\nmin_blocks: 5\nbootstrap: 0\nstation_defaults: {interval_h: 3, exposure: off-sea}"),
            "--out",
            "out",
            "--format",
            "csv"
        );
        var largest = Csv.Read(Gusts)
            .Where(row => row["station"] == "SYN01")
            .Select(row => row.Number("gust_ms") * 1852 / 3600 * 1.31)
            .OrderDescending()
            .Take(360 / 60);
        var used = Table("out/maxima.csv")
            .Where(row => (row["station"], row["used"]) == ("SYN01", "true"))
            .Select(row => row.Number("speed_ms"))
            .OrderDescending();
        Assert.Equal(largest.Select(speed => Math.Round(speed, 5)), used.Select(speed => Math.Round(speed, 5)));
    }

    [Theory]
    [InlineData("exclude: [{station: SYN01, block: 1950}]", "job.yaml:4: Station SYN01 has no record of 1950")]
    [InlineData("map: {region: Romnia}", "Did you mean Romania?")]
    [InlineData("map: {region: Romania, cell_km: 0.05}", "Choose larger cells")]
    [InlineData("map: {region: Sri Lanka}", "A map needs 3 to 2000 stations, but has 0")]
    [InlineData("method: gpd-mle", "has one value a month")]
    public async Task A_bad_job_is_refused_with_the_reason(string line, string message) =>
        Assert.Contains(message, await RefusedAsync("validate", MapJob($"records: {Gusts}\nstations: {Stations}\n{line}")));

    private string MapJob(string body) => Scratch.Write("job.yaml", $"kind: wind-map\n{body}\n");
}
