using System.Security.Cryptography;
using WindPipeline.Store.Connections;

namespace WindPipeline.Store.Embedded;

/// <summary>A PostgreSQL data directory and the programs that create, start and stop it. The caller holds the workspace's gate.</summary>
/// <param name="binaries">The folder of those programs.</param>
internal sealed class DataDirectory(ServerHome home, string binaries, ServerAccount account)
{
    /// <summary>Only a part of the socket's name: the server opens no TCP port.</summary>
    public const int Port = 5432;

    /// <summary>Given at each start, so that they can improve without a change to the workspace. Every commit stays durable.</summary>
    private const string Settings =
        "-c listen_addresses= -c unix_socket_permissions=0700 -c max_connections=200 -c jit=off "
        + "-c wal_level=minimal -c max_wal_senders=0 -c wal_buffers=16MB -c wal_init_zero=off -c min_wal_size=32MB -c max_wal_size=2GB";

    /// <summary>
    /// Takes pg_ctl as $0, the socket folder as $1 and the server's options as $2. A dead server's folder is used again only if it
    /// is our own.
    /// </summary>
    private const string StartScript = """
        chmod 700 "$PGDATA" || exit 1
        if [ ! -L "$1" ] && [ -O "$1" ]; then rm -f "$1"/.s.PGSQL.*; else mkdir -m 700 "$1" || exit 1; fi
        "$0" start --timeout 600 -o "-k $1 $2" || { rmdir "$1"; exit 1; }
        """;

    /// <summary>
    /// Takes pg_ctl as $0. That looks only every 100 ms whether the server has stopped, so for the first second this script looks
    /// instead. The socket folder goes with the server.
    /// </summary>
    private const string StopScript = """
        pid=$PGDATA/postmaster.pid
        socket=$(sed -n 5p "$pid") && "$0" stop --silent --mode fast --no-wait || exit 1
        checks=0
        while [ -e "$pid" ] && [ $((checks += 1)) -le 200 ]; do sleep 0.005; done
        [ ! -e "$pid" ] || "$0" stop --silent --mode fast --timeout 600
        rmdir "$socket"
        """;

    /// <summary>Succeeds if a process called postgres works in the data directory.</summary>
    private const string FindServerScript = """
        for p in /proc/[0-9]*; do [ "$p/cwd" -ef "$PGDATA" ] && grep -qx postgres "$p/comm" && exit 0; done; exit 1
        """;

    private const int ReadyCheckIntervalMs = 2;
    private const int MaxExitChecks = 300;
    private const int ExitCheckIntervalMs = 100;
    private const int QuotedLogLines = 6;

    /// <summary>The last start's pg_ctl, which may learn that the server is ready up to 100 ms after we have.</summary>
    private Task starter = Task.CompletedTask;

    public PidFile PidFile { get; } = new(home.DataFolder);

    public string[] StopCommand => Command(home.DataFolder, "sh", "-c", StopScript, Program("pg_ctl"));

    /// <summary>
    /// Built aside and then renamed, so that an interruption leaves no half-made database. The superuser can never log in.
    /// </summary>
    /// <param name="role">The one role that can, and the name of its database.</param>
    public async Task CreateAsync(string role)
    {
        foreach (var abandoned in Directory.GetDirectories(home.Folder, "new-*"))
        {
            await Shell.RunAsync(["rm", "-rf", abandoned]);
        }

        var staging = Directory.CreateDirectory(Path.Combine(home.Folder, $"new-{Guid.NewGuid():N}")).FullName;
        var password = RandomNumberGenerator.GetHexString(48);
        await File.WriteAllTextAsync(home.PasswordFile, password);
        await File.WriteAllTextAsync(Path.Combine(home.Folder, ".gitignore"), "*\n");
        await account.TakeOwnershipAsync(staging);

        var initialise = Command(staging, Program("initdb"), "--username=postgres", "--auth=reject", "--encoding=UTF8", "--locale=C");
        await RunAsync("create", initialise);
        await CreateRoleAndDatabaseAsync(staging, role, password);
        await File.WriteAllTextAsync(Path.Combine(staging, "pg_hba.conf"), $"local all {role} scram-sha-256\n");
        Directory.Move(staging, home.DataFolder);
    }

    /// <param name="keepsLog">Whether the log goes on, since it may say why the last server died.</param>
    public async Task StartAsync(string socketFolder, bool keepsLog)
    {
        if (PidFile.SocketFolder is { } silentFolder && !await HasExitedAsync())
        {
            throw new StoreException(
                $"The workspace's server still runs as process {PidFile.ProcessId}, but does not answer in {silentFolder}. "
                    + "Stop it, and try again."
            );
        }

        PidFile.Delete();
        if (!keepsLog)
        {
            await File.WriteAllTextAsync(home.LogFile, "");
        }

        await account.TakeOwnershipAsync(home.DataFolder);
        var options = $"-p {Port} {Settings} -c {DatabaseIdentity.HomeSetting}={home.PathHash}";
        starter = RunAsync("start", Command(home.DataFolder, "sh", "-c", StartScript, Program("pg_ctl"), socketFolder, options));
        await WaitUntilReadyAsync();
    }

    /// <summary>Lets a start's pg_ctl end. It would take a server that is stopped before then for one that has failed to start.</summary>
    public async Task SettleAsync() => await starter.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    public async Task StopAsync()
    {
        if (PidFile.Exists)
        {
            await Shell.RunAsync(StopCommand);
        }
    }

    /// <exception cref="StoreException">The server has failed to start.</exception>
    private async Task WaitUntilReadyAsync()
    {
        while (!PidFile.IsReady)
        {
            if (starter.IsCompleted)
            {
                await starter;
                return;
            }

            await Task.Delay(ReadyCheckIntervalMs);
        }
    }

    /// <summary>In single-user mode, which needs no login. A statement that fails is not logged, since it may hold the password.</summary>
    private Task CreateRoleAndDatabaseAsync(string dataFolder, string role, string password)
    {
        string[] options = ["--single", "-c", "exit_on_error=on", "-c", "log_min_error_statement=panic"];
        var singleUser = Command(dataFolder, [Program("postgres"), .. options, "postgres"]);
        var statements = $"""
            CREATE ROLE {role} LOGIN CREATEDB PASSWORD '{password}'
            CREATE DATABASE {role} OWNER {role}

            """;
        return RunAsync("create", singleUser, statements);
    }

    /// <summary>
    /// Whether the process in the pid file and all its children are gone, after a short wait for those that are on their way out.
    /// PostgreSQL's own check would take an unreaped process, or a stranger with a reused id, for a live server.
    /// </summary>
    private async Task<bool> HasExitedAsync()
    {
        for (var check = 0; check < MaxExitChecks; check++)
        {
            if (!await IsInUseAsync())
            {
                return true;
            }

            await Task.Delay(ExitCheckIntervalMs);
        }

        return false;
    }

    /// <summary>Every server process works in the data directory. Only Linux shows that; elsewhere, the process id must do.</summary>
    private async Task<bool> IsInUseAsync()
    {
        string[] findServer = OperatingSystem.IsLinux() ? ["sh", "-c", FindServerScript] : [Program("pg_ctl"), "status"];
        var result = await Shell.RunAsync(Command(home.DataFolder, findServer));
        return result.Succeeded;
    }

    /// <param name="verb">For the message: what cannot be done if the command fails.</param>
    private async Task RunAsync(string verb, string[] command, string input = "")
    {
        var result = await Shell.RunAsync(command, input);
        if (result.Succeeded)
        {
            return;
        }

        var log = home.LogFile;
        var lastLines = File.Exists(log) ? File.ReadLines(log).TakeLast(QuotedLogLines) : [];
        var message = $"Cannot {verb} the embedded database. {log} ends with:\n{string.Join('\n', lastLines)}\n{result.Errors}";
        throw new StoreException(message.TrimEnd());
    }

    private string[] Command(string dataFolder, params string[] program) => account.Command(dataFolder, home.LogFile, program);

    private string Program(string name) => Path.Combine(binaries, name);
}
