namespace WindPipeline.Engine.Quantities;

/// <summary>The time over which a wind speed is averaged. In one storm, a shorter time gives a higher maximum.</summary>
public enum AveragingTime
{
    /// <summary>The highest 3 s average.</summary>
    Gust3s,

    /// <summary>The 10 min mean, on which CR 1-1-4 and EN 1991-1-4 are built.</summary>
    Mean10min,
}

public static class AveragingTimeNames
{
    /// <summary>The words for a reader, such as "10 min mean".</summary>
    public static string Describe(this AveragingTime time) =>
        time switch
        {
            AveragingTime.Gust3s => "3 s gust",
            AveragingTime.Mean10min => "10 min mean",
            _ => throw new ArgumentOutOfRangeException(nameof(time)),
        };
}
