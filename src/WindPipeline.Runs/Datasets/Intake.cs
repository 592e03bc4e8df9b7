using WindPipeline.Ingest.Codes;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Records;
using WindPipeline.Ingest.Text;
using WindPipeline.Runs.Records;
using WindPipeline.Runs.Sites;
using WindPipeline.Store;
using WindPipeline.Store.Catalogue;

namespace WindPipeline.Runs.Datasets;

/// <summary>What a load has brought about.</summary>
/// <param name="Content">What the dataset holds, as a phrase.</param>
public sealed record Loaded(DatasetVersion Version, bool IsNew, string Content)
{
    public DatasetPublished Event => new(Version.Kind, Version.Name, Version.Version, Version.Sha256);
}

/// <summary>Files on their way to becoming a named dataset, from a command, an upload or the inbox.</summary>
public sealed record Intake(string Kind, string Name, IReadOnlyList<InputFile> Files)
{
    public static IReadOnlyList<string> Kinds { get; } = [RecordSet.Kind, SiteDataset.Kind, CodeTableSet.Kind, StoredFile.Kind];

    public RecordOptions Options { get; init; } = new(new Dictionary<string, string>(), null);

    /// <summary>For records: the set keeps its other files, and only those of the same name are replaced.</summary>
    public bool Adds { get; init; }

    /// <summary>Reads the files, and stores nothing.</summary>
    /// <exception cref="InputException">Something in them is wrong.</exception>
    public void Check()
    {
        DatasetName.Check(Name);
        if (Kind == RecordSet.Kind)
        {
            RecordSet.Read(Files, Options, []);
        }
        else
        {
            Read([]);
        }
    }

    /// <exception cref="InputException">Something in the files is wrong. Nothing is stored.</exception>
    public async Task<Loaded> LoadAsync(Workspace workspace, ICollection<string> notices, CancellationToken cancel)
    {
        var name = DatasetName.Check(Name);
        if (Kind == RecordSet.Kind)
        {
            var (set, version, isNew) = await RecordSet.IngestAsync(
                await workspace.OpenAsync(cancel),
                name,
                Files,
                Options,
                Adds,
                notices,
                cancel
            );
            var stations = set.Series.DistinctBy(series => RecordSeries.KeyOf(series.Station)).Count();
            return new Loaded(
                version,
                isNew,
                $"{set.Series.Sum(series => (long)series.Count):N0} records of "
                    + $"{Names.Counted(stations, "station")} "
                    + $"({string.Join(", ", set.Series.Select(series => series.Format).Distinct())})"
            );
        }

        var (dataset, content) = Read(notices);
        var published = await (await workspace.OpenAsync(cancel)).Datasets.PublishAsync(
            Kind,
            name,
            _ => (dataset, [.. Files.Select(SiteSet.Source)]),
            cancel
        );
        return new Loaded(published.Version, published.IsNew, content);
    }

    private (Dataset Dataset, string Content) Read(ICollection<string> notices) =>
        Kind switch
        {
            SiteDataset.Kind when SiteSet.FromTables(Files, notices).Sites is var sites => (
                SiteDataset.Of(sites),
                Names.Counted(sites.Count, "site")
            ),
            CodeTableSet.Kind when AmendmentTable.Read(Files, notices) is var amendment => (
                CodeTableSet.DatasetOf(amendment),
                $"{Names.Counted(amendment.Rows.Count, "row")} of coefficients and {Names.Counted(amendment.Terrains.Count, "terrain")}"
            ),
            StoredFile.Kind => Files is [var only]
                ? (StoredFile.From(only), $"the file {Path.GetFileName(only.Name)}")
                : throw new InputException("A name stands for one stored file."),
            _ => throw new InputException($"kind is '{Kind}', but must be one of {string.Join(", ", Kinds)}."),
        };
}
