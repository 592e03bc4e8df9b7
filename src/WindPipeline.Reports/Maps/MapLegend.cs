using SkiaSharp;
using WindPipeline.Reports.Pictures;

namespace WindPipeline.Reports.Maps;

/// <summary>The column of keys beside a map.</summary>
internal sealed class MapLegend
{
    public const float Width = 215;

    private const float TextSize = 12;
    private const float KeyWidth = 38;

    private readonly List<Action<SKCanvas, float>> entries = [];

    public float Height { get; private set; }

    public void Heading(string text)
    {
        var y = Height + (Height == 0 ? 12 : 26);
        entries.Add((canvas, x) => canvas.Write(text, x, y, TextSize, bold: true));
        Height = y + 10;
    }

    public void Area(string text, SKColor fill, bool hatched = false) => Key(text, (canvas, centre) =>
        {
            using var swatch = new SKPath();
            swatch.AddRect(SKRect.Create(centre.X - 14, centre.Y - 8, 28, 16));
            canvas.Paint(swatch, fill, Lettering.Muted, 0.6f);
            if (hatched)
            {
                canvas.Hatch(swatch, Lettering.Ink);
            }
        });

    public void Key(string text, Action<SKCanvas, SKPoint> drawSymbol)
    {
        var (y, lines) = (Height + 10, Lettering.Wrap(text, TextSize, Width - 20 - KeyWidth));
        entries.Add(
            (canvas, x) =>
            {
                drawSymbol(canvas, new SKPoint(x + 14, y));
                foreach (var (i, line) in lines.Index())
                {
                    canvas.Write(line, x + KeyWidth, y + 4.5f + 15 * i, TextSize);
                }
            }
        );
        Height += 7 + 15 * lines.Count;
    }

    public void Draw(SKCanvas canvas, float x) => entries.ForEach(entry => entry(canvas, x));
}
