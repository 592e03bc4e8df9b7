using System.Text.RegularExpressions;
using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Stations;

namespace WindPipeline.Ingest.Records;

/// <summary>KNMI's daily and hourly files. Speeds are in 0.1 m/s, and an empty field is a missing value.</summary>
internal static partial class KnmiReader
{
    /// <summary>Reads the rest of the file if the current line is such a header.</summary>
    public static bool TryRead(ServiceLines lines, RecordSink sink)
    {
        if (!lines.IsHeader(',', "STN", "YYYYMMDD"))
        {
            return false;
        }

        // Daily: the highest gust, the highest hourly mean and the day's mean. Hourly: the gust, the last 10 minutes' mean and the hour's.
        var (station, date, hour) = (lines.Column("STN"), lines.Column("YYYYMMDD"), lines.Column("HH", "H"));
        var (gust, sustained, mean) =
            hour < 0
                ? (lines.Column("FXX"), lines.Column("FHX"), lines.Column("FG"))
                : (lines.Column("FX"), lines.Column("FF"), lines.Column("FH"));
        var index = new SeriesIndex(id =>
            Described(
                new RecordSeries(
                    id,
                    hour < 0 ? "knmi-daily" : "knmi-hourly",
                    lines.Position.File,
                    Sustained: hour < 0 ? Measure.Mean1h : Measure.Mean10min
                ),
                lines
            )
        );
        while (lines.NextRow())
        {
            // Hour 1 runs from 00:00 to 01:00, so hour 24 still belongs to its day.
            var start =
                hour < 0 ? 0
                : lines.Value(hour) is >= 1 and <= 24 and var h ? h - 1
                : throw lines.Position.Error($"HH is '{lines[hour]}', but must lie between 1 and 24.");
            sink(
                index[lines[station]],
                new Observation(
                    lines.Day(lines[date]).AddHours(start),
                    hour < 0 ? Span.Day : Span.Moment,
                    lines.Value(gust) / 10,
                    lines.Value(sustained) / 10,
                    lines.Value(mean) / 10,
                    Doubts.None,
                    lines.Number
                )
            );
        }

        return true;
    }

    /// <summary>Files from KNMI's query service list their stations above the header.</summary>
    private static RecordSeries Described(RecordSeries series, ServiceLines lines)
    {
        series.Position = lines.Position;
        if (
            lines
                .Preamble.Select(line => StationLine().Match(line))
                .FirstOrDefault(match => match.Success && match.Groups["id"].Value == series.Station) is
            { } listed
        )
        {
            series.Name = listed.Groups["name"].Value.Trim();
            series.Location = new GeoPoint(double.Parse(listed.Groups["latitude"].Value), double.Parse(listed.Groups["longitude"].Value));
        }

        return series;
    }

    [GeneratedRegex(
        @"^#?\s*(?<id>[0-9]+):?\s+(?<longitude>-?[0-9]{1,2}\.[0-9]+)\s+(?<latitude>[0-8]?[0-9]\.[0-9]+)\s+-?[0-9.]+\s+(?<name>.*)$"
    )]
    private static partial Regex StationLine();
}
