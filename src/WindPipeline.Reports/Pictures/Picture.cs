using System.Text;
using System.Text.RegularExpressions;
using SkiaSharp;
using WindPipeline.Reports.Files;
using WindPipeline.Reports.Printing;

namespace WindPipeline.Reports.Pictures;

/// <summary>A drawing under a title and above its footnotes. One drawing serves every picture format.</summary>
public sealed partial class Picture
{
    internal const float Margin = 24;

    private const float BottomMargin = 10;
    private const float HeadHeight = 74;
    private const float TitleSize = 20;
    private const float TitleBaseline = 36;
    private const float SubtitleSize = 13;
    private const float SubtitleBaseline = 58;
    private const float FootnoteSize = 10.5f;
    private const float FootnoteSpacing = 14.5f;

    /// <summary>From the body's lower edge to the first footnote's baseline, in lines.</summary>
    private const float FirstFootnoteDrop = 1.3f;

    /// <summary>PNG pixels per unit: about 300 dots per inch across a printed page.</summary>
    private const float PngScale = 2;

    private readonly Caption caption;
    private readonly SKSize bodySize;
    private readonly Action<SKCanvas, SKSize> drawBody;
    private readonly List<PageText> footnoteLines;

    /// <param name="drawBody">
    /// Draws with the origin at the body's top left, once for each file or page that shows the picture. Those may be drawn at the same
    /// time.
    /// </param>
    internal Picture(Caption caption, SKSize bodySize, Action<SKCanvas, SKSize> drawBody)
    {
        this.caption = caption;
        this.bodySize = bodySize;
        this.drawBody = drawBody;
        footnoteLines = [.. caption.Footnotes.SelectMany(note => Lettering.Wrap(note, FootnoteSize, bodySize.Width))];

        var footHeight = (footnoteLines.Count + 1) * FootnoteSpacing;
        Size = new SKSize(bodySize.Width + 2 * Margin, MathF.Ceiling(HeadHeight + bodySize.Height + footHeight + BottomMargin));
    }

    internal SKSize Size { get; }

    /// <param name="name">Without an extension.</param>
    public async Task SaveAsync(OutputFolder folder, string name)
    {
        if (folder.Wants(Formats.Png))
        {
            await folder.WriteAsync($"{name}.png", WritePng);
        }

        if (folder.Wants(Formats.Svg))
        {
            await folder.WriteAsync($"{name}.svg", WriteSvg);
        }

        if (folder.Wants(Formats.Pdf))
        {
            await folder.WriteAsync($"{name}.pdf", WritePdf);
        }
    }

    private void WritePng(Stream stream)
    {
        var width = (int)(Size.Width * PngScale);
        var height = (int)(Size.Height * PngScale);
        using var surface = SKSurface.Create(new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Opaque));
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

        var svg = Encoding.UTF8.GetString(drawn.ToArray());

        // A view box lets the drawing scale.
        svg = svg.Replace("<svg ", $"<svg viewBox=\"0 0 {Size.Width} {Size.Height}\" ", StringComparison.Ordinal);

        // A viewer without the font needs another of its kind.
        const string BundledFont = $"font-family=\"{Lettering.Family}\"";
        const string WithFallbacks = $"font-family=\"{Lettering.Family}, Verdana, sans-serif\"";
        svg = svg.Replace(BundledFont, WithFallbacks, StringComparison.Ordinal);
        stream.Write(Encoding.UTF8.GetBytes(NumberClipsFromOne(svg)));
    }

    /// <summary>Skia counts clips across all that the process draws, so a file's bytes would depend on what was drawn beside it.</summary>
    private static string NumberClipsFromOne(string svg)
    {
        var numbers = new Dictionary<string, int>();
        return ClipId()
            .Replace(svg, id =>
            {
                numbers.TryAdd(id.Value, numbers.Count + 1);
                return $"cl_{numbers[id.Value]}";
            });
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
        DrawCaption(canvas);
        canvas.Save();
        canvas.Translate(Margin, HeadHeight);
        drawBody(canvas, bodySize);
        canvas.Restore();
    }

    private void DrawCaption(SKCanvas canvas)
    {
        canvas.Write(caption.Title, Margin, TitleBaseline, TitleSize, bold: true, maxWidth: bodySize.Width);
        canvas.Write(caption.Subtitle, Margin, SubtitleBaseline, SubtitleSize, colour: Lettering.Muted, maxWidth: bodySize.Width);

        foreach (var (i, line) in footnoteLines.Index())
        {
            var baseline = HeadHeight + bodySize.Height + (i + FirstFootnoteDrop) * FootnoteSpacing;
            canvas.Write(line, Margin, baseline, FootnoteSize, colour: Lettering.Muted);
        }
    }

    [GeneratedRegex("""(?<=<clipPath id="|clip-path="url\(#)cl_[0-9a-f]+""")]
    private static partial Regex ClipId();
}
