using System.Text;
using SkiaSharp;
using WindPipeline.Reports.Files;

namespace WindPipeline.Reports.Pictures;

/// <summary>What a picture says about itself, so that it can be passed on alone.</summary>
/// <param name="Subtitle">The quantity, with its height, averaging time and return period.</param>
/// <param name="Footnotes">Sources and limits.</param>
public sealed record Caption(string Title, string Subtitle, IReadOnlyList<string> Footnotes);

/// <summary>A drawing under a title and above its footnotes. One drawing serves every picture format.</summary>
public sealed class Picture
{
    internal const float Margin = 24;

    private const float HeadHeight = 74;
    private const float NoteSize = 10.5f;
    private const float NoteSpacing = 14.5f;

    /// <summary>PNG pixels per unit: about 300 dots per inch across a printed page.</summary>
    private const float PngScale = 2;

    private readonly Caption caption;
    private readonly SKSize body;
    private readonly Action<SKCanvas, SKSize> draw;
    private readonly List<string> footnotes;

    /// <param name="draw">Draws the body, with the origin at its top left.</param>
    internal Picture(Caption caption, SKSize body, Action<SKCanvas, SKSize> draw)
    {
        (this.caption, this.body, this.draw) = (caption, body, draw);
        footnotes = [.. caption.Footnotes.SelectMany(note => Lettering.Wrap(note, NoteSize, body.Width))];
    }

    internal SKSize Size =>
        new(body.Width + 2 * Margin, MathF.Ceiling(HeadHeight + body.Height + (footnotes.Count + 1) * NoteSpacing + 10));

    /// <param name="name">Without an extension.</param>
    public async Task SaveAsync(OutputFolder folder, string name)
    {
        foreach (
            var (format, write) in new (Formats, Action<Stream>)[]
            {
                (Formats.Png, WritePng),
                (Formats.Svg, WriteSvg),
                (Formats.Pdf, WritePdf),
            }
        )
        {
            if (folder.Wants(format))
            {
                await folder.WriteAsync($"{name}.{format.ToString().ToLowerInvariant()}", write);
            }
        }
    }

    private void WritePng(Stream stream)
    {
        using var surface = SKSurface.Create(
            new SKImageInfo((int)(Size.Width * PngScale), (int)(Size.Height * PngScale), SKColorType.Rgba8888, SKAlphaType.Opaque)
        );
        surface.Canvas.Scale(PngScale);
        Draw(surface.Canvas);
        using var pixels = surface.PeekPixels();
        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zLibLevel: 4))!;
        png.SaveTo(stream);
    }

    public void WriteSvg(Stream stream)
    {
        using var drawn = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(SKRect.Create(Size), drawn))
        {
            Draw(canvas);
        }

        // A view box lets the drawing scale, and a viewer without the font needs another of its kind.
        var svg = Encoding
            .UTF8.GetString(drawn.ToArray())
            .Replace("<svg ", $"<svg viewBox=\"0 0 {Size.Width} {Size.Height}\" ", StringComparison.Ordinal)
            .Replace(
                $"font-family=\"{Lettering.Family}\"",
                $"font-family=\"{Lettering.Family}, Verdana, sans-serif\"",
                StringComparison.Ordinal
            );
        stream.Write(Encoding.UTF8.GetBytes(svg));
    }

    private void WritePdf(Stream stream)
    {
        using var drawn = new SKDynamicMemoryWStream();
        using (var document = SKDocument.CreatePdf(drawn))
        {
            Draw(document.BeginPage(Size.Width, Size.Height));
            document.Close();
        }

        using var pdf = drawn.DetachAsData();
        pdf.SaveTo(stream);
    }

    internal void Draw(SKCanvas canvas)
    {
        canvas.Paint(SKRect.Create(Size), SKColors.White);
        canvas.Write(caption.Title, Margin, 36, Fitting(caption.Title, 20, bold: true), bold: true);
        canvas.Write(caption.Subtitle, Margin, 58, Fitting(caption.Subtitle, 13, bold: false), colour: Lettering.Muted);
        foreach (var (i, line) in footnotes.Index())
        {
            canvas.Write(line, Margin, HeadHeight + body.Height + (i + 1.3f) * NoteSpacing, NoteSize, colour: Lettering.Muted);
        }

        canvas.Save();
        canvas.Translate(Margin, HeadHeight);
        draw(canvas, body);
        canvas.Restore();
    }

    private float Fitting(string text, float size, bool bold) =>
        Math.Min(size, size * body.Width / Math.Max(1, Lettering.Width(text, size, bold)));
}
