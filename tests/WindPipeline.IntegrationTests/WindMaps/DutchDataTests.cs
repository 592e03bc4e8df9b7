namespace WindPipeline.IntegrationTests.WindMaps;

/// <summary>Real records from KNMI, against the answers of R's evd and gstat.</summary>
public class DutchDataTests(TestServer server) : ToolTest(server)
{
    private static readonly string Annual = $"records: {Checkout.Outside("netherlands-annual-gusts.csv")}";
    private static readonly string Towns = Checkout.Outside("peers/kriged-towns.csv");

    [Theory]
    [InlineData("gringorten")]
    [InlineData("gumbel-mle")]
    [InlineData("gumbel-lmoments")]
    [InlineData("gev-mle")]
    [InlineData("gev-lmoments")]
    public async Task Return_levels_agree_with_R_and_only_Arcens_likelihood_is_refused(string method)
    {
        var summary = await RunAsync($"{Annual}\nmethod: {method}\nbootstrap: 200");
        var (peer, ours) = (
            Csv.Read(Checkout.Outside("peers/return-levels.csv")).FindAll(row => row["method"] == method),
            Table("out/return-levels.csv")
        );
        Assert.Equal(peer.Count, ours.Count);
        Assert.All(peer, expected =>
        {
            var row = ours.Single(row => (row["station"], row["return_period_y"]) == (expected["station"], expected["return_period_y"]));
            Assert.Equal(expected.Number("speed_ms"), row.Number("speed_ms"), 0.02);
            Assert.InRange(row.Number("speed_ms"), row.Number("lower_ms"), row.Number("upper_ms"));
            Assert.InRange(row.Number("upper_ms"), 20, 115);
        });
        Assert.Equal(method == "gev-mle", summary.Contains("Station Arcen is left out: with gev-mle, the fit does not converge"));
    }

    [Fact]
    public async Task Kriged_towns_agree_with_gstat_and_IJmuidens_odd_years_are_flagged_and_kept()
    {
        await RunAsync(
            $"{Annual}\nreturn_periods_y: 50\nmap: {{region: Netherlands, sites: {Towns}, variogram: {{model: "
                + "exponential, nugget: 0.5, partial_sill: 6, range_km: 80}}"
        );
        Assert.All(Csv.Read(Towns).Zip(Table("out/sites.csv")), pair =>
        {
            Assert.Equal(pair.First.Number("speed_ms"), pair.Second.Number("speed_ms"), 0.005);
            Assert.Equal(pair.First.Number("std_ms"), pair.Second.Number("std_ms"), 0.005);
        });
        Assert.Equal(
            [("true", "below-neighbours"), ("true", "above-neighbours")],
            Table("out/maxima.csv")
                .Where(row => row["station"] == "Ijmuiden" && row["block"] is "1989" or "2012")
                .Select(row => (row["used"], row["note"]))
        );
    }

    [Fact]
    public async Task The_fitted_variogram_agrees_with_nlme_and_the_coast_is_windier_than_the_inland()
    {
        await RunAsync($"{Annual}\nreturn_periods_y: 50\nbootstrap: 0\nmap: {{region: Netherlands, variogram: {{model: gaussian}}}}");

        // gls(speed ~ 1, correlation = corGaus(nugget = TRUE), method = "REML") on R's own levels.
        var variogram = Assert.Single(Table("out/variogram.csv"));
        Assert.Equal(1, variogram.Number("range_km") / 166.92, 0.05);
        Assert.Equal(1, variogram.Number("nugget") / (0.27596 * 22.0539), 0.05);

        var cells = Table("out/grid.csv").FindAll(cell => cell.Number("latitude") is > 52 and < 52.6);
        Assert.True(
            cells.Where(c => c.Number("longitude") < 4.7).Min(c => c.Number("speed_ms"))
                > cells.Where(c => c.Number("longitude") > 6).Max(c => c.Number("speed_ms")) + 2
        );
    }

    [Fact]
    public async Task A_fallback_is_named_and_an_exclusion_holds()
    {
        var summary = await RunAsync(
            $"{Annual}\nmethod: gev-mle\nfallback: gumbel-mle\nbootstrap: 0\nexclude: [{{station: IJmuiden, block: 1989}}]"
        );
        Assert.Contains("Station Arcen: gumbel-mle stands in", summary);
        Assert.Contains(Table("out/return-levels.csv"), row => (row["station"], row["method"]) == ("Arcen", "gumbel-mle"));
        Assert.Contains(Table("out/maxima.csv"), row =>
            (row["station"], row["block"], row["used"], row["note"]) == ("Ijmuiden", "1989", "false", "excluded")
        );
    }

    [Fact]
    public async Task The_daily_files_run_as_they_are_and_give_the_annual_tables_maxima()
    {
        var stations = Checkout.Outside("knmi-daily/stations.csv");
        var summary = await RunAsync(
            $"records: [{Checkout.Outside("knmi-daily/etmgeg_*.zip")}]\nstations: {stations}\nmap: {{region: Netherlands, cell_km: 5}}"
        );
        Assert.Contains("Station 257 is left out: its records hold no gusts", summary);
        Assert.Matches("Station 392 is left out: it has too few blocks.*no coordinates", summary);

        // The table has whole knots in its older years and whole m/s in its newer ones, as the files have in tenths of a m/s.
        var names = Csv.Read(stations).ToDictionary(row => row["station"], row => row["name"]);
        var pairs = Table("out/maxima.csv")
            .Join(
                Csv.Read(Checkout.Outside("netherlands-annual-gusts.csv")),
                ours => (names.GetValueOrDefault(ours["station"]), ours["block"]),
                theirs => (theirs["station"], theirs["year"]),
                (ours, theirs) => (Ours: ours.Number("speed_ms"), Theirs: theirs.Number("gust_ms"))
            )
            .ToList();
        Assert.Equal(260, pairs.Count);
        Assert.All(pairs, pair => Assert.Equal(pair.Theirs, pair.Ours, 1e-9));
    }

    [Fact]
    public async Task Storm_peaks_in_mixed_units_give_levels_near_those_of_annual_maxima()
    {
        var records = $"records: {Checkout.Outside("knmi-daily/etmgeg_269.zip")}\nreturn_periods_y: 10\nbootstrap: 200";
        await RunAsync(records);
        var annual = Assert.Single(Table("out/return-levels.csv"));
        await RunAsync($"{records}\nmethod: gpd-mle");
        Assert.InRange(
            Assert.Single(Table("out/return-levels.csv")).Number("speed_ms"),
            annual.Number("lower_ms"),
            annual.Number("upper_ms")
        );
    }

    private async Task<string> RunAsync(string body)
    {
        Assert.SkipUnless(File.Exists(Towns), "The outside data is absent.");
        await OkAsync("run", Scratch.Write("job.yaml", $"kind: wind-map\n{body}\n"), "--out", "out", "--format", "csv");
        return File.ReadAllText(Scratch.PathOf("out/summary.txt"));
    }
}
