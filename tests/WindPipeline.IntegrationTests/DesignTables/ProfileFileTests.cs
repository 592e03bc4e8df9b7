using System.Net;
using Npgsql;
using WindPipeline.Store.Connections;

namespace WindPipeline.IntegrationTests.DesignTables;

/// <summary>profiles.csv is written by a tuned path of its own. The API's table reads every stored value, and writes it cell by cell.</summary>
public class ProfileFileTests(TestServer server) : ToolTest(server)
{
    [Fact]
    public async Task The_file_has_the_bytes_of_the_plain_table_whether_or_not_sites_share_their_wind()
    {
        await using var served = await Served.StartAsync(Tool);

        // Two zones, in which altitude gives one site a wind of its own; and no two sites alike.
        await AssertSameBytesAsync(served, i => $"qb_kpa: {(i % 2 == 0 ? 0.4 : 0.6)}, altitude_m: {(i == 7 ? 1400 : 100)}");
        await AssertSameBytesAsync(served, i => $"vb_ms: {20 + i / 7.0}");
    }

    /// <summary>The first queries of a run go to the database, and after some more it is held in memory.</summary>
    [Fact]
    public async Task A_run_that_is_asked_for_often_gives_the_same_answers_as_at_first()
    {
        string[] queries =
        [
            "z_m=50&terrain=III&return_period_y=100",
            "locality=Ștefănești&z_m.min=20",
            "county=Botoșani&county=Arad&qb_kpa.min=0.6&qp_kpa.max=1.5",
            "note=lower-bound&vb_ms.max=34&z_m=10&z_m=100",
            "terrain=II&limit=50&after=0.7.2",
            "locality=Nowhere",
        ];
        await using var served = await Served.StartAsync(Tool);
        var run = await served.RunAsync(
            "kind: design-tables\ncode: CR-1-1-4-2012\nsites: romania\ndetails: []\nterrains: [II, III]\nreturn_periods_y: [50, 100]\nheights_m: [10, 20, 50, 100]"
        );

        var first = await AskAllAsync();
        await using var connection = new NpgsqlConnection($"{Address};Pooling=false");
        await connection.OpenAsync();
        for (var round = 0; !await IsAnsweredFromMemoryAsync(connection, served, run); round++)
        {
            Assert.InRange(round, 0, 100);
            Assert.Equal(first, await AskAllAsync());
        }

        // Only answers from memory can still have rows now.
        await connection.ExecuteAsync("DELETE FROM result.profiles");
        Assert.Equal(first, await AskAllAsync());
        Assert.All(first[..^1], answer => Assert.Contains("qp_kpa", answer));

        await OkAsync("runs", "delete", $"{run}");
        using var afterDeletion = await served.Http.GetAsync($"runs/{run}/profiles");
        Assert.Equal(HttpStatusCode.NotFound, afterDeletion.StatusCode);

        Task<string[]> AskAllAsync() => Task.WhenAll(queries.Select(query => served.Http.GetStringAsync($"runs/{run}/profiles?{query}")));
    }

    /// <summary>Requests that arrive together share the query that looks their runs up.</summary>
    [Fact]
    public async Task Requests_for_different_runs_at_once_each_get_their_own()
    {
        await using var served = await Served.StartAsync(Tool);
        const string Job = "kind: design-tables\ncode: CR-1-1-4-2012\ndetails: []\nterrains: [II]\nheights_m: [10]\nsites: ";
        var arad = await served.RunAsync(Job + "[Arad]");
        var deva = await served.RunAsync(Job + "[Deva]");
        (long Run, string Expected)[] cases = [(arad, "Arad"), (deva, "Deva"), (deva + 1, "There is no run")];

        await Task.WhenAll(Enumerable.Range(0, 90).Select(i => AssertAnswerAsync(cases[i % 3].Run, cases[i % 3].Expected)));

        async Task AssertAnswerAsync(long run, string expected)
        {
            using var answer = await served.Http.GetAsync($"runs/{run}/profiles");
            Assert.Contains(expected, await answer.Content.ReadAsStringAsync());
        }
    }

    /// <summary>No other answer can come while the table is locked.</summary>
    private static async Task<bool> IsAnsweredFromMemoryAsync(NpgsqlConnection connection, Served served, long run)
    {
        await using var transaction = await connection.BeginTransactionAsync();
        await connection.ExecuteAsync("LOCK result.profiles");
        var answer = served.Http.GetStringAsync($"runs/{run}/profiles?z_m=10");
        var isAnswered = await Task.WhenAny(answer, Task.Delay(300)) == answer;
        await transaction.RollbackAsync();
        await answer;
        return isAnswered;
    }

    private static async Task AssertSameBytesAsync(Served served, Func<int, string> windOf)
    {
        var sites = Enumerable.Range(0, 40).Select(i => $"- {{name: \"=Site, {i}\", {windOf(i)}}}");
        const string Job =
            "kind: design-tables\ncode: CR-1-1-4-2012\nreturn_periods_y: [10, 50]\nterrains: [II, IV]\ndetails: []\nsites:\n";
        var run = await served.RunAsync(Job + string.Join('\n', sites));

        var file = await served.Http.GetStringAsync($"runs/{run}/files/profiles.csv?format=csv");
        var table = await served.Http.GetStringAsync($"runs/{run}/profiles?format=csv");

        Assert.Equal(1 + 40 * 2 * 2 * 201, file.Count('\n'));
        Assert.Equal(table, file);
    }
}
