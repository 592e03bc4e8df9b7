using System.Runtime.Intrinsics;

namespace WindPipeline.IntegrationTests.WindMaps;

/// <summary>Covariates, skill, and the maps that are refused.</summary>
public class SkillTests(TestServer server) : ToolTest(server)
{
    private const string Header = "station,latitude,longitude,return_period_y,speed_ms";

    /// <summary>Its cell in column c and row r holds 500 + 20c + r, in steps of 0.01° from 25.2°E 45.7°N.</summary>
    private static readonly string Hillside = Checkout.PathOf("tests/Fixtures/rasters/striped.tif");

    [Theory]
    [InlineData("covariates: [altitude], elevation: '{0}'")]
    [InlineData("covariates: [{{name: height, file: '{0}'}}]")]
    public async Task Levels_that_follow_a_raster_are_mapped_by_it(string keys)
    {
        Scratch.Write("towns.csv", "locality,latitude,longitude\nMiddle,45.495,25.405\n");

        var run = await RunOnHillsideAsync($"{string.Format(keys, Hillside)}, sites: towns.csv");

        Assert.Equal(0.01, Assert.Single(Table("out/covariates.csv")).Number("slope_ms"), 1e-4);
        Assert.Equal(20 + 0.01 * 920, Assert.Single(Table("out/sites.csv")).Number("speed_ms"), 0.05);
        Assert.InRange(Assert.Single(Table("out/variogram.csv")).Number("skill"), 0.99, 1);
        Assert.InRange(Table("out/grid.csv").Max(cell => cell.Number("speed_ms")), 32, 33.2);
        await AssertViewsMatchFilesAsync(run, "out", "covariates", "sites", "variogram");
    }

    [Fact]
    public async Task Without_an_elevation_model_the_map_is_drawn_for_one_altitude_and_says_so()
    {
        Scratch.Write(
            "towns.csv",
            "locality,latitude,longitude,altitude_m\nKnown,45.5,25.4,1000\nUnknown,45.5,25.41,\nPeak,45.5,25.42,1450\n"
        );

        await RunOnHillsideAsync("covariates: altitude, reference_altitude_m: 600, sites: towns.csv");

        var sites = Table("out/sites.csv");
        Assert.Equal([30, 26, 34.5], sites.Select(site => Math.Round(site.Number("speed_ms"), 1)));
        Assert.Equal(["", "reference-altitude", "beyond-stations"], sites.Select(site => site["note"]));
        Assert.All(Table("out/grid.csv"), cell => Assert.Equal(26, cell.Number("speed_ms"), 0.1));
        Assert.StartsWith("The map and its zones are drawn for an altitude of 600 m", File.ReadAllText(Scratch.PathOf("out/summary.txt")));
    }

    [Fact]
    public async Task A_map_without_skill_says_so_on_its_picture_and_in_every_design_table()
    {
        var chessboard = Enumerable.Range(0, 16).Select(i => $"S{i},{44.5 + i / 4 * 0.7},{23 + i % 4},50,{30 + 4 * ((i / 4 + i % 4) % 2)}");
        Scratch.Write("levels.csv", string.Join('\n', [Header, .. chessboard]));
        Scratch.Write("towns.csv", "locality,latitude,longitude\nTown,45.5,24.5\n");
        await OkAsync("run", MapJob("region: Romania, cell_km: 25, sites: towns.csv"), "--out", "out", "--format", "csv,svg");

        await OkAsync("run", DesignJob("sites: {run: map}\nheights_m: 10"), "--out", "tables", "--format", "csv");

        Assert.Contains("no-skill", Assert.Single(Table("out/variogram.csv"))["note"]);
        Assert.Contains("No skill", File.ReadAllText(Scratch.PathOf("out/zones.svg")));
        Assert.Equal("no-skill", Assert.Single(Table("tables/localities.csv"))["note"]);
        Assert.StartsWith("no-skill (Town)", File.ReadAllText(Scratch.PathOf("tables/summary.txt")));
    }

    [Theory]
    [InlineData(
        "S0,44.5,26.1,50,26\nS1,44.52,26.14,50,34\nS2,44.42,26.1,50,24\nS3,46.8,23.6,50,28\nS4,47.2,27.6,50,33",
        "variogram: {model: gaussian, nugget: 0, partial_sill: 12, range_km: 200}",
        "The Gaussian variogram makes the surface swing"
    )]
    [InlineData("S0,44.5,26.1,50,26\nS1,44.5,26.1,50,27\nS2,44.5,26.1,50,28", "zones: 3", "levels.csv:3: Stations S0, S1")]
    [InlineData("S0,44.5,26.1,50,26\nS1,45,26,50,27\nS2,46,25,50,28", "covariates: altitude", "it has no altitude_m")]
    public async Task A_map_that_cannot_be_believed_is_bad_input_and_stores_nothing(string rows, string keys, string cause)
    {
        Scratch.Write("levels.csv", $"{Header}\n{rows}\n");

        Assert.Contains(cause, await RefusedAsync("run", MapJob($"region: Romania, cell_km: 10, {keys}")));
        Assert.Empty(await SqlAsync("SELECT id FROM pipeline.runs"));
    }

    [Fact]
    public async Task Altitude_and_coast_tell_the_German_stations_as_well_as_in_gstat()
    {
        var folder = Checkout.Outside("germany");
        Assert.SkipUnless(Directory.Exists(folder), "The DWD's records are not part of the project.");
        var job = $$"""
            kind: wind-map
            records: {{folder}}/gusts.csv.gz
            stations: {{folder}}/stations.csv
            min_coverage: 0.1
            return_periods_y: 50
            exclude: [{station: '05426'}]
            map: {region: Germany, cell_km: 20, covariates: [altitude, coast]}
            """;

        await OkAsync("run", Scratch.Write("germany.yaml", job), "--out", "out", "--format", "csv");

        // gstat misses by 3.62 m/s with these covariates, and the mean of the others by 4.49.
        var variogram = Assert.Single(Table("out/variogram.csv"));
        Assert.InRange(variogram.Number("rmse_ms"), 3, 3.62);
        Assert.Equal(4.49, variogram.Number("rmse_of_mean_ms"), 0.01);
        Assert.Contains(Table("out/above-zone.csv"), row => row["name"] == "Brocken");
    }

    /// <summary>Kriging has a product of its own for processors with 512-bit vectors.</summary>
    [Fact]
    public async Task A_map_has_the_same_bits_with_and_without_the_widest_vectors()
    {
        Assert.SkipUnless(Vector512.IsHardwareAccelerated, "This processor has no 512-bit vectors.");
        var stations = Enumerable.Range(0, 21).Select(i => $"S{i},{44.5 + i / 7},{22 + i % 7},50,{30 + i % 7 + i % 3}");
        Scratch.Write("levels.csv", string.Join('\n', [Header, .. stations]));
        var job = MapJob("region: Romania, cell_km: 25");

        await OkAsync("run", job, "--format", "csv");
        (await Tool.With("DOTNET_EnableAVX512", "0").RunAsync("run", job, "--format", "csv")).Succeeded();

        var runs = await SqlAsync(
            "SELECT DISTINCT md5(string_agg(std_ms::text, '' ORDER BY unit, ordinal)) FROM result.grid GROUP BY run_id"
        );
        Assert.Single(runs);
    }

    /// <summary>Ten stations whose level is 20 m/s and 1 m/s for every 100 m, give or take 0.02.</summary>
    private Task<string> RunOnHillsideAsync(string keys)
    {
        var stations = Enumerable
            .Range(0, 10)
            .Select(i =>
            {
                var column = 2 + 9 * (i % 5);
                var row = 35 - 30 * (i / 5);
                var altitude = 500 + 20 * column + row;
                return $"S{i},{45.695 - 0.01 * row},{25.205 + 0.01 * column},50,{20 + 0.01 * altitude + 0.02 * (i % 3 - 1)},{altitude}";
            });
        Scratch.Write("levels.csv", string.Join('\n', [$"{Header},altitude_m", .. stations]));
        Scratch.Write(
            "hill.geojson",
            """{"type": "Polygon", "coordinates": [[[25.2, 45.3], [25.6, 45.3], [25.6, 45.7], [25.2, 45.7], [25.2, 45.3]]]}"""
        );
        return OkAsync("run", MapJob($"region: hill.geojson, {keys}"), "--out", "out", "--format", "csv");
    }

    private string MapJob(string keys) => Scratch.Write("map.yaml", $"kind: wind-map\nreturn_levels: levels.csv\nmap: {{{keys}}}\n");
}
