using System.Text.Json;
using WindPipeline.Ingest.Text;
using WindPipeline.Runs.Planning;
using WindPipeline.Store.Catalogue;

namespace WindPipeline.Runs.Datasets;

/// <summary>A small file kept as it came, for a job to name in place of a path: a stations table, say, or a region.</summary>
internal sealed record StoredFile(string Name, byte[] Bytes)
{
    public const string Kind = "files";

    private const int MostBytes = 50_000_000;

    public static Dataset From(InputFile file) => file.Head(MostBytes + 1) is { Length: > 0 and <= MostBytes } bytes
        ? Dataset.Of(Kind, JsonSerializer.Serialize(new StoredFile(Path.GetFileName(file.Name), bytes), StoredRun.Json))
        : throw file.Whole.Error($"A stored file must hold something, and at most {MostBytes / 1_000_000} MB.");

    public static InputFile Open(Dataset dataset) =>
        JsonSerializer.Deserialize<StoredFile>(dataset.Content, StoredRun.Json) is var (name, bytes) ? InputFile.FromBytes(name, bytes) : throw new InvalidDataException();
}
