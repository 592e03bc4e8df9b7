using SkiaSharp;
using WindPipeline.Engine.Geography;
using WindPipeline.Reports.Pictures;

namespace WindPipeline.Reports.Maps;

/// <summary>What every map has: sea, countries, graticule, scale bar and legend. The subject is drawn between them.</summary>
internal static class MapSheet
{
    private static readonly SKColor Sea = new(0xDD, 0xEA, 0xF3);
    private static readonly SKColor Land = new(0xF1, 0xF1, 0xEF);
    private static readonly SKColor Border = new(0xB4, 0xB6, 0xB8);

    public static Picture Compose(
        Caption caption,
        MapFrame frame,
        IReadOnlyList<Country> countries,
        MapLegend legend,
        Action<SKCanvas> drawSubject
    ) =>
        new(
            caption,
            new SKSize(MathF.Ceiling(frame.Box.Right + MapLegend.Width), Math.Max(frame.Box.Bottom + 22, legend.Height)),
            (canvas, _) =>
            {
                canvas.Save();
                canvas.ClipRect(frame.Box);
                canvas.Paint(frame.Box, Sea);
                foreach (var country in countries)
                {
                    using var outline = frame.Path(country.Outline);
                    canvas.Paint(outline, Land, Border, 0.8f);
                }

                var ticks = DrawGraticule(canvas, frame);
                drawSubject(canvas);
                canvas.Restore();
                canvas.Paint(frame.Box, null, Lettering.Ink);
                ticks.ForEach(tick => canvas.Write(tick.Text, tick.At.X, tick.At.Y, 10.5f, tick.Align, colour: Lettering.Muted));
                DrawScaleBar(canvas, frame);
                legend.Draw(canvas, frame.Box.Right + 20);
            }
        );

    /// <returns>The labels for where the lines meet the left and bottom edges.</returns>
    private static List<(string Text, SKPoint At, SKTextAlign Align)> DrawGraticule(SKCanvas canvas, MapFrame frame)
    {
        var (view, box, step) = (frame.View, frame.Box, RoundNumbers.AtMost(frame.View.Height / 4));
        var ticks = new List<(string, SKPoint, SKTextAlign)>();
        using var lines = new SKPath();
        foreach (var longitude in Multiples(view.MinX, view.MaxX, step))
        {
            var points = Enumerable.Range(0, 41).Select(i => frame.Place(longitude, view.MinY + view.Height * i / 40)).ToArray();
            lines.AddPoly(points, close: false);
            if (points.MinBy(point => Math.Abs(point.Y - box.Bottom)).X is var x && x > box.Left + 12 && x < box.Right - 12)
            {
                ticks.Add(
                    ($"{Math.Abs(longitude):0.##}°{(longitude < 0 ? 'W' : 'E')}", new SKPoint(x, box.Bottom + 15), SKTextAlign.Center)
                );
            }
        }

        foreach (var latitude in Multiples(view.MinY, view.MaxY, step))
        {
            var points = Enumerable.Range(0, 41).Select(i => frame.Place(view.MinX + view.Width * i / 40, latitude)).ToArray();
            lines.AddPoly(points, close: false);
            if (points.MinBy(point => Math.Abs(point.X - box.Left)).Y is var y && y > box.Top + 6 && y < box.Bottom - 6)
            {
                ticks.Add(($"{Math.Abs(latitude):0.##}°{(latitude < 0 ? 'S' : 'N')}", new SKPoint(box.Left - 4, y + 4), SKTextAlign.Right));
            }
        }

        canvas.Paint(lines, null, Lettering.Ink.WithAlpha(36), 0.6f);
        return ticks;
    }

    private static IEnumerable<double> Multiples(double from, double to, double step) =>
        Enumerable.Range((int)Math.Ceiling(from / step), (int)((to - from) / step) + 1).Select(i => i * step);

    private static void DrawScaleBar(SKCanvas canvas, MapFrame frame)
    {
        var km = RoundNumbers.AtMost(frame.Box.Width / 4.5 / frame.UnitsPerKm);
        var (half, x, y) = ((float)(km / 2 * frame.UnitsPerKm), frame.Box.Left + 22, frame.Box.Bottom - 20);
        canvas.Paint(SKRect.Create(x, y, half, 5), Lettering.Ink, Lettering.Ink);
        canvas.Paint(SKRect.Create(x + half, y, half, 5), SKColors.White, Lettering.Ink);
        foreach (var (i, text) in new[] { "0", $"{km / 2}", $"{km} km" }.Index())
        {
            canvas.Write(text, x + i * half, y - 6, 11, SKTextAlign.Center, halo: true);
        }
    }
}
