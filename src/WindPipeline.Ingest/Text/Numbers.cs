using System.Globalization;
using System.Text.RegularExpressions;
using WindPipeline.Engine.Quantities;

namespace WindPipeline.Ingest.Text;

/// <summary>Numbers as people and spreadsheets write them.</summary>
public static partial class Numbers
{
    /// <summary>The finite number that <paramref name="text"/> spells with this decimal mark and without grouping; else null.</summary>
    public static double? Parse(string text, char decimalMark) =>
        double.TryParse(text.Replace(decimalMark, '.').Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && double.IsFinite(value)
            ? value + 0.0
            : null;

    public static string NotANumber(string name, string text, Bounds range) =>
        $"{name} is '{(text.Length > 40 ? text[..40] + "…" : text)}', but must be a number between {range.Min} and {range.Max}.";

    /// <summary>The number that <paramref name="text"/> spells with its thousands grouped, as in "1.200" or "1 200,5"; else null.</summary>
    internal static double? ParseGrouped(string text) =>
        Grouped().Match(text) is { Success: true } match
            ? Parse(text.Replace(match.Groups["group"].Value, "", StringComparison.Ordinal), ',')
            : null;

    /// <summary>The decimal mark that <paramref name="text"/> proves, as "0,6" does and "1,200" does not.</summary>
    internal static char? ProvenDecimalMark(string text) =>
        text.AsSpan().IndexOfAny('.', ',') is >= 0 and var i && Parse(text, ',') is not null && ParseGrouped(text) is null ? text[i] : null;

    [GeneratedRegex(@"^[-+−]?[1-9][0-9]{0,2}(?<group>[., '\u00A0\u202F])[0-9]{3}(\k<group>[0-9]{3})*((?!\k<group>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();
}
