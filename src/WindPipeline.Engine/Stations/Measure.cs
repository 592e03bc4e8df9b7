namespace WindPipeline.Engine.Stations;

/// <summary>What an anemometer's number is.</summary>
public enum Measure
{
    /// <summary>The highest 3 s average.</summary>
    Gust3s,

    /// <summary>The highest instantaneous reading.</summary>
    Instantaneous,
    Mean3min,
    Mean10min,
    Mean1h,
}

public static class MeasureNames
{
    /// <summary>The words for a reader, such as "hourly mean".</summary>
    public static string Describe(this Measure measure) =>
        measure switch
        {
            Measure.Gust3s => "3 s gust",
            Measure.Instantaneous => "instantaneous peak",
            Measure.Mean3min => "3 min mean",
            Measure.Mean10min => "10 min mean",
            _ => "hourly mean",
        };
}

/// <summary>The stretch of time of which a record holds the highest wind.</summary>
public enum Span
{
    /// <summary>A reading within a day.</summary>
    Moment,
    Day,
    Month,
    Year,
}

/// <summary>The weather service's own doubts about a record.</summary>
[Flags]
public enum Doubts
{
    None = 0,
    GustSuspect = 1,
    GustErroneous = 2,
    SustainedSuspect = 4,
    SustainedErroneous = 8,
}

/// <summary>One record, with speeds in m/s as measured and NaN where there is none.</summary>
/// <param name="Time">The start of its span, in the source's own time zone.</param>
/// <param name="Sustained">The highest mean over minutes or an hour.</param>
/// <param name="Mean">The mean over the whole day or hour, by which a gust is judged.</param>
/// <param name="Line">Its line in its file.</param>
public readonly record struct Observation(DateTime Time, Span Span, double Gust, double Sustained, double Mean, Doubts Doubts, int Line);
