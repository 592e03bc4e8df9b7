using System.Buffers;
using System.Globalization;
using System.Text;

namespace WindPipeline.Reports.Tables;

/// <summary>
/// Writes the product's CSV: UTF-8, commas, decimal points and nine significant digits. A result's rows repeat most
/// values of the row above, so each column remembers its last bytes and formats only what changes.
/// </summary>
public sealed class CsvWriter(Stream stream) : IDisposable
{
    private const int FlushAt = 1 << 16;

    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",\"\r\n");

    private readonly ArrayBufferWriter<byte> buffer = new(2 * FlushAt);
    private readonly List<LastCell> above = [];
    private int column;

    public void Write(string? text)
    {
        var cell = NextCell();
        text ??= "";
        if (!text.Equals(cell.Text, StringComparison.Ordinal))
        {
            var safe = AsText(text);
            cell.Bytes = Encoding.UTF8.GetBytes(
                safe.AsSpan().ContainsAny(NeedsQuotes) ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : safe
            );
            (cell.Text, cell.Number, cell.Length) = (text, double.NaN, cell.Bytes.Length);
        }

        buffer.Write(cell.Bytes.AsSpan(0, cell.Length));
    }

    public void Write(double number)
    {
        var cell = NextCell();
        if (number != cell.Number)
        {
            if (cell.Text is not null)
            {
                (cell.Text, cell.Bytes) = (null, new byte[NineDigits.MaxLength]);
            }

            (cell.Number, cell.Length) = (number, NineDigits.Format(number, cell.Bytes));
        }

        buffer.Write(cell.Bytes.AsSpan(0, cell.Length));
    }

    public void Write(double? number)
    {
        if (number is { } value)
        {
            Write(value);
        }
        else
        {
            Write("");
        }
    }

    public void WriteRow(IEnumerable<string?> cells)
    {
        foreach (var cell in cells)
        {
            Write(cell);
        }

        EndRow();
    }

    public void EndRow()
    {
        buffer.Write("\n"u8);
        column = 0;
        if (buffer.WrittenCount >= FlushAt)
        {
            Flush();
        }
    }

    public void Dispose() => Flush();

    /// <summary>A spreadsheet would run text such as "=1+1" as a formula. A leading apostrophe keeps it text.</summary>
    private static string AsText(string text) =>
        text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
        && !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
            ? "'" + text
            : text;

    private void Flush()
    {
        stream.Write(buffer.WrittenSpan);
        buffer.ResetWrittenCount();
    }

    private LastCell NextCell()
    {
        if (column > 0)
        {
            buffer.Write(","u8);
        }

        if (column == above.Count)
        {
            above.Add(new LastCell());
        }

        return above[column++];
    }

    private sealed class LastCell
    {
        public string? Text { get; set; } = "";

        public double Number { get; set; } = double.NaN;

        public byte[] Bytes { get; set; } = [];

        public int Length { get; set; }
    }
}
