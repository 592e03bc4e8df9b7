using System.Formats.Tar;
using System.IO.Compression;
using System.Text.Json.Nodes;
using Npgsql;
using WindPipeline.Store;
using WindPipeline.Store.Backups;
using WindPipeline.Store.Connections;

namespace WindPipeline.IntegrationTests.Reliability;

/// <summary>
/// infra/keep-release.sh wrote each archive: a release's database with a run of every kind, and the files that it exported itself.
/// </summary>
public class ReleaseTests(TestServer server) : ToolTest(server)
{
    private readonly TestServer server = server;

    public static TheoryData<string> Releases =>
        [.. Directory.GetFiles(Checkout.PathOf("tests/Fixtures/releases")).Select(path => Path.GetFileName(path).Replace(".tar.gz", ""))];

    protected override bool StartsEmpty => true;

    /// <summary>A later release may add columns, and only at the end.</summary>
    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Every_stored_run_exports_the_values_that_it_had(string release)
    {
        foreach (var run in Directory.GetDirectories(await LoadDumpAsync(release)))
        {
            await OkAsync("export", Path.GetFileName(run), "--out", "again", "--format", "csv,report");
            foreach (var file in Directory.GetFiles(run, "*.csv"))
            {
                var before = File.ReadAllLines(file);
                var after = File.ReadAllLines(Scratch.PathOf($"again/{Path.GetFileName(file)}"));
                Assert.Equal(before.Length, after.Length);
                Assert.All(before.Zip(after), line => Assert.StartsWith($"{line.First},", $"{line.Second},"));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Its_datasets_schedule_and_key_still_serve(string release)
    {
        var folder = await LoadDumpAsync(release);
        var job = Scratch.Write("map.yaml", "kind: wind-map\nrecords: gusts\nstations: stations\nbootstrap: 0\nreturn_periods_y: 50\n");

        await OkAsync("run", job, "--out", "map", "--format", "csv");
        await OkAsync("run", DesignJob("sites: depots\ntables: annex\nheights_m: 10"), "--out", "depots", "--format", "csv");

        Assert.Equal(
            Csv.Read($"{folder}/1/return-levels.csv").Select(row => row["speed_ms"]),
            Table("map/return-levels.csv").Select(row => row["speed_ms"])
        );
        Assert.Equal("0.55", Table("depots/localities.csv")[0]["qb_kpa"]);
        Assert.Equal("0 2 * * *", (string)JsonNode.Parse(await OkAsync("schedule", "list", "--json"))[0]["cron"]);
        await using var database = await Database.OpenAsync(Address, default);
        Assert.False(await database.Keys.CanWriteAsync(File.ReadAllText($"{folder}/key.txt").Trim(), default));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Its_backup_restores_to_the_same_as_an_upgrade_in_place(string release)
    {
        await LoadDumpAsync(release);
        var target = await server.NewDatabaseAsync();

        await Backup.WriteAsync(OpenDatabase.WorkspaceAt(Address), Scratch.PathOf("old.backup"), default);
        await Restore.ReadAsync(OpenDatabase.WorkspaceAt(target), Scratch.PathOf("old.backup"), Assert.Fail, default);

        await using var upgraded = await OpenDatabase.OpenAsync(Address);
        await using var restored = await OpenDatabase.OpenAsync(target);
        Assert.Equal(await BackupTests.ContentsAsync(upgraded), await BackupTests.ContentsAsync(restored));
    }

    /// <summary>The first release noted the time of the upstream job's last success.</summary>
    [Fact]
    public async Task An_upgrade_neither_starts_a_schedule_that_is_up_to_date_nor_forgets_one_that_is_owed_a_run()
    {
        await LoadDumpAsync("0.1.0");
        await using var connection = new NpgsqlConnection($"{Address};Pooling=false");
        await connection.OpenAsync();
        await connection.ExecuteAsync(
            """
            DELETE FROM pipeline.schedules;
            INSERT INTO pipeline.schedules (name, id, job_name, job_text, folder, time_zone, on_datasets, after_jobs, seen)
            SELECT title, gen_random_uuid(), title, job_text, '.', 'UTC', '{}', '{towns}', '0/' || extract(epoch FROM finished_at - lag)
            FROM pipeline.runs, (VALUES ('current', interval '0'), ('owed', interval '1 day')) AS given (title, lag)
            WHERE name = 'towns'
            """
        );

        await using var upgraded = await OpenDatabase.OpenAsync(Address);
        await upgraded.NewScheduler().FireDueAsync(default);

        Assert.Equal(["owed"], await upgraded.QueryAsync("SELECT schedule FROM pipeline.runs WHERE schedule IN ('current', 'owed')"));
    }

    [Fact]
    public async Task A_run_of_the_first_release_says_which_of_its_results_have_been_corrected()
    {
        await LoadDumpAsync("0.1.0");

        await OkAsync("export", "towns", "--out", "towns", "--format", "csv");
        var summary = File.ReadAllText(Scratch.PathOf("towns/summary.txt"));

        Assert.StartsWith("Outdated values", summary);
        Assert.Contains("zoning map of CR 1-1-4/2012, not from its Table A.1", summary);
        Assert.Contains("Râșnov 0.4 kPa for 0.6, Plant 0.4 kPa for 0.6.", await OkAsync("runs", "show", "towns"));
        Assert.Contains("neglected friction", await OkAsync("runs", "show", "hall"));
        Assert.Contains("Cdyn", await OkAsync("runs", "show", "codes"));
        Assert.DoesNotContain("Outdated", await OkAsync("runs", "show", "tables"));
    }

    /// <summary>Five levels that scatter by 4.03 m/s miss the mean of the others by 5.04, so an error of 6 is a skill of −0.42.</summary>
    [Fact]
    public async Task A_map_of_the_first_release_that_has_no_skill_says_so_with_every_design_value()
    {
        await LoadDumpAsync("0.1.0");
        await using var connection = new NpgsqlConnection($"{Address};Pooling=false");
        await connection.OpenAsync();
        await connection.ExecuteAsync("UPDATE result.variogram SET rmse_ms = 6");

        await OkAsync("export", "map", "--out", "map", "--format", "csv");
        await OkAsync("run", DesignJob("sites: {run: map}\nheights_m: 10"), "--out", "tables", "--format", "csv");
        await using var served = await Served.StartAsync(Tool);
        var site = JsonNode.Parse(await served.Http.GetStringAsync("sites/Brasov?run=map"));

        Assert.Contains("skill is -0.42, so between the stations it is worse", File.ReadAllText(Scratch.PathOf("map/summary.txt")));
        Assert.Equal("no-skill", Assert.Single(Table("tables/localities.csv"))["note"]);
        Assert.Equal("no-skill", (string)site["note"]);
    }

    [Fact]
    public async Task A_run_that_the_first_release_left_open_is_computed_afresh_from_its_stored_inputs()
    {
        var folder = await LoadDumpAsync("0.1.0");
        Assert.Contains("windpipeline runs resume", await RefusedAsync("runs", "wait", "open-towns"));

        var towns = await Tool.RunAsync("runs", "resume", "open-towns", "--out", "towns", "--format", "csv");
        await OkAsync("runs", "resume", "open-map", "--out", "map", "--format", "csv");

        Assert.Contains("computes it afresh from its stored inputs", towns.Errors);
        Assert.Contains("Outdated values", towns.Errors);
        Assert.Equal(File.ReadAllText($"{folder}/3/profiles.csv"), File.ReadAllText(Scratch.PathOf("towns/profiles.csv")));
        Assert.Equal(File.ReadAllText($"{folder}/1/maxima.csv"), File.ReadAllText(Scratch.PathOf("map/maxima.csv")));
    }

    /// <returns>The folder of the release's own files.</returns>
    private async Task<string> LoadDumpAsync(string release)
    {
        var folder = Directory.CreateDirectory(Scratch.PathOf(release)).FullName;
        await using var archive = new GZipStream(
            File.OpenRead(Checkout.PathOf($"tests/Fixtures/releases/{release}.tar.gz")),
            CompressionMode.Decompress
        );
        await TarFile.ExtractToDirectoryAsync(archive, folder, overwriteFiles: false);

        await using var connection = new NpgsqlConnection($"{Address};Pooling=false");
        await connection.OpenAsync();
        await connection.ExecuteAsync(File.ReadAllText($"{folder}/dump.sql"));
        return folder;
    }
}
