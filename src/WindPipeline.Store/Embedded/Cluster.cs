using System.Security.Cryptography;

namespace WindPipeline.Store.Embedded;

/// <summary>A PostgreSQL data folder and the programs that create, start and stop it. The caller holds the workspace's gate.</summary>
internal sealed class Cluster(string home, string binaries, ServerAccount account)
{
    /// <summary>Only a part of the socket's name: the server opens no TCP port.</summary>
    public const int Port = 5432;

    /// <summary>Given at each start, so that they can improve without a change to the workspace. Every commit stays durable.</summary>
    private const string Settings =
        "-c listen_addresses= -c unix_socket_permissions=0700 -c max_connections=200 -c jit=off "
        + "-c wal_level=minimal -c max_wal_senders=0 -c wal_buffers=16MB -c wal_init_zero=off -c min_wal_size=32MB -c max_wal_size=2GB";

    private readonly string data = Path.Combine(home, "data");
    private readonly string log = Path.Combine(home, "server.log");

    public string Password => File.ReadAllText(Path.Combine(home, "password"));

    /// <summary>Of the server that last ran, unless it stopped cleanly.</summary>
    public string? SocketFolder => PidFileLine(5) is { Length: > 0 } folder ? folder : null;

    public bool IsReady => PidFileLine(8) == "ready";

    public string[] StopCommand =>
        account.Command(
            data,
            log,
            "sh",
            "-c",
            """socket=$(sed -n 5p "$PGDATA/postmaster.pid") && "$0" stop --silent --mode fast --timeout 600 && rmdir "$socket" """,
            Program("pg_ctl")
        );

    private string PidFile => Path.Combine(data, "postmaster.pid");

    public static int? MajorVersionIn(string home) =>
        Path.Combine(home, "data", "PG_VERSION") is var file && File.Exists(file) ? int.Parse(File.ReadAllText(file)) : null;

    /// <summary>
    /// Built aside and then renamed, so that an interruption leaves no half-made database. The superuser can never log in.
    /// </summary>
    public async Task CreateAsync(string role)
    {
        foreach (var abandoned in Directory.GetDirectories(home, "new-*"))
        {
            await Shell.RunAsync(["rm", "-rf", abandoned]);
        }

        var fresh = Directory.CreateDirectory(Path.Combine(home, $"new-{Guid.NewGuid():N}")).FullName;
        var password = RandomNumberGenerator.GetHexString(48);
        await File.WriteAllTextAsync(Path.Combine(home, "password"), password);
        await File.WriteAllTextAsync(Path.Combine(home, ".gitignore"), "*\n");
        await account.HandOverAsync(fresh);
        await RunAsync(
            "create",
            account.Command(fresh, log, Program("initdb"), "--username=postgres", "--auth=reject", "--encoding=UTF8", "--locale=C")
        );
        await RunAsync(
            "create",
            account.Command(
                fresh,
                log,
                Program("postgres"),
                "--single",
                "-c",
                "exit_on_error=on",
                "-c",
                "log_min_error_statement=panic",
                "postgres"
            ),
            $"CREATE ROLE {role} LOGIN CREATEDB PASSWORD '{password}'\nCREATE DATABASE {role} OWNER {role}\n"
        );
        await File.WriteAllTextAsync(Path.Combine(fresh, "pg_hba.conf"), $"local all {role} scram-sha-256\n");
        Directory.Move(fresh, data);
    }

    public async Task StartAsync(string socketFolder)
    {
        if (SocketFolder is { } stale && !await HasExitedAsync())
        {
            throw new StoreException(
                $"The workspace's server still runs as process {PidFileLine(1)}, but does not answer in {stale}. Stop it, and try again."
            );
        }

        ForgetServer();
        await File.WriteAllTextAsync(log, "");
        await account.HandOverAsync(data);
        await RunAsync(
            "start",
            account.Command(
                data,
                log,
                "sh",
                "-c",
                """chmod 700 "$PGDATA" && mkdir -m 700 "$1" && { "$0" start --timeout 600 -o "-k $1 $2" || { rmdir "$1"; exit 1; }; }""",
                Program("pg_ctl"),
                socketFolder,
                $"-p {Port} {Settings}"
            )
        );
    }

    public Task StopAsync() => File.Exists(PidFile) ? Shell.RunAsync(StopCommand) : Task.CompletedTask;

    public void ForgetServer() => File.Delete(PidFile);

    private string Program(string name) => Path.Combine(binaries, name);

    /// <summary>
    /// Whether the process in the pid file and all its children are gone, after a short wait for those that are on their way out.
    /// PostgreSQL's own check would take an unreaped process, or a stranger with a reused id, for a live server.
    /// </summary>
    private async Task<bool> HasExitedAsync()
    {
        for (var attempt = 0; attempt < 300; attempt++)
        {
            if (!await IsInUseAsync())
            {
                return true;
            }

            await Task.Delay(100);
        }

        return false;
    }

    /// <summary>Every server process works in the data folder. Only Linux shows that; elsewhere, the process id must do.</summary>
    private async Task<bool> IsInUseAsync() =>
        (
            await Shell.RunAsync(
                OperatingSystem.IsLinux()
                    ? account.Command(
                        data,
                        log,
                        "sh",
                        "-c",
                        """for p in /proc/[0-9]*; do [ "$p/cwd" -ef "$PGDATA" ] && grep -qx postgres "$p/comm" && exit 0; done; exit 1"""
                    )
                    : account.Command(data, log, Program("pg_ctl"), "status")
            )
        ).ExitCode == 0;

    private string? PidFileLine(int number)
    {
        try
        {
            return File.ReadLines(PidFile).ElementAtOrDefault(number - 1)?.Trim();
        }
        catch (IOException)
        {
            return null;
        }
    }

    private async Task RunAsync(string verb, string[] command, string input = "")
    {
        if (await Shell.RunAsync(command, input) is { ExitCode: not 0 } failure)
        {
            var tail = File.Exists(log) ? File.ReadLines(log).TakeLast(6) : [];
            throw new StoreException(
                $"Cannot {verb} the embedded database. {log} ends with:\n{string.Join('\n', tail)}\n{failure.Errors}".TrimEnd()
            );
        }
    }
}
