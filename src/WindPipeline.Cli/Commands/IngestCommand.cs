using System.CommandLine;
using WindPipeline.Cli.Terminal;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Records;
using WindPipeline.Ingest.Text;
using WindPipeline.Runs.Records;
using WindPipeline.Runs.Sites;
using WindPipeline.Store.Catalogue;

namespace WindPipeline.Cli.Commands;

internal static class IngestCommand
{
    public static readonly Option<string> Encoding = new("--encoding") { Description = "The code page of files that are not Unicode. Default: windows-1250.", HelpName = "NAME" };

    private static readonly Argument<string[]> Files = new("FILE") { Description = "One or more files.", Arity = ArgumentArity.OneOrMore };

    private static readonly Option<string> Name = new("--name")
    {
        Description = "The name by which jobs ask for the dataset. Loading other content under it makes a new version.",
        HelpName = "NAME",
        Required = true,
    };

    private static readonly Option<string[]> Column = new("--column") { Description = "A plain table's own header for a column, such as gust_kn=Rafala. May be repeated.", HelpName = "OURS=THEIRS" };
    private static readonly Option<string> DateOrder = new("--date-order") { Description = "How to read a date such as 01/02/2024, where no other date settles it.", HelpName = "dmy|mdy" };

    public static Command Create() => new("ingest", "Load a dataset, for jobs to use by name.")
    {
        new Command("records", "Load station records: KNMI, DWD and NOAA files or plain tables, zipped or gzipped too.")
        {
            Files, Name, Encoding, Column, DateOrder,
        }.Does(async (parsed, workspace, cancel) =>
        {
            var (name, notices, files) = (DatasetName.Check(parsed.GetRequiredValue(Name)), new List<string>(), FilesOf(parsed));
            var options = JobRecords.Options(new OptionFields(parsed), ColumnsOf(parsed));
            var (set, version, isNew) = await RecordSet.IngestAsync(await workspace.OpenAsync(cancel), name, files, options, notices, cancel);
            Say.Lines(notices.Distinct());
            return Loaded(version, isNew, $"{set.Series.Sum(series => (long)series.Count):N0} records of {set.Series.DistinctBy(series => RecordSeries.KeyOf(series.Station)).Count()} " +
                $"stations ({string.Join(", ", set.Series.Select(series => series.Format).Distinct())})");
        }),
        new Command("sites", "Load tables (CSV or xlsx) with the columns locality and qb_kpa or vb_ms. The name romania replaces the bundled table in this workspace's jobs.")
        {
            Files, Name, Encoding,
        }.Does(async (parsed, workspace, cancel) =>
        {
            var (name, notices) = (DatasetName.Check(parsed.GetRequiredValue(Name)), new List<string>());
            var set = SiteSet.FromTables(FilesOf(parsed), notices);
            Say.Lines(notices);
            var (version, isNew) = await (await workspace.OpenAsync(cancel)).Datasets.PublishAsync(name, SiteDataset.Of(set.Sites), set.Files, cancel);
            return Loaded(version, isNew, $"{set.Sites.Count} sites");
        }),
    };

    private static int Loaded(DatasetVersion version, bool isNew, string content)
    {
        Say.Result($"{version.Name}, version {version.Version}: {content}{(isNew ? "" : ", unchanged")}. SHA-256 {version.Sha256}");
        return ExitCode.Done;
    }

    private static Dictionary<string, string> ColumnsOf(ParseResult parsed)
    {
        var columns = new Dictionary<string, string>();
        foreach (var pair in parsed.GetValue(Column) ?? [])
        {
            if (pair.Split('=', 2) is not [var ours, [_, ..] theirs] || !RecordTable.Columns.Contains(ours) || !columns.TryAdd(ours, theirs))
            {
                throw new InputException($"--column is '{pair}', but must be OURS=THEIRS, once for each of {string.Join(", ", RecordTable.Columns)}.");
            }
        }

        return columns;
    }

    private static List<InputFile> FilesOf(ParseResult parsed) =>
        [.. parsed.GetRequiredValue(Files).SelectMany(pattern => FilePatterns.Expand(pattern, Position.CommandLine)).Select(path => InputFile.FromPath(path, Position.CommandLine) with { CodePage = parsed.GetValue(Encoding) })];
}
