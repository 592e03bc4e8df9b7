using WindPipeline.Engine.Sites;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Sites;
using WindPipeline.Ingest.Text;
using WindPipeline.Runs.Planning;
using WindPipeline.Store;
using WindPipeline.Store.Catalogue;

namespace WindPipeline.Runs.Sites;

/// <summary>Sites, and where they came from.</summary>
public sealed record SiteSet(Gazetteer Gazetteer, string Description, IReadOnlyList<SourceFile> Files)
{
    public IReadOnlyList<Site> Sites => Gazetteer.Sites;

    public static SiteSet Bundled => new(Romania.Localities, "the bundled Romanian localities", [Source(Romania.LocalitiesFile)]);

    public static SourceFile Source(InputFile file) => new(file.Name, file.Sha256());

    /// <summary>The sites of one or more tables together.</summary>
    public static SiteSet FromTables(IReadOnlyList<InputFile> files, ICollection<string> notices) =>
        new(new Gazetteer(SiteTable.Read(files, notices)), $"the table {string.Join(", ", files.Select(file => file.Name))}", [.. files.Select(Source)]);

    /// <summary>The latest set ingested under <paramref name="name"/>; for "romania", failing that, the bundled one. Else null.</summary>
    public static async Task<SiteSet?> NamedAsync(string name, Workspace workspace, CancellationToken cancel)
    {
        var datasets = workspace.Exists ? (await workspace.OpenAsync(cancel)).Datasets : null;
        if (datasets is not null && await datasets.LatestAsync(SiteDataset.Kind, DatasetName.Fold(name), cancel) is { } version)
        {
            var sites = SiteDataset.Read(await datasets.ReadAsync(version.Sha256, cancel));
            return new SiteSet(new Gazetteer(sites), $"the ingested set {version.Name}, version {version.Version}", version.Files);
        }

        return Names.Fold(name) == Romania.SetName ? Bundled : null;
    }

    /// <summary>The names that <see cref="NamedAsync"/> knows.</summary>
    public static async Task<IEnumerable<string>> NamesAsync(Workspace workspace, CancellationToken cancel) =>
        (workspace.Exists ? await (await workspace.OpenAsync(cancel)).Datasets.NamesAsync(SiteDataset.Kind, cancel) : []).Prepend(Romania.SetName).Distinct();

    public PlannedInput AsInput() => new("sites", SiteDataset.Of(Sites), Description, Files);
}

/// <summary>The names under which datasets are ingested.</summary>
public static class DatasetName
{
    public static string Fold(string name) => name.Trim().ToLowerInvariant();

    /// <exception cref="InputException">A job could take the name for a path.</exception>
    public static string Check(string name) => name.Length is > 0 and <= 100 && name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_')
        ? Fold(name)
        : throw Position.CommandLine.Error($"--name is '{name}', but must be 1 to 100 letters, digits, hyphens or underscores.");
}
