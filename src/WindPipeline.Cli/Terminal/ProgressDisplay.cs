using Spectre.Console;
using WindPipeline.Store.Work;

namespace WindPipeline.Cli.Terminal;

/// <summary>Shows a run's progress: a bar on a terminal, and elsewhere a plain line for each tenth.</summary>
internal static class ProgressDisplay
{
    public static Task<RunProgress> WatchAsync(long run, Func<Action<RunProgress>, Task<RunProgress>> work) =>
        Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") is null or "dumb" ? work(Lines(run)) : BarAsync(run, work);

    private static Action<RunProgress> Lines(long run)
    {
        var shown = -1L;
        return progress =>
        {
            if (10L * progress.UnitsDone / Math.Max(1, progress.UnitsTotal) is var tenth && tenth > shown)
            {
                shown = tenth;
                Say.Line($"Run {run}: {progress.UnitsDone} of {progress.UnitsTotal} units done.");
            }
        };
    }

    private static Task<RunProgress> BarAsync(long run, Func<Action<RunProgress>, Task<RunProgress>> work) =>
        AnsiConsole
            .Create(
                new AnsiConsoleSettings
                {
                    Out = new AnsiConsoleOutput(Console.Error),
                    Ansi = AnsiSupport.Yes,
                    Interactive = InteractionSupport.Yes,
                }
            )
            .Progress()
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
            .StartAsync(display =>
            {
                var bar = display.AddTask($"Run {run}");
                return work(progress => (bar.MaxValue, bar.Value) = (progress.UnitsTotal, progress.UnitsDone));
            });
}
