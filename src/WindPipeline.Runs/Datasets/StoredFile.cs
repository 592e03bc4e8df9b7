using System.Text.Json;
using WindPipeline.Ingest.Text;
using WindPipeline.Runs.Planning;
using WindPipeline.Store.Catalogue;

namespace WindPipeline.Runs.Datasets;

/// <summary>A small file kept as it came, for a job to name in place of a path: a stations table, say, or a region.</summary>
internal sealed record StoredFile(string Name, byte[] Bytes)
{
    public const string Kind = "files";

    private const int MostMegabytes = 50;

    public static Dataset From(InputFile file) =>
        file.Bytes(MostMegabytes) is [_, ..] bytes
            ? Dataset.Of(Kind, JsonSerializer.Serialize(new StoredFile(Path.GetFileName(file.Name), bytes), StoredRun.Json))
            : throw file.Whole.Error("The file is empty.");

    public static InputFile Open(Dataset dataset) =>
        JsonSerializer.Deserialize<StoredFile>(dataset.Content, StoredRun.Json) is var (name, bytes)
            ? InputFile.FromBytes(name, bytes)
            : throw new InvalidDataException();
}
