namespace WindPipeline.Store.Access;

/// <summary>Lets its bearer use the HTTP routes. Only its hash is kept.</summary>
public sealed class AccessKey
{
    public required string Sha256 { get; init; }

    public required string Name { get; init; }

    public bool CanWrite { get; init; }

    public DateTime CreatedAt { get; init; }

    public DateTime? RevokedAt { get; init; }
}
