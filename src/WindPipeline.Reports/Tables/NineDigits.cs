using System.Buffers.Text;
using System.Globalization;

namespace WindPipeline.Reports.Tables;

/// <summary>A number to nine significant digits, as the format "G9" gives it, but through integer arithmetic for the usual sizes.</summary>
public static class NineDigits
{
    public const int MaxLength = 24;

    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11];

    /// <returns>The number of bytes written.</returns>
    public static int Format(double value, Span<byte> bytes)
    {
        if (value is >= 1e-3 and < 1e8)
        {
            var decimals = 1;
            while (decimals < PowersOfTen.Length - 1 && value * PowersOfTen[decimals] < 1e8)
            {
                decimals++;
            }

            // Close to a tie, the product's own rounding could tip the last digit.
            var scaled = value * PowersOfTen[decimals];
            var rounded = Math.Round(scaled);
            if (Math.Abs(scaled - rounded) < 0.499)
            {
                return WithPoint((long)rounded, decimals, bytes);
            }
        }

        (value + 0.0).TryFormat(bytes, out var written, "G9", CultureInfo.InvariantCulture);
        return written;
    }

    private static int WithPoint(long digits, int decimals, Span<byte> bytes)
    {
        var (whole, fraction) = Math.DivRem(digits, (long)PowersOfTen[decimals]);
        Utf8Formatter.TryFormat(whole, bytes, out var length);
        if (fraction == 0)
        {
            return length;
        }

        for (; fraction % 10 == 0; decimals--)
        {
            fraction /= 10;
        }

        bytes[length] = (byte)'.';
        for (var i = decimals; i > 0; i--, fraction /= 10)
        {
            bytes[length + i] = (byte)('0' + fraction % 10);
        }

        return length + 1 + decimals;
    }
}
