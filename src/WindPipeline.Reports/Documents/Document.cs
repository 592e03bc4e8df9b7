using SkiaSharp;
using WindPipeline.Reports.Files;
using WindPipeline.Reports.Pictures;

namespace WindPipeline.Reports.Documents;

/// <summary>A printed table's column.</summary>
/// <param name="Share">Of the page's width, relative to the other columns.</param>
public sealed record Column(string Heading, float Share, bool IsNumber = false);

/// <summary>An A4 PDF that flows from page to page. Lengths are in points.</summary>
/// <param name="footer">Printed on every page, beside its number.</param>
public sealed class Document(string title, string footer)
{
    internal const float Width = PageWidth - 2 * Margin;

    private const float PageWidth = 595,
        PageHeight = 842,
        Margin = 48,
        Bottom = PageHeight - 56;
    private const float TextSize = 9,
        CellSize = 7.6f,
        Leading = 1.36f;

    private static readonly SKColor Rule = new(0xD0, 0xD4, 0xDA);

    private readonly List<List<Action<SKCanvas>>> pages =
    [
        [],
    ];

    /// <summary>Headings wait for what follows them, so that none ends a page.</summary>
    private readonly List<(float Height, Action<SKCanvas> Draw)> waiting = [];

    private float y = Margin;

    public void Title(string text) => Heading(text, 16, 0);

    public void Section(string text) => Heading(text, 12, 14);

    public void Subsection(string text) => Heading(text, 9.5f, 9);

    /// <param name="isWarning">Sets a bar beside the text.</param>
    public void Paragraph(string text, bool isWarning = false)
    {
        var indent = isWarning ? 9 : 0;
        foreach (var line in Lettering.Wrap(text, TextSize, Width - indent))
        {
            Place(TextSize * Leading, canvas =>
            {
                canvas.Paint(SKRect.Create(0, 0, 3, TextSize * Leading), isWarning ? Pens.Series[4] : null);
                canvas.Write(line, indent, TextSize, TextSize);
            });
        }

        y += 4;
    }

    public void Paragraphs(IEnumerable<string> texts)
    {
        foreach (var text in texts)
        {
            Paragraph(text);
        }
    }

    /// <summary>The headings repeat on each page. A cell is wrapped, and breaks at each line feed.</summary>
    public void Table(IReadOnlyList<Column> columns, IEnumerable<string[]> rows)
    {
        var widths = columns.Select(column => column.Share * Width / columns.Sum(other => other.Share)).ToArray();
        var head = Row([.. columns.Select(column => column.Heading)], isHead: true);
        foreach (var (i, cells) in rows.Index())
        {
            var row = Row(cells, isHead: false);
            if (i == 0 || y + row.Height > Bottom)
            {
                waiting.Add(head);
            }

            Place(row.Height, row.Draw);
        }

        y += 6;

        (float Height, Action<SKCanvas> Draw) Row(string[] cells, bool isHead)
        {
            var lines = cells
                .Select(
                    (cell, i) =>
                        cell.Split('\n').SelectMany(part => Lettering.Wrap(part, CellSize * (isHead ? 1.1f : 1), widths[i] - 6)).ToList()
                )
                .ToList();
            var height = lines.Max(cell => cell.Count) * CellSize * Leading + 3.5f;
            return (height, Draw);

            void Draw(SKCanvas canvas)
            {
                canvas.Paint(SKRect.Create(0, 0, Width, height), isHead ? new SKColor(0xE4, 0xE9, 0xF0) : null);
                canvas.Paint(SKRect.Create(0, height - 0.4f, Width, 0.4f), Rule);
                foreach (var (i, k, line) in lines.SelectMany((cell, i) => cell.Select((line, k) => (i, k, line))))
                {
                    var (left, isNumber) = (widths[..i].Sum(), columns[i].IsNumber);
                    canvas.Write(
                        line,
                        isNumber ? left + widths[i] - 3 : left + 3,
                        1.4f + CellSize * (1 + k * Leading),
                        CellSize,
                        isNumber ? SKTextAlign.Right : SKTextAlign.Left,
                        isHead
                    );
                }
            }
        }
    }

    /// <summary>The picture across the page, with its caption.</summary>
    public void Figure(Picture picture)
    {
        var scale = Math.Min(Width / picture.Size.Width, (Bottom - Margin - 60) / picture.Size.Height);
        Place(scale * picture.Size.Height + 6, canvas =>
        {
            canvas.Translate((Width - scale * picture.Size.Width) / 2, 0);
            canvas.Scale(scale);
            canvas.ClipRect(SKRect.Create(picture.Size));
            picture.Draw(canvas);
        });
    }

    /// <summary>Starts a new page unless this much is left of the present one.</summary>
    public void KeepTogether(float height)
    {
        if (y + height > Bottom)
        {
            NewPage();
        }
    }

    public void NewPage()
    {
        if (pages[^1].Count > 0)
        {
            pages.Add([]);
            y = Margin;
        }
    }

    /// <param name="name">Without an extension.</param>
    public Task SaveAsync(OutputFolder folder, string name) => folder.WriteAsync($"{name}.pdf", stream =>
        {
            using var drawn = new SKDynamicMemoryWStream();
            using (var pdf = SKDocument.CreatePdf(drawn, SKDocumentPdfMetadata.Default with { Title = title, Creator = "WindPipeline" }))
            {
                foreach (var (i, page) in pages.Index())
                {
                    var canvas = pdf.BeginPage(PageWidth, PageHeight);
                    page.ForEach(draw => draw(canvas));
                    canvas.Write(Lettering.Wrap(footer, 7, Width - 50)[0], Margin, PageHeight - 32, 7, colour: Lettering.Muted);
                    canvas.Write(
                        $"{i + 1} of {pages.Count}",
                        PageWidth - Margin,
                        PageHeight - 32,
                        7,
                        SKTextAlign.Right,
                        colour: Lettering.Muted
                    );
                    pdf.EndPage();
                }

                pdf.Close();
            }

            using var data = drawn.DetachAsData();
            data.SaveTo(stream);
        });

    /// <param name="draw">Draws with the origin at the block's top left.</param>
    internal void Place(float height, Action<SKCanvas> draw)
    {
        waiting.Add((height, draw));
        if (y + waiting.Sum(block => block.Height) > Bottom)
        {
            NewPage();
        }

        foreach (var block in waiting)
        {
            var top = y;
            pages[^1]
                .Add(canvas =>
                {
                    canvas.Save();
                    canvas.Translate(Margin, top);
                    block.Draw(canvas);
                    canvas.Restore();
                });
            y += block.Height;
        }

        waiting.Clear();
    }

    private void Heading(string text, float size, float space)
    {
        var lines = Lettering.Wrap(text, size * 1.13f, Width);
        waiting.Add((space + lines.Count * size * Leading + 4, Draw));

        void Draw(SKCanvas canvas)
        {
            foreach (var (i, line) in lines.Index())
            {
                canvas.Write(line, 0, space + size * (1 + i * Leading), size, bold: true);
            }
        }
    }
}
