using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;

namespace WindPipeline.Store.Access;

/// <summary>Makes, checks and revokes keys. A key is 256 random bits, so a fast hash without a salt cannot be reversed.</summary>
public sealed class AccessKeys(Database database)
{
    /// <returns>The key, which cannot be had again; null if a key of that name is in force.</returns>
    public async Task<string?> AddAsync(string name, bool canWrite, CancellationToken cancel)
    {
        var key = $"wp_{Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32))}";
        await database.UseAsync(
            connection =>
                connection.ExecuteAsync(
                    "INSERT INTO pipeline.access_keys (sha256, name, can_write, created_at) VALUES ($1, "
                        + "$2, $3, now()) ON CONFLICT DO NOTHING",
                    Hash(key),
                    name,
                    canWrite
                ),
            cancel
        );
        return await CanWriteAsync(key, cancel) is null ? null : key;
    }

    /// <summary>Null if the key is unknown or revoked.</summary>
    public async Task<bool?> CanWriteAsync(string key, CancellationToken cancel) =>
        (
            await database.UseAsync(
                connection =>
                    connection.QueryAsync(
                        "SELECT can_write FROM pipeline.access_keys WHERE sha256 = $1 AND revoked_at IS NULL",
                        row => (bool?)row.GetBoolean(0),
                        Hash(key)
                    ),
                cancel
            )
        ).SingleOrDefault();

    /// <returns>Whether a key of that name was in force.</returns>
    public async Task<bool> RevokeAsync(string name, CancellationToken cancel) =>
        await database.UseAsync(
            connection =>
                connection.ExecuteAsync("UPDATE pipeline.access_keys SET revoked_at = now() WHERE name = $1 AND revoked_at IS NULL", name),
            cancel
        ) > 0;

    public Task<List<AccessKey>> ListAsync(CancellationToken cancel) =>
        database.UseCatalogueAsync(catalogue => catalogue.AccessKeys.OrderBy(key => key.CreatedAt).ToListAsync(cancel), cancel);

    private static string Hash(string key) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)));
}
