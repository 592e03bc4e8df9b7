using MathNet.Numerics.Statistics;

namespace WindPipeline.Engine.Stations;

/// <summary>
/// Quality control of a station's block maxima, alone and against its neighbours'. It only flags: a real storm looks like an
/// outlier.
/// </summary>
public static class SeriesChecks
{
    /// <summary>Each station's maxima count in proportion to its own median, so a windy coast is no outlier beside a calm inland.</summary>
    private const double AboveNeighbours = 1.3,
        BelowNeighbours = 0.75,
        AloneHigh = 1.7,
        AloneLow = 0.6;

    /// <summary>Exposure alone can make one station's winds half as strong again as its neighbours', and rarely more.</summary>
    private const double UnitRatio = 1.7;

    private static readonly (double Ratio, string Unit)[] Units =
    [
        (1.944, "knots"),
        (2.237, "mph"),
        (3.6, "km/h"),
        (10, "0.1 m/s"),
        (1 / 1.944, "m/s taken for knots"),
        (1 / 3.6, "m/s taken for km/h"),
        (0.1, "tens of m/s"),
    ];

    /// <param name="own">The station's used blocks, in order.</param>
    /// <param name="neighbours">The used blocks of the nearest stations.</param>
    public static IEnumerable<Finding> Run(
        IReadOnlyList<BlockMaximum> own,
        IReadOnlyList<IReadOnlyList<BlockMaximum>> neighbours,
        Blocks blocks
    )
    {
        if (own.Count < 3)
        {
            return [];
        }

        neighbours = [.. neighbours.Where(series => series.Count >= 3)];
        var others = neighbours
            .Zip(neighbours.Select(Median), (series, median) => series.Select(b => (b.Block, Ratio: b.Speed / median)))
            .SelectMany(ratios => ratios)
            .ToLookup(b => b.Block, b => b.Ratio);
        var ownMedian = Median(own);
        var outliers = own.Select(block => Outlier(block, block.Speed / ownMedian, [.. others[block.Block]], blocks.Monthly));
        return outliers.Append(WrongUnit(ownMedian, neighbours)).Append(StepChange(own)).OfType<Finding>();
    }

    private static double Median(IEnumerable<BlockMaximum> series) => series.Select(block => block.Speed).Median();

    private static Finding? Outlier(BlockMaximum block, double ratio, double[] others, bool monthly)
    {
        // Months differ by season and by single storms far more than years do.
        var margin = monthly ? 1.2 : 1;
        var said = $"{block.Speed:0.#} m/s is {ratio:F2} times the station's median";
        return others.Length >= 2
            ? ratio > margin * AboveNeighbours * others.Max() && ratio > 1.2
                ? Flag("above-neighbours", $"{said}, while its neighbours had at most {others.Max():F2} times theirs.")
                : ratio < BelowNeighbours / margin * others.Min() && ratio < 0.8
                    ? Flag(
                        "below-neighbours",
                        $"{said}, while its neighbours had at least {others.Min():F2} times theirs. Is it a part of the block?"
                    )
                    : null
            : ratio > margin * AloneHigh
                ? Flag("high", $"{said}.")
                : ratio < AloneLow / margin
                    ? Flag("low", $"{said}. Is it a part of the block?")
                    : null;

        Finding Flag(string check, string detail) => new(block.Block, check, true, detail);
    }

    private static Finding? WrongUnit(double median, IReadOnlyList<IReadOnlyList<BlockMaximum>> neighbours)
    {
        var ratio = neighbours.Count >= 2 ? median / neighbours.Select(Median).Median() : 1;
        var unit = Units.MinBy(candidate => Math.Abs(Math.Log(ratio / candidate.Ratio))).Unit;
        return ratio is > UnitRatio or < 1 / UnitRatio
                ? new("", "wrong-unit", true, $"Its median maximum is {ratio:F2} times its neighbours'. Are its values in {unit}?")
            : median is > 45 or < 5
                ? new Finding(
                    "",
                    "wrong-unit",
                    true,
                    $"Its median maximum is {median:0.#} m/s, which few climates have. Is the unit right?"
                )
            : null;
    }

    /// <summary>Pettitt's rank test on the yearly means, at the 1% level, for a shift of more than a tenth.</summary>
    private static Finding? StepChange(IReadOnlyList<BlockMaximum> own)
    {
        var years = own.GroupBy(block => block.Year).Select(year => (Year: year.Key, Value: year.Average(block => block.Typical))).ToList();
        var values = years.ConvertAll(year => year.Value);
        var (n, u, most, split) = (values.Count, 0.0, 0.0, 0);
        for (var t = 0; t < n - 1; t++)
        {
            u += values.Sum(other => Math.Sign(values[t] - other));
            (most, split) = Math.Abs(u) > most ? (Math.Abs(u), t + 1) : (most, split);
        }

        var p = 2 * Math.Exp(-6 * most * most / (Math.Pow(n, 3) + n * n));
        var change = p < 0.01 ? values[split..].Median() / values[..split].Median() - 1 : 0;
        return Math.Abs(change) > 0.1
            ? new Finding(
                "",
                "step-change",
                true,
                $"Speeds change by {change:+0%;-0%} from {years[split].Year} on (Pettitt's test, p = {p:G1}). "
                    + "Was the mast moved or the instrument changed?"
            )
            : null;
    }
}
