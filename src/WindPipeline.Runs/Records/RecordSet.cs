using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using WindPipeline.Engine.Stations;
using WindPipeline.Ingest.Records;
using WindPipeline.Ingest.Text;
using WindPipeline.Runs.Planning;
using WindPipeline.Runs.Sites;
using WindPipeline.Store;
using WindPipeline.Store.Catalogue;
using WindPipeline.Store.Records;

namespace WindPipeline.Runs.Records;

/// <summary>What is known of one station's records in one file, without reading them again.</summary>
/// <param name="Line">Where the station's location, or else its first record, stands.</param>
public sealed record SeriesSummary(
    string Station,
    string Format,
    string File,
    int Line,
    Measure Gust,
    Measure Sustained,
    string? Name,
    double? Latitude,
    double? Longitude,
    double? MastHeightM,
    int Count,
    int Gusts,
    int Sustaineds,
    Span ShortestSpan,
    Span LongestSpan,
    DateTime First,
    DateTime Last
);

/// <param name="Key">Under which the store keeps its records.</param>
/// <param name="Name">Without its folder, so that a dataset is the same from wherever it is loaded.</param>
public sealed record FileSummary(string Key, string Name, string Sha256, IReadOnlyList<SeriesSummary> Series);

/// <summary>Files of station records. The dataset is their summaries; the records themselves are kept file by file.</summary>
public sealed record RecordSet(IReadOnlyList<FileSummary> Files, string Description, IReadOnlyList<RecordSource> Unstored)
{
    public const string Kind = "records";

    /// <summary>Raise it when a reader would give other records for the same bytes.</summary>
    private const int ReaderVersion = 1;

    public IEnumerable<SeriesSummary> Series => Files.SelectMany(file => file.Series);

    /// <summary>Reads and checks the files, and stores nothing.</summary>
    public static RecordSet Read(IEnumerable<InputFile> files, RecordOptions options, ICollection<string> notices)
    {
        var readers = Readers(files, options, notices);
        return new RecordSet(
            [.. readers.Select(reader => reader.Summary)],
            Described(readers),
            [.. readers.Select(reader => reader.Source)]
        );
    }

    /// <summary>Checks and stores the files in one pass, and makes <paramref name="name"/> stand for them.</summary>
    public static async Task<(RecordSet Set, DatasetVersion Version, bool IsNew)> IngestAsync(
        Database database,
        string name,
        IEnumerable<InputFile> files,
        RecordOptions options,
        bool adds,
        ICollection<string> notices,
        CancellationToken cancel
    )
    {
        var readers = Readers(files, options, notices);
        await database.Records.KeepAsync([.. readers.Select(reader => reader.Source)], cancel);
        var set = new RecordSet([], Described(readers), []);
        var (version, isNew) = await database.Datasets.PublishAsync(
            Kind,
            name,
            latest =>
            {
                var earlier = adds && latest is not null ? FilesOf(latest) : [];
                var kept = earlier.Where(file =>
                    !readers.Exists(reader => reader.Summary.Name == file.Name || reader.Summary.Key == file.Key)
                );
                set = set with
                {
                    Files = [.. kept.Concat(readers.Select(reader => reader.Summary)).OrderBy(file => file.Name, StringComparer.Ordinal)],
                };
                var input = set.AsInput();
                return (input.Dataset, input.Files);
            },
            cancel
        );
        return (set, version, isNew);
    }

    /// <summary>The latest set ingested under <paramref name="name"/>; null if there is none.</summary>
    public static async Task<RecordSet?> NamedAsync(string name, Workspace workspace, CancellationToken cancel) =>
        await DatasetName.FindAsync(Kind, name, workspace, cancel) is var (version, dataset)
            ? new RecordSet(FilesOf(dataset), $"the ingested set {version.Name}, version {version.Version}", [])
            : null;

    public static RecordSet Join(IReadOnlyList<RecordSet> sets) =>
        new(
            [.. sets.SelectMany(set => set.Files).DistinctBy(file => file.Key)],
            string.Join(" and ", sets.Select(set => set.Description)),
            [.. sets.SelectMany(set => set.Unstored)]
        );

    public PlannedInput AsInput() =>
        PlannedInput.Of("records", Kind, Files, Description, [.. Files.Select(file => new SourceFile(file.Name, file.Sha256))]) with
        {
            Records = Unstored,
        };

    private static List<FileSummary> FilesOf(Dataset dataset) =>
        JsonSerializer.Deserialize<List<FileSummary>>(dataset.Content, StoredRun.Json)!;

    private static string Described(List<RecordReader> readers) =>
        readers is [var only] ? $"the file {only.Summary.Name}" : $"{readers.Count} files of records";

    private static List<RecordReader> Readers(IEnumerable<InputFile> files, RecordOptions options, ICollection<string> notices)
    {
        var how =
            $"{ReaderVersion} {options.DayFirst} {string.Join(' ', options.Columns.OrderBy(pair => pair.Key, StringComparer.Ordinal))}";
        var readers = new Dictionary<string, RecordReader>();
        foreach (var file in files.DistinctBy(file => file.Name).OrderBy(file => Path.GetFileName(file.Name), StringComparer.Ordinal))
        {
            var sha256 = file.Sha256();
            var key = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{sha256} {file.CodePage} {how}")));
            if (!readers.TryAdd(key, new RecordReader(file, key, sha256, options, notices)))
            {
                notices.Add(file.Whole.Say("This is a duplicate of another file, byte for byte, and is read once."));
            }
        }

        return [.. readers.Values];
    }
}
