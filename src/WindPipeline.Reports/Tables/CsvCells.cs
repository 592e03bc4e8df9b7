using System.Buffers;
using System.Globalization;
using System.Text;

namespace WindPipeline.Reports.Tables;

/// <summary>One or more neighbouring cells of a CSV row, formatted once for all the rows that repeat them.</summary>
public readonly struct CsvCells
{
    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",\"\r\n");

    private readonly byte[] bytes;

    private CsvCells(byte[] bytes)
    {
        this.bytes = bytes;
    }

    internal ReadOnlySpan<byte> Bytes => bytes;

    public static CsvCells Of(string text) => new(Encoding.UTF8.GetBytes(Escape(text)));

    public static CsvCells Of(double number)
    {
        Span<byte> digits = stackalloc byte[NineDigits.MaxLength];
        var length = NineDigits.Format(number, digits);
        return new CsvCells(digits[..length].ToArray());
    }

    /// <summary>These cells, and one more behind them.</summary>
    public CsvCells Then(string text) => Then(Of(text));

    /// <inheritdoc cref="Then(string)"/>
    public CsvCells Then(double number) => Then(Of(number));

    /// <summary>These cells, and others behind them.</summary>
    public CsvCells Then(CsvCells next) => new([.. bytes, (byte)',', .. next.bytes]);

    private static string Escape(string text)
    {
        // A spreadsheet would run text such as "=1+1" as a formula. A leading apostrophe keeps it text.
        var inert = LooksLikeFormula(text) ? "'" + text : text;
        if (!inert.AsSpan().ContainsAny(NeedsQuotes))
        {
            return inert;
        }

        var doubled = inert.Replace("\"", "\"\"", StringComparison.Ordinal);
        return $"\"{doubled}\"";
    }

    private static bool LooksLikeFormula(string text) =>
        text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
        && !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
}
