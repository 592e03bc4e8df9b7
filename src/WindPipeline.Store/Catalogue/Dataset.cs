using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace WindPipeline.Store.Catalogue;

/// <summary>Checked input, found by the hash of its content and never changed.</summary>
public sealed class Dataset
{
    public required string Sha256 { get; init; }

    public required string Kind { get; init; }

    /// <summary>JSON, which is the same however the user's file was saved.</summary>
    public required string Content { get; init; }

    public static Dataset Of(string kind, string content) =>
        new()
        {
            Kind = kind,
            Content = content,
            Sha256 = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(content))),
        };
}

/// <summary>A file that a dataset was read from.</summary>
public sealed record SourceFile(string Name, string Sha256)
{
    internal static string ToJson(IReadOnlyList<SourceFile> files) => JsonSerializer.Serialize(files, JsonSerializerOptions.Web);

    internal static IReadOnlyList<SourceFile> FromJson(string json) =>
        JsonSerializer.Deserialize<List<SourceFile>>(json, JsonSerializerOptions.Web)!;
}

/// <summary>What a name stood for from a certain time on. A job that uses the name gets the latest version.</summary>
public sealed class DatasetVersion
{
    public required string Kind { get; init; }

    public required string Name { get; init; }

    /// <summary>From 1.</summary>
    public int Version { get; init; }

    public required string Sha256 { get; init; }

    public required IReadOnlyList<SourceFile> Files { get; init; }

    public DateTime LoadedAt { get; init; }
}

/// <summary>A dataset as one run used it.</summary>
public sealed class RunInput
{
    public long RunId { get; init; }

    /// <summary>The job's key that asked for it, such as "sites".</summary>
    public required string Role { get; init; }

    public required string Sha256 { get; init; }

    public required string Description { get; init; }

    public required IReadOnlyList<SourceFile> Files { get; init; }
}
