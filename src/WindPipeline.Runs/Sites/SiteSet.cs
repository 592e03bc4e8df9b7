using WindPipeline.Engine.Sites;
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
        new(
            new Gazetteer(SiteTable.Read(files, notices)),
            $"the table {string.Join(", ", files.Select(file => file.Name))}",
            [.. files.Select(Source)]
        );

    /// <summary>The latest set ingested under <paramref name="name"/>; for "romania", failing that, the bundled one. Else null.</summary>
    public static async Task<SiteSet?> NamedAsync(string name, Workspace workspace, CancellationToken cancel)
    {
        if (await DatasetName.FindAsync(SiteDataset.Kind, name, workspace, cancel) is var (version, dataset))
        {
            var sites = SiteDataset.Read(dataset);
            return new SiteSet(new Gazetteer(sites), $"the ingested set {version.Name}, version {version.Version}", version.Files);
        }

        return Names.Fold(name) == Romania.SetName ? Bundled : null;
    }

    /// <summary>The names that <see cref="NamedAsync"/> knows.</summary>
    public static async Task<IEnumerable<string>> NamesAsync(Workspace workspace, CancellationToken cancel) =>
        (await DatasetName.AllAsync(SiteDataset.Kind, workspace, cancel)).Prepend(Romania.SetName).Distinct();

    public PlannedInput AsInput() => new("sites", SiteDataset.Of(Sites), Description, Files);
}
