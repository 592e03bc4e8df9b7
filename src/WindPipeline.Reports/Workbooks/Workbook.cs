using System.Drawing;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using WindPipeline.Reports.Files;

namespace WindPipeline.Reports.Workbooks;

/// <summary>
/// Writes sheets as an xlsx workbook that prints without further setting up. Rows stream through. Text is never a formula.
/// </summary>
public static class Workbook
{
    /// <summary>Some way below the format's limit of 1,048,576 rows, and far beyond what anyone prints.</summary>
    public const int MostRows = 200_000;

    private const double LineHeight = 13.5;

    /// <summary>The first sheet of every workbook: where the numbers come from, and their limits.</summary>
    public static Sheet About(string title, IEnumerable<string> notes) =>
        new("About", title, [], [new("Sources and limits", 72)], notes.Select(note => new object?[] { note }).ToAsyncEnumerable());

    /// <param name="footer">Printed on every page.</param>
    public static Task WriteAsync(OutputFolder folder, string name, string footer, IReadOnlyList<Sheet> sheets) =>
        folder.WriteAsync(name, async stream =>
        {
            await using var plain = new FileStream(
                Path.GetTempFileName(),
                FileMode.Create,
                FileAccess.ReadWrite,
                FileShare.None,
                4096,
                FileOptions.DeleteOnClose
            );
            await using (var book = await Spreadsheet.CreateNewAsync(plain))
            {
                foreach (var sheet in sheets)
                {
                    await WriteAsync(book, sheet);
                }

                await book.FinishAsync();
            }

            PrintSetup.Add(plain, stream, sheets, footer);
        });

    private static async Task WriteAsync(Spreadsheet book, Sheet sheet)
    {
        var options = new WorksheetOptions { FrozenRows = sheet.HeadRows, ShowGridlines = false };
        foreach (var (i, column) in sheet.Columns.Index())
        {
            options.Column(i + 1).Width = column.Width;
        }

        await book.StartWorksheetAsync(sheet.Name, options);
        await book.AddRowAsync([new StyledCell(sheet.Title, book.AddStyle(new Style { Font = { Bold = true, Size = 13 } }))]);
        var captionStyle = book.AddStyle(
            new Style { Font = { Size = 9 }, Alignment = { WrapText = true, Vertical = VerticalAlignment.Top } }
        );
        foreach (var (i, caption) in sheet.Captions.Index())
        {
            await book.AddRowAsync(
                [new StyledCell(caption, captionStyle)],
                new RowOptions { Height = HeightOf(caption, sheet.Width * 1.15) }
            );
            book.MergeCells($"A{i + 2}:{SpreadsheetUtility.GetColumnName(sheet.Columns.Count)}{i + 2}");
        }

        await book.AddRowAsync(
            sheet.Columns.Select(column => new StyledCell(column.Heading, book.AddStyle(HeadingStyle(column)))).ToArray(),
            new RowOptions { Height = 3 + LineHeight * sheet.Columns.Max(column => column.Heading.Count('\n') + 1) }
        );

        var styles = sheet.Columns.Select(column => book.AddStyle(BodyStyle(column))).ToArray();
        await foreach (var row in sheet.Rows)
        {
            var height = row.Select((value, i) => value is string text ? HeightOf(text, sheet.Columns[i].Width) : LineHeight).Max();
            await book.AddRowAsync(
                row.Select(
                        (value, i) => value is double number ? new StyledCell(number, styles[i]) : new StyledCell((string?)value, styles[i])
                    )
                    .ToArray(),
                new RowOptions { Height = height }
            );
        }
    }

    private static double HeightOf(string text, double width) => Math.Min(400, LineHeight * Math.Max(1, Math.Ceiling(text.Length / width)));

    private static Style HeadingStyle(SheetColumn column)
    {
        var style = BodyStyle(column);
        style.Font.Bold = true;
        style.Fill.Color = Color.FromArgb(0xE4, 0xE9, 0xF0);
        style.Border.Bottom = new EdgeBorder { BorderStyle = BorderStyle.Thin, Color = Color.Black };
        return style;
    }

    private static Style BodyStyle(SheetColumn column) =>
        new()
        {
            Font = { Size = 10 },
            Format = column.NumberFormat is null ? null : NumberFormat.Custom(column.NumberFormat),
            Alignment = column.NumberFormat is null
                ? new()
                {
                    Horizontal = HorizontalAlignment.Left,
                    Indent = 1,
                    WrapText = true,
                    Vertical = VerticalAlignment.Top,
                }
                : new()
                {
                    Horizontal = HorizontalAlignment.Right,
                    WrapText = true,
                    Vertical = VerticalAlignment.Top,
                },
            Border = { Bottom = { BorderStyle = BorderStyle.Thin, Color = Color.FromArgb(0xD8, 0xD8, 0xD8) } },
        };
}
