using SkiaSharp;

namespace WindPipeline.Reports.Pictures;

/// <summary>Signed values by wind direction, clockwise from the top. Zero is a ring, so that suctions lie inside it.</summary>
public static class PolarPlot
{
    /// <summary>Directions further apart than this many degrees are not joined, since nothing was measured between them.</summary>
    private const double WidestGap = 45;

    private static readonly int[] WarmToCold = [4, 3, 6, 1, 0];

    /// <param name="series">X is the direction in degrees, rising.</param>
    public static Picture Of(Caption caption, IReadOnlyList<Series> series) => new(caption, new SKSize(820, 560), (canvas, size) =>
        {
            var values = series.SelectMany(curve => curve.Y).Append(0).ToList();
            var rough = Math.Max(values.Max() - values.Min(), 0.01) / 5;
            var step = RoundNumbers.AtLeast(rough);
            var (least, most) = ((int)Math.Floor(values.Min() / step) - 1, (int)Math.Ceiling(values.Max() / step));
            var (centre, radius) = (new SKPoint(size.Height / 2 + 10, size.Height / 2), size.Height / 2 - 30);
            for (var degrees = 0; degrees < 360; degrees += 30)
            {
                using var pen = Pens.Line(new SKColor(0xE3, 0xE6, 0xEA), 1);
                canvas.DrawLine(centre, At(degrees, most * step), pen);
                var label = At(degrees, (most + 0.085 * (most - least)) * step);
                canvas.Write($"{degrees}°", label.X, label.Y + 4, 12, SKTextAlign.Center);
            }

            for (var ring = least + 1; ring <= most; ring++)
            {
                using var pen = Pens.Line(ring == 0 ? Lettering.Ink : new SKColor(0xD0, 0xD4, 0xDA), 1);
                canvas.DrawCircle(centre, centre.Y - At(0, ring * step).Y, pen);
            }

            foreach (var (i, curve) in series.Index())
            {
                var colour = Pens.Series[WarmToCold[i % WarmToCold.Length]];
                using var pen = Pens.Line(colour, 1.8f);
                using var dot = Pens.Fill(colour);
                foreach (var (k, direction) in curve.X.Index())
                {
                    var next = (k + 1) % curve.X.Length;
                    canvas.DrawCircle(At(direction, curve.Y[k]), 2.6f, dot);
                    if ((curve.X[next] - direction + 360) % 360 <= WidestGap)
                    {
                        canvas.DrawLine(At(direction, curve.Y[k]), At(curve.X[next], curve.Y[next]), pen);
                    }
                }

                canvas.DrawLine(size.Height + 30, 30 + 22 * i, size.Height + 56, 30 + 22 * i, pen);
                canvas.Write(curve.Legend, size.Height + 64, 34 + 22 * i, 12);
            }

            for (var ring = least + 1; ring <= most; ring++)
            {
                var at = At(15, ring * step);
                canvas.Write(
                    $"{ring * step:0.###}".Replace('-', '−'),
                    at.X,
                    at.Y + 4,
                    11,
                    SKTextAlign.Center,
                    colour: Lettering.Muted,
                    halo: true
                );
            }

            SKPoint At(double degrees, double value)
            {
                var (r, (sin, cos)) = (radius * (value / step - least) / (most - least), Math.SinCos(double.DegreesToRadians(degrees)));
                return new SKPoint(centre.X + (float)(r * sin), centre.Y - (float)(r * cos));
            }
        });
}
