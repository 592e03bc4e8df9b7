using ScottPlot;
using ScottPlot.TickGenerators;
using WindPipeline.Reports.Pictures;

namespace WindPipeline.Reports.Stations;

/// <summary>A fit and its sample against the return period in years, in m/s. The band may be empty.</summary>
public sealed record LevelCurve(double[] SampleYears, double[] Sample, double[] Years, double[] Speed, double[] Lower, double[] Upper);

/// <summary>A block's maximum in m/s, at its time in years.</summary>
public sealed record SeriesPoint(double Year, double Speed, bool Used, bool Flagged);

/// <summary>Plots of one station's extremes.</summary>
public static class StationPlots
{
    private static readonly Color Blue = Color.FromSKColor(Pens.Series[0]),
        Orange = Color.FromSKColor(Pens.Series[4]),
        Ink = Color.FromSKColor(Lettering.Ink);
    private static readonly double[] Periods = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000];

    /// <summary>The series of maxima with its flags, beside the return-level plot.</summary>
    public static Picture ReturnLevels(Caption caption, IReadOnlyList<SeriesPoint> series, LevelCurve curve)
    {
        var history = Charts.New("Year", "Block maximum, m/s");
        history.Axes.Bottom.TickGenerator = new NumericAutomatic { IntegerTicksOnly = true, LabelFormatter = year => $"{year:0}" };
        Mark(
            history,
            series.Where(point => point is { Used: true, Flagged: false }).Select(point => (point.Year, point.Speed)),
            "Used",
            MarkerShape.FilledCircle,
            Ink
        );
        Mark(
            history,
            series.Where(point => point is { Used: true, Flagged: true }).Select(point => (point.Year, point.Speed)),
            "Flagged and used",
            MarkerShape.FilledDiamond,
            Orange
        );
        Mark(
            history,
            series.Where(point => !point.Used).Select(point => (point.Year, point.Speed)),
            "Left out",
            MarkerShape.OpenCircle,
            Colors.Gray
        );

        var levels = Charts.New("Return period, years", "Speed, m/s");
        var x = Array.ConvertAll(curve.Years, Math.Log10);
        if (curve.Lower.Length > 0)
        {
            var band = levels.Add.FillY(x, curve.Lower, curve.Upper);
            (band.FillColor, band.LineWidth, band.LegendText) = (Blue.WithAlpha(45), 0, "95% bootstrap interval");
        }

        var fit = levels.Add.ScatterLine(x, curve.Speed, Blue);
        (fit.LineWidth, fit.LegendText) = (2, "Fit");
        Mark(
            levels,
            curve.SampleYears.Select(Math.Log10).Zip(curve.Sample),
            "Sample, at Gringorten's positions",
            MarkerShape.FilledCircle,
            Ink
        );
        levels.Axes.Bottom.TickGenerator = new NumericManual(
            Array.ConvertAll(Periods, Math.Log10),
            Array.ConvertAll(Periods, years => $"{years}")
        );

        double[] speeds =
        [
            .. series.Select(point => point.Speed),
            .. curve.Speed,
            .. curve.Lower,
            Math.Min(curve.Upper.LastOrDefault(curve.Speed[^1]), 2 * curve.Speed[^1]),
        ];
        var (low, high) = (speeds.Min(), speeds.Max());
        foreach (var plot in new[] { history, levels })
        {
            plot.Axes.AutoScale();
            plot.Axes.SetLimitsY(low - 0.05 * (high - low), high + 0.12 * (high - low));
            plot.ShowLegend(Alignment.UpperLeft, plot == history ? Orientation.Horizontal : Orientation.Vertical);
        }

        return Charts.Row(caption, 420, history, levels);
    }

    private static void Mark(Plot plot, IEnumerable<(double X, double Y)> points, string legend, MarkerShape shape, Color colour)
    {
        if (points.Select(point => new Coordinates(point.X, point.Y)).ToArray() is [_, ..] some)
        {
            var marks = plot.Add.ScatterPoints(some, colour);
            (marks.LegendText, marks.MarkerShape, marks.MarkerSize) = (
                legend,
                shape,
                shape == MarkerShape.FilledDiamond ? 10
                : some.Length > 150 ? 4
                : 6
            );
        }
    }
}
