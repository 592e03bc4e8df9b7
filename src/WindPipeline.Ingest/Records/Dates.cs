using System.Globalization;
using System.Text.RegularExpressions;
using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.Stations;
using WindPipeline.Ingest.Problems;

namespace WindPipeline.Ingest.Records;

/// <summary>Dates as people write them. Times are taken as written, whatever their zone.</summary>
public static partial class Dates
{
    public static readonly Bounds Years = new(1700, 2500);

    private static readonly string[] MonthSpellings =
    [
        "yyyy-M",
        "yyyy/M",
        "M/yyyy",
        "M-yyyy",
        "M.yyyy",
        "MMM-yyyy",
        "MMM yyyy",
        "MMMM yyyy",
        "MMMM-yyyy",
    ];
    private static readonly string[] WordySpellings = ["d-MMM-yyyy", "d MMM yyyy", "d MMMM yyyy", "MMM d, yyyy", "MMMM d, yyyy"];
    private static readonly string[] TimeSpellings = ["H:mm", "H:mm:ss", "H:mm:ss.FFFFFFF", "h:mm tt", "h:mm:ss tt"];

    /// <summary>Null if there is no such day.</summary>
    public static DateTime? Of(int year, int month, int day) =>
        Years.Contains(year) && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day)
            : null;

    /// <summary>True if the date can only be read day first, as 13/02/2024; false if only month first; else null.</summary>
    public static bool? ProvesDayFirst(string text) =>
        text.Length > 4 && !char.IsAsciiDigit(text[2]) | !char.IsAsciiDigit(text[1]) && YearLast().Match(text) is { Success: true } date
            ? Part(date, 1) > 12
                ? true
                : Part(date, 3) > 12
                    ? false
                    : null
            : null;

    /// <param name="dayFirst">The order in dates with the year last; asked only for such dates. Null refuses those that read two ways.</param>
    /// <exception cref="InputException">It is no date, or it could be two.</exception>
    public static (DateTime Time, Span Span) Parse(string text, Func<bool?> dayFirst, Position position)
    {
        if (text.Length == 10 && DateOnly.TryParseExact(text, "O", out var iso) && Years.Contains(iso.Year))
        {
            return (iso.ToDateTime(default), Span.Day);
        }

        var match = YearFirst().Match(text) is { Success: true } yearFirst ? yearFirst : YearLast().Match(text);
        var day =
            !match.Success ? Exact(text, WordySpellings)
            : match.Groups[1].Length == 4 ? Of(Part(match, 1), Part(match, 3), Part(match, 4))
            : IsDayFirst() ? Of(Part(match, 4), Part(match, 3), Part(match, 1))
            : Of(Part(match, 4), Part(match, 1), Part(match, 3));
        var clock = match.Success ? Zone().Replace(text[match.Length..], "").Trim(' ', 'T', ',') : "";
        return (day, clock.Length == 0) switch
        {
            ({ } date, true) => (date, Span.Day),
            ({ } date, false)
                when TimeOnly.TryParseExact(clock, TimeSpellings, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time) => (
                date + time.ToTimeSpan(),
                Span.Moment
            ),
            _ when Exact(text, MonthSpellings) is { } month => (month, Span.Month),
            _ => throw position.Error($"The date is '{text}', but must be a real date with a four-digit year, such as 2024-02-01."),
        };

        // With dots, the day comes first everywhere.
        bool IsDayFirst() =>
            Part(match, 1) == Part(match, 3)
            || (
                dayFirst()
                ?? (
                    match.Groups[2].Value == "."
                        ? true
                        : throw position.Error(
                            $"The date '{text}' could have its day or its month first, and no other date in the file settles it. "
                                + "Give date_order: dmy or mdy."
                        )
                )
            );
    }

    private static int Part(Match match, int group) => int.Parse(match.Groups[group].ValueSpan);

    private static DateTime? Exact(string text, string[] spellings) =>
        DateTime.TryParseExact(text, spellings, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
        && Years.Contains(time.Year)
            ? time
            : null;

    [GeneratedRegex("^([0-9]{4})(?:([-/.])([0-9]{1,2})[-/.]([0-9]{1,2})|(?<3>[0-9]{2})(?<4>[0-9]{2}))(?![0-9])")]
    private static partial Regex YearFirst();

    [GeneratedRegex("^([0-9]{1,2})([-/.])([0-9]{1,2})[-/.]([0-9]{4})(?![0-9])")]
    private static partial Regex YearLast();

    [GeneratedRegex("(Z|UTC|[-+][0-9]{2}:?[0-9]{2})$")]
    private static partial Regex Zone();
}
