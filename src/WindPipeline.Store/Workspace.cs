using Npgsql;
using WindPipeline.Store.Embedded;

namespace WindPipeline.Store;

/// <summary>Where a command's database is: an outside server, or a private one in a folder. Nothing starts until it is asked for.</summary>
/// <param name="server">An outside server; null for the embedded one.</param>
/// <param name="say">Told of slow one-time steps.</param>
public sealed class Workspace(string folder, NpgsqlConnectionStringBuilder? server, Action<string> say) : IAsyncDisposable
{
    /// <summary>One segment of the server's log of changes.</summary>
    private const long LeastFreeBytes = 16 << 20;

    private EmbeddedServer? embedded;
    private Database? database;

    /// <summary>False where opening would only create an empty database.</summary>
    public bool Exists => server is not null || EmbeddedServer.ExistsIn(folder);

    /// <summary>Starts or joins the server, and brings its schema up to date.</summary>
    public async Task<Database> OpenAsync(CancellationToken cancel)
    {
        if (server is null)
        {
            embedded ??= await EmbeddedServer.JoinAsync(folder, BinarySettings.FromEnvironment(), say, cancel);
        }

        return database ??= await Database.OpenAsync(server ?? embedded!.Connection, cancel);
    }

    public async ValueTask DisposeAsync()
    {
        if (database is not null)
        {
            await database.DisposeAsync();
        }

        if (embedded is not null)
        {
            // PostgreSQL has many ways to fail on a full disk, and not all of them say so.
            if (Directory.Exists(folder) && new DriveInfo(Path.GetFullPath(folder)).AvailableFreeSpace < LeastFreeBytes)
            {
                say($"The disk that holds {folder} is full. Make room on it.");
            }

            await embedded.DisposeAsync();
        }
    }
}
