using System.CommandLine;
using WindPipeline.Cli.Terminal;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Text;
using WindPipeline.Runs.Sites;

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

    public static Command Create() => new("ingest", "Load a dataset, for jobs to use by name.")
    {
        new Command("sites", "Load tables (CSV or xlsx) with the columns locality and qb_kpa or vb_ms. The name romania replaces the bundled table in this workspace's jobs.")
        {
            Files, Name, Encoding,
        }.Does(async (parsed, workspace, cancel) =>
        {
            var (name, notices) = (DatasetName.Check(parsed.GetRequiredValue(Name)), new List<string>());
            var set = SiteSet.FromTables(FilesOf(parsed), notices);
            Say.Lines(notices);
            var (version, isNew) = await (await workspace.OpenAsync(cancel)).Datasets.PublishAsync(name, SiteDataset.Of(set.Sites), set.Files, cancel);
            Say.Result($"{name}, version {version.Version}: {set.Sites.Count} sites{(isNew ? "" : ", unchanged")}. SHA-256 {version.Sha256}");
            return ExitCode.Done;
        }),
    };

    private static List<InputFile> FilesOf(ParseResult parsed) =>
        [.. parsed.GetRequiredValue(Files).Select(path => InputFile.FromPath(path, Position.CommandLine) with { CodePage = parsed.GetValue(Encoding) })];
}
