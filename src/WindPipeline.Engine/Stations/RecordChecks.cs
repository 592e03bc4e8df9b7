using System.Runtime.InteropServices;

namespace WindPipeline.Engine.Stations;

/// <summary>Quality control within one station's records. Whatever it leaves out or doubts, it adds to <see cref="Findings"/>.</summary>
public sealed class RecordChecks(Blocks blocks)
{
    /// <summary>Daily values in whole m/s repeat for five or six days now and then, and hourly ones for half a day.</summary>
    private const int StuckDays = 7,
        StuckMoments = 24;

    /// <summary>Gusts below this many m/s decide no design, and in light air any ratio to the mean occurs.</summary>
    private const double LeastSpike = 20;

    private const double GustOverSustained = 4,
        GustOverDailyMean = 8;

    private readonly List<Finding> findings = [];

    public IReadOnlyList<Finding> Findings => findings;

    /// <summary>The valid readings in order of time, each time once.</summary>
    /// <param name="excludedDays">Days that the job leaves out.</param>
    public List<Reading> Screen(IEnumerable<Reading> readings, IReadOnlySet<DateTime> excludedDays)
    {
        var valid = new List<Reading>();
        var repeats = new List<Reading>();
        foreach (var reading in readings.Where(r => !double.IsNaN(r.Measured)).OrderBy(r => (r.Record.Time, r.Record.Span, -r.Measured)))
        {
            var previous = valid.Count > 0 ? valid[^1] : (Reading?)null;
            if (reading.IsImpossible || reading.IsErroneous)
            {
                Add(
                    reading,
                    reading.IsImpossible ? "impossible" : "source-erroneous",
                    kept: false,
                    reading.IsImpossible ? "No wind has this speed." : "The source marks it erroneous."
                );
            }
            else if (reading.Record.Span <= Span.Day && excludedDays.Contains(reading.Record.Time.Date))
            {
                Add(reading, "excluded-day", kept: false, "The job excludes this day.");
            }
            else if (previous is not { } first || (first.Record.Time, first.Record.Span) != (reading.Record.Time, reading.Record.Span))
            {
                valid.Add(reading);
                Judge(reading);
            }
            else if (first.Measured == reading.Measured)
            {
                repeats.Add(reading);
            }
            else
            {
                Add(
                    reading,
                    "conflict",
                    kept: false,
                    $"{first.Source}:{first.Record.Line} has {first.Measured:0.##} m/s for the same time, and that higher value is kept."
                );
            }
        }

        foreach (var block in repeats.GroupBy(reading => blocks.StartOf(reading.Record)))
        {
            Add(block.First(), "duplicate", kept: false, $"Records that repeat others in this block: {block.Count()}. Each counts once.");
        }

        return WithoutDeadSensors(valid);
    }

    /// <summary>The maxima of every block for which the station has records, valid or not.</summary>
    public List<BlockMaximum> Maxima(
        IEnumerable<Reading> all,
        IEnumerable<Reading> valid,
        double minCoverage,
        IReadOnlySet<string> excludedBlocks
    )
    {
        var byBlock = valid.ToLookup(reading => blocks.StartOf(reading.Record));
        List<BlockMaximum> maxima =
        [
            .. all.Select(reading => blocks.StartOf(reading.Record))
                .Distinct()
                .Order()
                .Select(start =>
                {
                    var (label, readings, days) = (blocks.Label(start), byBlock[start].ToList(), blocks.DaysFrom(start));
                    var coverage = readings.Exists(r => r.Record.Span == Span.Year)
                        ? 1
                        : readings.SelectMany(DaysOf).Distinct().Count() / (double)days;
                    var (speed, typical) =
                        readings.Count > 0 ? (readings.Max(r => r.Standard), readings.Average(r => r.Standard)) : (double.NaN, double.NaN);
                    var objection =
                        excludedBlocks.Contains(label) ? new Finding(label, "excluded", false, "The job excludes this block.")
                        : readings.Count == 0 ? new Finding(label, "no-values", false, "The block has no valid value.")
                        : coverage < minCoverage
                            ? new Finding(
                                label,
                                "thin",
                                false,
                                $"Only {coverage * days:F0} of its {days} days have a value; min_coverage is {minCoverage}."
                            )
                        : speed == 0 ? new Finding(label, "impossible", false, "A maximum of zero stands for a missing value.")
                        : null;
                    findings.AddRange(objection is null ? [] : [objection]);
                    return new BlockMaximum(label, blocks.YearOf(start), speed, typical, coverage, objection is null);
                }),
        ];
        var highest = maxima.Where(block => block.Used).Select(block => block.Speed).DefaultIfEmpty(double.MaxValue).Max();
        findings.AddRange(
            maxima
                .Where(block => block.Speed > highest && !excludedBlocks.Contains(block.Block))
                .Select(block => new Finding(
                    block.Block,
                    "record-in-thin-block",
                    false,
                    "This thin block holds a higher speed than any that is used, so the levels may be too low. "
                        + "A lower min_coverage keeps it."
                ))
        );
        return maxima;
    }

    private static IEnumerable<int> DaysOf(Reading reading) =>
        reading.Record.Time is var time && reading.Record.Span == Span.Month
            ? Enumerable.Range(DateOnly.FromDateTime(time).DayNumber, DateTime.DaysInMonth(time.Year, time.Month))
            : [DateOnly.FromDateTime(time).DayNumber];

    private void Judge(Reading reading)
    {
        var record = reading.Record;
        if (reading.IsSuspect)
        {
            Add(reading, "source-suspect", kept: true, "The source marks it suspect.");
        }

        var (mean, limit) =
            !reading.IsGust ? (record.Mean, GustOverDailyMean)
            : record.Sustained >= 0 ? (record.Sustained, GustOverSustained)
            : (record.Mean, record.Span == Span.Day ? GustOverDailyMean : GustOverSustained);
        if (record.Span <= Span.Day && reading.Measured >= LeastSpike && mean >= 0 && reading.Measured > limit * mean)
        {
            Add(
                reading,
                "spike",
                kept: true,
                $"More than {limit} times the station's own mean speed of {mean:0.#} m/s. A thunderstorm can do that, and so can a fault."
            );
        }
    }

    /// <summary>Flags runs of one value. A week of zeros is a dead sensor and not a calm, so those days count as missing.</summary>
    private List<Reading> WithoutDeadSensors(List<Reading> readings)
    {
        var alive = new List<Reading>(readings.Count);
        for (int start = 0, end; start < readings.Count; start = end)
        {
            var first = readings[start];
            for (end = start + 1; end < readings.Count && readings[end].Measured == first.Measured; end++) { }

            var lastsAWeek = end - start >= StuckDays && (readings[end - 1].Record.Time - first.Record.Time).TotalDays >= StuckDays - 1;
            var isDead = lastsAWeek && first.Measured == 0;
            if (lastsAWeek || (end - start >= StuckMoments && first.Measured > 5))
            {
                foreach (var part in readings[start..end].DistinctBy(reading => blocks.StartOf(reading.Record)))
                {
                    Add(
                        part,
                        "stuck",
                        !isDead,
                        $"The same value {end - start} times, "
                            + $"from {first.Record.Time:yyyy-MM-dd} to {readings[end - 1].Record.Time:yyyy-MM-dd}."
                    );
                }
            }

            alive.AddRange(isDead ? [] : CollectionsMarshal.AsSpan(readings)[start..end]);
        }

        return alive;
    }

    private void Add(Reading reading, string check, bool kept, string detail) =>
        findings.Add(new Finding(blocks.Label(blocks.StartOf(reading.Record)), check, kept, detail) { Reading = reading });
}
