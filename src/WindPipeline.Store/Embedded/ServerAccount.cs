namespace WindPipeline.Store.Embedded;

/// <summary>The account that runs PostgreSQL's programs: ours, or an unprivileged one when we are root, whom PostgreSQL refuses.</summary>
/// <param name="ids">"uid:gid" of the other account; null for our own.</param>
internal sealed class ServerAccount(string? ids)
{
    /// <summary>Root uses the workspace's owner, so that <c>sudo</c> takes nothing from them; failing that, postgres or nobody.</summary>
    public static async Task<ServerAccount> ForAsync(string home)
    {
        if (!Environment.IsPrivilegedProcess)
        {
            return new ServerAccount(null);
        }

        if (!OperatingSystem.IsLinux() || Shell.Find("setpriv") is null)
        {
            throw new StoreException("PostgreSQL does not run as root. Run as another user, or on Linux install setpriv (util-linux).");
        }

        var found = await Shell.RunAsync([
            "sh",
            "-c",
            """for u in "$(stat -c %U "$0")" postgres nobody; do [ "$u" != root ] && id -u "$u" && id -g "$u" && break; done""",
            home,
        ]);
        return found.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries) is [var user, var group]
            ? new ServerAccount($"{user}:{group}")
            : throw new StoreException(
                "PostgreSQL does not run as root, and this machine has no account 'postgres' or 'nobody' to run it."
            );
    }

    /// <summary>
    /// A command line that runs <paramref name="program"/> as this account, with PGDATA set and its output added to the log.
    /// Root opens the data folder first and passes it on as a descriptor. The server thus reaches its data below folders that
    /// only root may enter, such as /root, and no folder's permissions need to be loosened.
    /// </summary>
    public string[] Command(string data, string log, params string[] program) =>
        ids?.Split(':') is [var user, var group]
            ?
            [
                "sh",
                "-c",
                """exec 9<"$0" >>"$1" 2>&1 && shift && cd / && PGDATA=/proc/self/fd/9 exec "$@" """,
                data,
                log,
                "setpriv",
                $"--reuid={user}",
                $"--regid={group}",
                "--clear-groups",
                .. program,
            ]
            : ["sh", "-c", """exec >>"$1" 2>&1 && shift && cd / && PGDATA="$0" exec "$@" """, data, log, .. program];

    /// <summary>Gives the folder to this account. A copy made by root, for one, belongs to root.</summary>
    public Task HandOverAsync(string folder) => ids is null ? Task.CompletedTask : Shell.RunAsync(["chown", "-hR", ids, folder]);
}
