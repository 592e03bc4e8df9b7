using System.Text.Json;
using System.Text.Json.Nodes;
using WindPipeline.Cli.Terminal;
using WindPipeline.Store.Catalogue;

namespace WindPipeline.Cli.Commands;

/// <summary>Prints runs, for people and as JSON.</summary>
internal static class RunView
{
    public static void List(IReadOnlyList<Run> runs, bool json)
    {
        if (json)
        {
            Say.Json(runs.Select(Outline));
            return;
        }

        Say.Columns(
        [
            ["RUN", "NAME", "KIND", "STATUS", "UNITS", "STARTED (UTC)", "FINISHED (UTC)"],
            .. runs.Select(run => new[] { $"{run.Id}", run.Name, run.Kind, run.Status.Word(), $"{run.UnitsDone}/{run.UnitsTotal}", Time(run.StartedAt), Time(run.FinishedAt) }),
        ]);
    }

    public static void Show(Run run, bool json)
    {
        var inputs = run.Inputs.OrderBy(input => input.Role, StringComparer.Ordinal).ToList();
        if (json)
        {
            var all = Outline(run);
            all["seed"] = run.Seed;
            all["inputs"] = JsonSerializer.SerializeToNode(inputs.Select(input => new { input.Role, input.Description, input.Sha256, input.Files }), Say.JsonStyle);
            all["notices"] = JsonSerializer.SerializeToNode(run.Notices);
            all["job"] = run.JobText;
            Say.Json(all);
            return;
        }

        List<string[]> rows =
        [
            ["Run", $"{run.Id}: {run.Name} ({run.Kind})"],
            ["Status", $"{run.Status.Word()}, {run.UnitsDone} of {run.UnitsTotal} units done"],
            ["Error", run.Error ?? ""],
            ["Submitted (UTC)", Time(run.SubmittedAt)],
            ["Started (UTC)", Time(run.StartedAt)],
            ["Finished (UTC)", Time(run.FinishedAt)],
            ["Engine", $"{run.EngineVersion}, seed {run.Seed}"],
            ["Files", run.OutputFolder ?? ""],
            .. inputs.SelectMany(input => input.Files.Select(file => new[] { "", $"from {file.Name}, SHA-256 {file.Sha256}" })
                .Prepend([$"Input {input.Role}", $"{input.Description}, SHA-256 {input.Sha256}"])),
            .. run.Notices.Select(notice => new[] { "Notice", notice }),
        ];
        Say.Columns(rows.FindAll(row => row[1].Length > 0));
        Say.Result($"\n{run.JobText.TrimEnd()}");
    }

    private static JsonObject Outline(Run run) => JsonSerializer.SerializeToNode(
        new { RunId = run.Id, run.Name, run.Kind, Status = run.Status.Word(), run.SubmittedAt, run.StartedAt, run.FinishedAt, run.UnitsDone, run.UnitsTotal, run.EngineVersion, run.Error },
        Say.JsonStyle)!.AsObject();

    private static string Time(DateTime? time) => $"{time:yyyy-MM-dd HH:mm:ss}";
}
