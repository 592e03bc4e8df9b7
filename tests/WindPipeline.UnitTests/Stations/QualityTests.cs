using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.Stations;

namespace WindPipeline.UnitTests.Stations;

public class QualityTests
{
    private static readonly Blocks Years = new(Monthly: false);

    [Fact]
    public void Conversions_are_those_of_Maduranga_and_of_the_log_law()
    {
        Assert.Equal(
            (1 + 2 * 0.09) / (1 + 3 * 0.09),
            new Anemometer(HsuP: 0.09).Factor(Measure.Instantaneous, AveragingTime.Gust3s),
            1e-12
        );
        Assert.Equal(
            [1.58, 1.44, 1.31],
            WmoExposure.All.Take(3).Select(e => new Anemometer(Exposure: e).Factor(Measure.Mean3min, AveragingTime.Gust3s))
        );
        Assert.Equal(1 / 1.66, new Anemometer().Factor(Measure.Gust3s, AveragingTime.Mean10min), 1e-12);
        Assert.Equal(
            Math.Log(10 / 0.05) / Math.Log(20 / 0.05),
            new Anemometer(20, 0.05).Factor(Measure.Mean10min, AveragingTime.Mean10min),
            1e-12
        );

        // EN 1991-1-4's cr at 10 m is 1.007 in terrain II and 0.755 in terrain III.
        Assert.Equal(1.007 / 0.755, new Anemometer(10, 0.3).Factor(Measure.Mean10min, AveragingTime.Mean10min), 0.002);
        Assert.Equal(7, Storms.EquivalentMonths(425, intervalHours: 3));
    }

    [Fact]
    public void Impossible_values_go_and_suspicious_ones_stay_and_each_is_reported()
    {
        var days = Days(2001, 365);
        (days[10], days[20]) = (With(days[10], 300), With(days[20], 45));
        days.AddRange(days[30], With(days[40], 1));
        foreach (var i in Enumerable.Range(100, 10))
        {
            (days[i], days[i + 100]) = (With(days[i], 7.5), With(days[i + 100], 0));
        }

        var checks = new RecordChecks(Years);
        var block = Assert.Single(checks.Maxima(days, checks.Screen(days, new HashSet<DateTime>()), 0.8, new HashSet<string>()));
        Assert.Equal((45, 354 / 365.0, true), (block.Speed, block.Coverage, block.Used));
        Assert.Equal(
            [("impossible", false), ("spike", true), ("conflict", false), ("duplicate", false), ("stuck", true), ("stuck", false)],
            checks.Findings.Select(f => (f.Check, f.Kept))
        );
    }

    [Fact]
    public void Seasons_are_true_to_the_calendar_and_a_missing_value_is_no_zero()
    {
        var days = Days(2003, 731)
            .ConvertAll(day => day.Record.Time.Year == 2004 && day.Record.Time.Month >= 10 ? With(day, double.NaN) : day);
        days[5] = With(days[5], 18);
        var checks = new RecordChecks(new Blocks(false, FirstMonth: 10));
        var blocks = checks.Maxima(days, checks.Screen(days, new HashSet<DateTime>()), 0.8, new HashSet<string>());
        Assert.Equal(
            [("2002", 18, 273 / 365.0, false), ("2003", 14, 1, true), ("2004", double.NaN, 0, false)],
            blocks.Select(b => (b.Block, b.Speed, b.Coverage, b.Used))
        );
        Assert.Equal(["thin", "no-values", "record-in-thin-block"], checks.Findings.Select(finding => finding.Check));
    }

    [Fact]
    public void A_shared_storm_is_no_outlier_but_a_lone_one_a_wrong_unit_and_a_step_are()
    {
        List<BlockMaximum> Series(Func<int, double> factor) =>
            [
                .. Enumerable
                    .Range(0, 30)
                    .Select(i => (25.0 + i * 7 % 3) * factor(i))
                    .Select((speed, i) => new BlockMaximum($"{1990 + i}", 1990 + i, speed, speed, 1, true)),
            ];
        IEnumerable<string> Checks(Func<int, double> own, Func<int, double> others) =>
            SeriesChecks.Run(Series(own), [Series(others), Series(others)], Years).Select(f => f.Check);

        Assert.Empty(Checks(i => i == 5 ? 1.8 : 1, i => i == 5 ? 1.7 : 1));
        Assert.Equal(["above-neighbours"], Checks(i => i == 5 ? 1.8 : 1, _ => 1));
        Assert.Equal(["wrong-unit"], Checks(_ => 1.944, _ => 1));
        Assert.Equal(["step-change"], Checks(i => i < 15 ? 1 : 1.2, _ => 1));
    }

    private static List<Reading> Days(int year, int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => new Reading(
                    new Observation(new DateTime(year, 1, 1).AddDays(i), Span.Day, 10 + i % 5, double.NaN, 4, Doubts.None, i + 2),
                    true,
                    1,
                    "a.csv"
                )),
        ];

    private static Reading With(Reading reading, double gust) => reading with { Record = reading.Record with { Gust = gust } };
}
