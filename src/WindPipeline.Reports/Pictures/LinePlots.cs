using ScottPlot;

namespace WindPipeline.Reports.Pictures;

/// <summary>A curve, or with <paramref name="IsMeasured"/> its points alone.</summary>
public sealed record Series(string Legend, double[] X, double[] Y, bool IsMeasured = false);

/// <summary>One chart. Both its axes take in zero.</summary>
public sealed record Chart(string XLabel, string YLabel, IReadOnlyList<Series> Series);

/// <summary>Plain charts side by side, with one legend.</summary>
public static class LinePlots
{
    public static Picture Row(Caption caption, params IReadOnlyList<Chart> charts) =>
        Charts.Row(
            caption,
            480,
            [
                .. charts.Select(
                    (chart, index) =>
                    {
                        var plot = Charts.New(chart.XLabel, chart.YLabel);
                        foreach (var (i, series) in chart.Series.Index().Where(series => series.Item.X.Length > 0))
                        {
                            if (series.IsMeasured)
                            {
                                var points = plot.Add.ScatterPoints(series.X, series.Y, Color.FromSKColor(Lettering.Ink));
                                (points.LegendText, points.MarkerSize) = (series.Legend, 7);
                            }
                            else
                            {
                                plot.AddSeries(chart.Series.Count <= 4 ? Apart[i] : i, series.Legend, series.X, series.Y);
                            }
                        }

                        var ((left, right), (bottom, top)) = (
                            Span(chart.Series.SelectMany(series => series.X)),
                            Span(chart.Series.SelectMany(series => series.Y))
                        );
                        plot.Axes.SetLimits(left, right, bottom, top);
                        var isCornerTaken = chart.Series.Any(series =>
                            series
                                .X.Zip(series.Y)
                                .Any(point => point.First < double.Lerp(left, right, 0.45) && point.Second > double.Lerp(bottom, top, 0.8))
                        );
                        (plot.Legend.IsVisible, plot.Legend.Alignment) = (
                            index == 0,
                            isCornerTaken ? Alignment.LowerLeft : Alignment.UpperLeft
                        );
                        return plot;
                    }
                ),
            ]
        );

    /// <summary>A group of bars for each of <paramref name="groups"/>, rising or falling from 1.</summary>
    /// <param name="ratios">For each legend, a value for each group.</param>
    public static Picture Ratios(
        Caption caption,
        string label,
        IReadOnlyList<string> groups,
        IReadOnlyList<(string Legend, double[] Values)> ratios
    )
    {
        var (plot, width) = (Charts.New("", label), 0.8 / ratios.Count);
        foreach (var (i, (legend, values)) in ratios.Index())
        {
            var colour = Color.FromSKColor(Pens.Series[Apart[(i + 1) % Apart.Length]]);
            var bars = plot.Add.Bars(
                values
                    .Select(
                        (value, group) =>
                            new Bar
                            {
                                Position = group + (i + 0.5) * width - 0.4,
                                Size = 0.92 * width,
                                ValueBase = 1,
                                Value = value,
                                FillColor = colour,
                                LineWidth = 0,
                            }
                    )
                    .ToList()
            );
            bars.LegendText = legend;
            foreach (var bar in bars.Bars)
            {
                var text = plot.Add.Text($"{bar.Value:0.00}", bar.Position, bar.Value);
                (text.LabelFontSize, text.LabelAlignment, text.OffsetY) =
                    bar.Value < 0.995 ? (11, Alignment.UpperCenter, 4) : (11, Alignment.LowerCenter, 0);
            }
        }

        plot.Add.HorizontalLine(1, 1, Colors.Black);
        plot.Axes.Bottom.SetTicks([.. Enumerable.Range(0, groups.Count).Select(group => (double)group)], [.. groups]);
        plot.Axes.Margins(0.02, 0.12);
        plot.ShowLegend(Alignment.UpperRight);
        return Charts.Row(caption, 440, plot);
    }

    /// <summary>The four colours that differ most.</summary>
    private static int[] Apart => [0, 3, 2, 5];

    private static (double, double) Span(IEnumerable<double> values) =>
        values.Append(0).ToList() is var all && all.Max() > all.Min() ? (1.06 * all.Min(), 1.06 * all.Max()) : (0, 1);
}
