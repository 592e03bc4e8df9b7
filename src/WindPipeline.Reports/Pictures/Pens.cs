using SkiaSharp;

namespace WindPipeline.Reports.Pictures;

/// <summary>Fills, strokes and colours that readers with any common colour blindness can tell apart.</summary>
internal static class Pens
{
    /// <summary>Okabe and Ito's colours, for series.</summary>
    public static readonly SKColor[] Series = Colours("0072B2", "56B4E9", "009E73", "E69F00", "D55E00", "CC79A7", "000000");

    /// <summary>Brewer's purple–orange, from falling to rising.</summary>
    public static readonly SKColor[] Signed = Colours("7B68AE", "B2ABD2", "D8DAEB", "F7F7F7", "FEE0B6", "FDB863", "D9730D");

    /// <summary>Brewer's yellow–orange–brown, for magnitudes. It darkens steadily, so it also prints in grey.</summary>
    private static readonly SKColor[] Magnitudes = Colours("FFFBDB", "FEE391", "FEC44F", "FE9929", "EC7014", "CC4C02", "993404");

    /// <summary>The colour of class <paramref name="index"/> among <paramref name="count"/> classes of rising magnitude.</summary>
    public static SKColor Magnitude(int index, int count)
    {
        var position = count < 2 ? 1f : (float)index / (count - 1) * Math.Min(Magnitudes.Length - 1, count - 0.6f);
        var (low, high, t) = (Magnitudes[(int)position], Magnitudes[(int)Math.Ceiling(position)], position % 1);
        return new SKColor(
            (byte)float.Lerp(low.Red, high.Red, t),
            (byte)float.Lerp(low.Green, high.Green, t),
            (byte)float.Lerp(low.Blue, high.Blue, t)
        );
    }

    public static SKPaint Fill(SKColor colour) => new() { Color = colour, IsAntialias = true };

    public static SKPaint Line(SKColor colour, float width) =>
        new()
        {
            Color = colour,
            IsAntialias = true,
            IsStroke = true,
            StrokeWidth = width,
            StrokeJoin = SKStrokeJoin.Round,
        };

    public static void Paint(this SKCanvas canvas, SKPath path, SKColor? fill, SKColor? line = null, float width = 1)
    {
        if (fill is { } inside)
        {
            using var paint = Fill(inside);
            canvas.DrawPath(path, paint);
        }

        if (line is { } edge)
        {
            using var paint = Line(edge, width);
            canvas.DrawPath(path, paint);
        }
    }

    public static void Paint(this SKCanvas canvas, SKRect box, SKColor? fill, SKColor? line = null, float width = 1)
    {
        using var path = new SKPath();
        path.AddRect(box);
        canvas.Paint(path, fill, line, width);
    }

    /// <summary>Diagonal lines across <paramref name="area"/>.</summary>
    public static void Hatch(this SKCanvas canvas, SKPath area, SKColor colour)
    {
        var box = area.Bounds;
        using var lines = new SKPath();
        for (var x = box.Left - box.Height; x < box.Right; x += 7)
        {
            lines.MoveTo(x, box.Bottom);
            lines.LineTo(x + box.Height, box.Top);
        }

        canvas.Save();
        canvas.ClipPath(area, antialias: true);
        canvas.Paint(lines, null, colour, 0.8f);
        canvas.Restore();
    }

    private static SKColor[] Colours(params string[] hex) => Array.ConvertAll(hex, SKColor.Parse);
}
