using System.Net.Sockets;
using System.Security.Cryptography;
using Npgsql;
using WindPipeline.Store.Connections;

namespace WindPipeline.Store.Embedded;

/// <summary>
/// One command's share in a workspace's private PostgreSQL. The first command starts the server and the last one stops it.
/// Two file locks arrange that: every user holds <c>users.lock</c> shared, and whoever joins or leaves holds <c>gate.lock</c> alone.
/// The kernel drops both when a process dies. If the server dies, whichever user sees it first starts it again.
/// </summary>
public sealed class EmbeddedServer : IAsyncDisposable
{
    private const string Role = "windpipeline";
    private const int ReadyCheckIntervalMs = 20;

    private static readonly TimeSpan SupervisionInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan PauseAfterFailedRestart = TimeSpan.FromSeconds(4);

    private readonly ServerHome home;
    private readonly DataDirectory data;
    private readonly FileStream membership;
    private readonly Watchdog? watchdog;
    private readonly CancellationTokenSource leaving = new();
    private Task supervision = Task.CompletedTask;

    private EmbeddedServer(ServerHome home, DataDirectory data)
    {
        this.home = home;
        this.data = data;
        membership = FileLock.Shared(home.UsersLock);
        watchdog = Watchdog.Start(home, data.StopCommand);
    }

    /// <summary>A socket in a folder that only the server's account may enter, and a password that only the owner may read.</summary>
    public NpgsqlConnectionStringBuilder Connection { get; } = new();

    /// <summary>Why the server, which has died, cannot be started again; null while all is well.</summary>
    public string? Fault { get; private set; }

    public static bool ExistsIn(string workspace) => new ServerHome(workspace).ReadMajorVersion() is not null;

    /// <summary>Joins the workspace's server, creating and starting it as needed.</summary>
    /// <param name="notify">Told of slow one-time steps, and of restarts.</param>
    /// <exception cref="StoreException">It cannot be created or started.</exception>
    public static async Task<EmbeddedServer> JoinAsync(
        string workspace,
        BinarySettings binaries,
        Action<string> notify,
        CancellationToken cancel
    )
    {
        var home = ServerHome.Create(workspace);
        EmbeddedServer? server = null;
        try
        {
            using var gate = await FileLock.ExclusiveAsync(home.GateLock, cancel);
            var majorVersion = home.ReadMajorVersion();
            var binaryFolder = await new PostgresBinaries(majorVersion, binaries, notify).FindAsync(cancel);
            var account = await ServerAccount.ForAsync(home.Folder);
            var data = new DataDirectory(home, binaryFolder, account);
            if (majorVersion is null)
            {
                notify($"Creating a database in {workspace}.");
                await data.CreateAsync(Role);
            }

            var isFirstUser = FileLock.IsFree(home.UsersLock);
            if (isFirstUser)
            {
                DeleteCopiedPidFile(home, data.PidFile);
            }

            server = new EmbeddedServer(home, data);
            await server.FindOrStartAsync(isFirstUser, cancel);
            server.supervision = server.SuperviseAsync(notify);
            return server;
        }
        catch when (server is not null)
        {
            // Leaving takes the gate, which is free again only here.
            await server.DisposeAsync();
            throw;
        }
    }

    /// <summary>Leaves, and stops the server if nobody else is using it.</summary>
    public async ValueTask DisposeAsync()
    {
        await leaving.CancelAsync();
        await supervision.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await data.SettleAsync();
        using (membership)
        using (await FileLock.ExclusiveAsync(home.GateLock, CancellationToken.None))
        {
            await membership.DisposeAsync();
            if (FileLock.IsFree(home.UsersLock))
            {
                await data.StopAsync();
            }
        }

        if (watchdog is not null)
        {
            await watchdog.DismissAsync();
        }
    }

    /// <summary>
    /// A workspace that was copied while in use holds the original's pid file, which must not lead us to the original's server.
    /// </summary>
    private static void DeleteCopiedPidFile(ServerHome home, PidFile pidFile)
    {
        if (pidFile.SocketFolder is { } folder && !folder.StartsWith(home.SocketPrefix, StringComparison.Ordinal))
        {
            pidFile.Delete();
        }
    }

    private async Task FindOrStartAsync(bool isFirstUser, CancellationToken cancel)
    {
        Connection.Username = Role;
        Connection.Database = Role;
        Connection.Port = DataDirectory.Port;
        Connection.Password = File.ReadAllText(home.PasswordFile);
        Connection.Host = await FindRunningAsync(cancel) ?? await StartAsync(isFirstUser);
        if (isFirstUser)
        {
            File.WriteAllText(home.SocketFile, Connection.Host);
        }
    }

    /// <summary>A server that a killed command left half started or half stopped is waited for.</summary>
    /// <returns>The running server's socket folder; null if none runs.</returns>
    private async Task<string?> FindRunningAsync(CancellationToken cancel)
    {
        while (data.PidFile.SocketFolder is { } folder && Answers(folder))
        {
            if (data.PidFile.IsReady)
            {
                return folder;
            }

            await Task.Delay(ReadyCheckIntervalMs, cancel);
        }

        return null;
    }

    private static bool Answers(string socketFolder)
    {
        using var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            socket.Connect(new UnixDomainSocketEndPoint($"{socketFolder}/.s.PGSQL.{DataDirectory.Port}"));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    /// <summary>Where others were using a server that has died, the new one listens where they look for it.</summary>
    /// <returns>Its socket folder.</returns>
    private async Task<string> StartAsync(bool isFirstUser)
    {
        var knownFolder = isFirstUser || !File.Exists(home.SocketFile) ? null : File.ReadAllText(home.SocketFile);
        var socketFolder = knownFolder ?? home.SocketPrefix + RandomNumberGenerator.GetHexString(12, lowercase: true);
        await data.StartAsync(socketFolder, keepsLog: knownFolder is not null);
        return socketFolder;
    }

    private async Task SuperviseAsync(Action<string> notify)
    {
        while (true)
        {
            await Task.Delay(SupervisionInterval, leaving.Token);
            if (Answers(Connection.Host!))
            {
                Fault = null;
                continue;
            }

            try
            {
                await RestartAsync(notify);
            }
            catch (Exception fault) when (fault is StoreException or IOException or UnauthorizedAccessException)
            {
                ReportOnce(fault.Message, notify);
                await Task.Delay(PauseAfterFailedRestart, leaving.Token);
            }
        }
    }

    private async Task RestartAsync(Action<string> notify)
    {
        using var gate = await FileLock.ExclusiveAsync(home.GateLock, leaving.Token);
        if (await FindRunningAsync(leaving.Token) is null)
        {
            await data.StartAsync(Connection.Host!, keepsLog: true);
            notify($"The embedded database had stopped, and has been started again. Its log is {home.LogFile}.");
        }

        Fault = null;
    }

    private void ReportOnce(string fault, Action<string> notify)
    {
        if (Fault is null)
        {
            notify($"The embedded database has stopped. {fault}");
        }

        Fault = fault;
    }
}
