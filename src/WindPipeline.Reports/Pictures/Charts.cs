using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace WindPipeline.Reports.Pictures;

/// <summary>The product's look for ScottPlot charts.</summary>
internal static class Charts
{
    static Charts()
    {
        Fonts.FontResolvers.Insert(0, new BundledFont());
        Fonts.Default = Lettering.Family;
    }

    public static Plot New(string xLabel, string yLabel)
    {
        var plot = new Plot();

        // A figure's background would clear the whole canvas, and the panels beside it too.
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.Grid.MajorLineColor = Color.FromHex("E3E6EA");
        plot.Legend.FontSize = 11;
        plot.Legend.ShadowColor = Colors.Transparent;
        plot.Legend.OutlineColor = Color.FromHex("C4C9D0");
        foreach (var (axis, label) in new (IAxis, string)[] { (plot.Axes.Bottom, xLabel), (plot.Axes.Left, yLabel) })
        {
            (axis.Label.Text, axis.Label.FontSize, axis.Label.Bold, axis.TickLabelStyle.FontSize) = (label, 13, false, 12);
        }

        return plot;
    }

    /// <summary>Series differ in width as well as in colour; Skia's SVG has no dashes. One of a few points shows those points.</summary>
    public static void AddSeries(this Plot plot, int index, string legend, double[] xs, double[] ys)
    {
        var line = plot.Add.Scatter(xs, ys, Color.FromSKColor(Pens.Series[index % Pens.Series.Length]));
        (line.LegendText, line.LineWidth, line.MarkerSize) = (legend, index % 2 == 0 ? 2.6f : 1.4f, xs.Length <= 25 ? 6 : 0);
    }

    /// <summary>Labels an axis whose values are base-10 logarithms.</summary>
    public static void Logarithmic(this IAxis axis) =>
        axis.TickGenerator = new NumericAutomatic
        {
            IntegerTicksOnly = true,
            MinorTickGenerator = new LogMinorTickGenerator(),
            LabelFormatter = exponent => $"{Math.Pow(10, exponent):0.######}",
        };

    /// <summary>The charts side by side.</summary>
    public static Picture Row(Caption caption, float height, params Plot[] plots) =>
        new(caption, new SKSize(1100, height), (canvas, size) =>
        {
            var width = size.Width / plots.Length;
            foreach (var (i, plot) in plots.Index())
            {
                plot.Layout.Fixed(new PixelPadding(left: 62, right: 16, bottom: 50, top: 8));
                var depth = canvas.Save();
                canvas.Translate(i * width, 0);
                plot.Render(canvas, new PixelRect(0, width, size.Height, 0));
                canvas.RestoreToCount(depth);
            }
        });

    private sealed class BundledFont : IFontResolver
    {
        public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => Lettering.Typeface(bold);

        public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
            Lettering.Typeface(weight >= FontWeight.Bold);
    }
}
