using System.Diagnostics;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using Npgsql;

namespace WindPipeline.Store.Embedded;

/// <summary>
/// One command's share in a workspace's private PostgreSQL. The first command starts the server and the last one stops it.
/// Two file locks arrange that: every user holds <c>users.lock</c> shared, and whoever joins or leaves holds <c>gate.lock</c> alone.
/// The kernel drops both when a process dies.
/// </summary>
public sealed class EmbeddedServer : IAsyncDisposable
{
    private const string Role = "windpipeline";
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    private readonly string home;
    private readonly Cluster cluster;
    private readonly FileStream membership;
    private readonly Process? watchdog;

    private EmbeddedServer(string home, Cluster cluster)
    {
        (this.home, this.cluster) = (home, cluster);
        membership = FileLock.Shared(Users(home));
        watchdog = Watchdog.Start(Gate(home), Users(home), cluster.StopCommand);
    }

    /// <summary>A socket in a folder that only the server's account may enter, and a password that only the owner may read.</summary>
    public NpgsqlConnectionStringBuilder Connection { get; } =
        new()
        {
            Username = Role,
            Database = Role,
            Port = Cluster.Port,
        };

    public static bool ExistsIn(string workspace) => Cluster.MajorVersionIn(Home(workspace)) is not null;

    /// <summary>Joins the workspace's server, creating and starting it as needed.</summary>
    /// <exception cref="StoreException">It cannot be created or started.</exception>
    public static async Task<EmbeddedServer> JoinAsync(
        string workspace,
        BinarySettings binaries,
        Action<string> say,
        CancellationToken cancel
    )
    {
        var home = CreateHome(workspace);
        EmbeddedServer? server = null;
        try
        {
            using var gate = await FileLock.ExclusiveAsync(Gate(home), cancel);
            var major = Cluster.MajorVersionIn(home);
            var cluster = new Cluster(
                home,
                await PostgresBinaries.FindAsync(major, binaries, say, cancel),
                await ServerAccount.ForAsync(home)
            );
            if (major is null)
            {
                say($"Creating a database in {workspace}.");
                await cluster.CreateAsync(Role);
            }

            // A workspace that was copied while in use holds the original's pid file, which must not lead us to the original's server.
            if (FileLock.IsFree(Users(home)) && cluster.SocketFolder?.StartsWith(SocketPrefix(home), StringComparison.Ordinal) == false)
            {
                cluster.ForgetServer();
            }

            server = new EmbeddedServer(home, cluster);
            server.Connection.Password = cluster.Password;
            server.Connection.Host = await server.RunningSocketAsync(cancel) ?? await server.StartAsync();
            return server;
        }
        catch when (server is not null)
        {
            await server.DisposeAsync();
            throw;
        }
    }

    /// <summary>Leaves, and stops the server if nobody else is using it.</summary>
    public async ValueTask DisposeAsync()
    {
        using (membership)
        using (await FileLock.ExclusiveAsync(Gate(home), CancellationToken.None))
        {
            await membership.DisposeAsync();
            if (FileLock.IsFree(Users(home)))
            {
                await cluster.StopAsync();
            }
        }

        await Watchdog.DismissAsync(watchdog);
    }

    private static string Home(string workspace) => Path.GetFullPath(Path.Combine(workspace, "postgres"));

    private static string Gate(string home) => Path.Combine(home, "gate.lock");

    private static string Users(string home) => Path.Combine(home, "users.lock");

    /// <summary>Under /tmp, because a socket's path may be about 100 bytes long and a workspace's path is often longer.</summary>
    private static string SocketPrefix(string home) =>
        $"/tmp/windpipeline-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(home)))[..12]}-";

    private static string CreateHome(string workspace)
    {
        if (OperatingSystem.IsWindows())
        {
            throw new StoreException("The embedded database needs Linux or macOS. On Windows, use WSL or set WINDPIPELINE_DATABASE.");
        }

        try
        {
            Directory.CreateDirectory(workspace);
            var home = Directory.CreateDirectory(Home(workspace), OwnerOnly).FullName;
            File.SetUnixFileMode(home, OwnerOnly);
            return home;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new StoreException($"Cannot use {workspace} as a workspace: {fault.Message}", fault);
        }
    }

    private async Task<string> StartAsync()
    {
        var socketFolder = SocketPrefix(home) + RandomNumberGenerator.GetHexString(12, lowercase: true);
        await cluster.StartAsync(socketFolder);
        return socketFolder;
    }

    /// <summary>
    /// The running server's socket folder; null if none runs. One that a killed command left half started or half stopped is waited
    /// for.
    /// </summary>
    private async Task<string?> RunningSocketAsync(CancellationToken cancel)
    {
        while (cluster.SocketFolder is { } folder && Answers(folder))
        {
            if (cluster.IsReady)
            {
                return folder;
            }

            await Task.Delay(20, cancel);
        }

        return null;
    }

    private static bool Answers(string socketFolder)
    {
        using var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            socket.Connect(new UnixDomainSocketEndPoint($"{socketFolder}/.s.PGSQL.{Cluster.Port}"));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
