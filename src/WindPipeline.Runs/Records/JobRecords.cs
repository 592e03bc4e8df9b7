using WindPipeline.Ingest.Records;
using WindPipeline.Ingest.Text;
using WindPipeline.Runs.Planning;
using WindPipeline.Runs.Sites;

namespace WindPipeline.Runs.Records;

/// <summary>Reads a job's <c>records</c> key, and the keys that say how to read plain tables.</summary>
public static class JobRecords
{
    internal static readonly string[] Keys = ["records", "columns", "date_order"];

    /// <summary>Reads <c>date_order</c>.</summary>
    public static RecordOptions Options(Fields fields, IReadOnlyDictionary<string, string> columns) =>
        new(columns, fields.Choice("date_order", "dmy", "mdy") is { } order ? order == "dmy" : null);

    internal static async Task<RecordSet> ReadAsync(PlanContext context, CancellationToken cancel)
    {
        var job = context.Job.Root;
        var columns = job.Map("columns", [.. RecordTable.Columns]);
        var options = Options(
            job,
            RecordTable.Columns.Where(name => columns?.Has(name) == true).ToDictionary(name => name, name => columns!.RequiredText(name))
        );
        var (sets, files) = (new List<RecordSet>(), new List<InputFile>());
        foreach (
            var item in job.List("records")
                ?? throw job.Position.Error("records is missing. Give paths, patterns or an ingested set's name, or return_levels instead.")
        )
        {
            var text = item.Text ?? throw item.Position.Error("Each item of records must be a path, a pattern or an ingested set's name.");
            if (await RecordSet.NamedAsync(text, context.Workspace, cancel) is { } named)
            {
                sets.Add(named);
            }
            else
            {
                files.AddRange(
                    context.IsPath(text)
                        ? context.OpenAll(text, item.Position)
                        : throw item.Position.Absent(
                            "There is no file and no ingested set of records "
                                + $"'{text}'.{Names.Suggest(text, await DatasetName.AllAsync(RecordSet.Kind, context.Workspace, cancel))}"
                        )
                );
            }
        }

        return RecordSet.Join(files.Count == 0 ? sets : [.. sets, RecordSet.Read(files, options, context.Notices)]);
    }
}
