using System.Diagnostics;

namespace WindPipeline.Store.Embedded;

/// <summary>
/// A small shell that leaves the server in our place if we are killed outright. It waits on a pipe from us: a line dismisses it,
/// and the pipe's end means that we died. Without flock and setsid, as on macOS, the next command stops the server instead.
/// </summary>
internal static class Watchdog
{
    public static Process? Start(string gate, string users, string[] stop)
    {
        if (Shell.Find("flock") is null || Shell.Find("setsid") is null)
        {
            return null;
        }

        // The pause lets a server that was being started write its pid file.
        const string Script = """exec >/dev/null 2>&1; cd /; read -r line || { sleep 1; exec "$@"; }""";
        return Shell.Start(["setsid", "sh", "-c", Script, "windpipeline-watchdog", "flock", gate, "flock", "--nonblock", users, .. stop]);
    }

    public static async Task DismissAsync(Process? watchdog)
    {
        using (watchdog)
        {
            if (watchdog is not null)
            {
                await Shell.FinishAsync(watchdog, "\n");
            }
        }
    }
}
