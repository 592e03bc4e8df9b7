using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace WindPipeline.Store.Catalogue;

/// <summary>Keeps datasets and the names that users give them.</summary>
public sealed class DatasetCatalogue(Database database)
{
    /// <summary>Makes <paramref name="name"/> stand for a dataset. If it does already, nothing changes.</summary>
    /// <param name="next">Makes the dataset from the one that the name stands for now, if any. Loads of one name take turns.</param>
    public Task<(DatasetVersion Version, bool IsNew)> PublishAsync(
        string kind,
        string name,
        Func<Dataset?, (Dataset Dataset, IReadOnlyList<SourceFile> Files)> next,
        CancellationToken cancel
    ) =>
        database.UseAsync(
            async connection =>
            {
                await using var transaction = await connection.BeginTransactionAsync(cancel);
                await connection.ExecuteAsync("SELECT pg_advisory_xact_lock(hashtext($1), hashtext($2))", kind, name);
                await using var catalogue = new CatalogueContext(connection);
                await catalogue.Database.UseTransactionAsync(transaction, cancel);
                var latest = await LatestAsync(connection, kind, name);
                var (dataset, files) = next(
                    latest is null ? null : await catalogue.Datasets.SingleAsync(known => known.Sha256 == latest.Sha256, cancel)
                );
                if (latest?.Sha256 == dataset.Sha256)
                {
                    return (latest, false);
                }

                await KeepAsync(connection, dataset);
                var version = new DatasetVersion
                {
                    Kind = dataset.Kind,
                    Name = name,
                    Version = (latest?.Version ?? 0) + 1,
                    Sha256 = dataset.Sha256,
                    Files = files,
                };
                catalogue.DatasetVersions.Add(version);
                await catalogue.SaveChangesAsync(cancel);
                await transaction.CommitAsync(cancel);
                return (version, true);
            },
            cancel
        );

    public Task<DatasetVersion?> LatestAsync(string kind, string name, CancellationToken cancel) =>
        database.UseAsync(connection => LatestAsync(connection, kind, name), cancel);

    /// <summary>Every version of every name.</summary>
    public Task<List<DatasetVersion>> ListAsync(CancellationToken cancel) =>
        database.UseCatalogueAsync(
            catalogue => catalogue.DatasetVersions.OrderBy(v => v.Kind).ThenBy(v => v.Name).ThenBy(v => v.Version).ToListAsync(cancel),
            cancel
        );

    public Task<List<string>> NamesAsync(string kind, CancellationToken cancel) =>
        database.UseAsync(
            connection =>
                connection.QueryAsync(
                    "SELECT DISTINCT name FROM pipeline.dataset_versions WHERE kind = $1 ORDER BY name",
                    row => row.GetString(0),
                    kind
                ),
            cancel
        );

    public async Task<Dataset> ReadAsync(string sha256, CancellationToken cancel) =>
        (
            await database.UseAsync(
                connection =>
                    connection.QueryAsync(
                        "SELECT kind, content FROM pipeline.datasets WHERE sha256 = $1",
                        row => new Dataset
                        {
                            Sha256 = sha256,
                            Kind = row.GetString(0),
                            Content = row.GetString(1),
                        },
                        sha256
                    ),
                cancel
            )
        )[0];

    internal static Task KeepAsync(NpgsqlConnection connection, Dataset dataset) =>
        connection.ExecuteAsync(
            "INSERT INTO pipeline.datasets (sha256, kind, content) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING",
            dataset.Sha256,
            dataset.Kind,
            dataset.Content
        );

    private static async Task<DatasetVersion?> LatestAsync(NpgsqlConnection connection, string kind, string name)
    {
        var latest = await connection.QueryAsync(
            "SELECT version, sha256, files::text, loaded_at FROM pipeline.dataset_versions WHERE (kind, "
                + "name) = ($1, $2) ORDER BY 1 DESC LIMIT 1",
            row => new DatasetVersion
            {
                Kind = kind,
                Name = name,
                Version = row.GetInt32(0),
                Sha256 = row.GetString(1),
                Files = SourceFile.FromJson(row.GetString(2)),
                LoadedAt = row.GetDateTime(3),
            },
            kind,
            name
        );
        return latest.SingleOrDefault();
    }
}
