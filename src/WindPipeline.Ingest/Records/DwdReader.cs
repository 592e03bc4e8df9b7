using System.Text.RegularExpressions;
using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Stations;
using WindPipeline.Ingest.Text;

namespace WindPipeline.Ingest.Records;

/// <summary>
/// DWD's daily climate files, in the layouts before and since 2017. Speeds are in m/s, and −999 is a missing value. The quality
/// level says how far a value has been checked, not that it is wrong, so it leaves nothing out.
/// </summary>
internal static partial class DwdReader
{
    /// <summary>Whether a member of an archive describes the station and holds no records.</summary>
    public static bool IsMetadata(InputFile member) => MetadataName().IsMatch(Path.GetFileName(member.Name));

    /// <summary>Reads the rest of the file if the current line is such a header.</summary>
    public static bool TryRead(ServiceLines lines, IReadOnlyList<InputFile> metadata, RecordSink sink)
    {
        if (!lines.IsHeader(';', "STATIONS_ID", "MESS_DATUM"))
        {
            return false;
        }

        var (station, date) = (lines.Column("STATIONS_ID"), lines.Column("MESS_DATUM"));
        var (gust, mean) = (lines.Column("FX", "WINDSPITZE_MAXIMUM"), lines.Column("FM", "WINDGESCHWINDIGKEIT"));
        if (gust < 0)
        {
            throw lines.Position.Error(
                "This DWD file has no daily highest gust. Expected the column FX or WINDSPITZE_MAXIMUM of the daily climate data (kl)."
            );
        }

        var index = new SeriesIndex(id =>
            Described(new RecordSeries(id, "dwd-daily", lines.Position.File) { Position = lines.Position }, metadata)
        );
        while (lines.NextRow())
        {
            sink(
                index[lines[station]],
                new Observation(lines.Day(lines[date]), Span.Day, Speed(gust), double.NaN, Speed(mean), Doubts.None, lines.Number)
            );
        }

        return true;

        double Speed(int column) => lines.Value(column) is not -999 and var value ? value : double.NaN;
    }

    /// <summary>The archive lists the station's places and instruments through time. The last of each is today's.</summary>
    private static RecordSeries Described(RecordSeries series, IReadOnlyList<InputFile> metadata)
    {
        if (
            LastRow("Geographie|Stationsmetadaten") is [_, _, var north, var east, _, _, var name, ..]
            && Numbers.Parse(north, '.') is { } latitude
            && Numbers.Parse(east, '.') is { } longitude
        )
        {
            (series.Name, series.Location) = (name, new GeoPoint(latitude, longitude));
        }

        series.MastHeightM = LastRow("Geraete_Windgeschwindigkeit|Wind_Detail") is [_, _, _, _, _, var height, ..]
            ? Numbers.Parse(height, '.')
            : null;
        return series;

        string[]? LastRow(string fileName) =>
            metadata
                .Where(file => Regex.IsMatch(Path.GetFileName(file.Name), fileName))
                .SelectMany(file =>
                {
                    using var reader = new TextFile(file with { CodePage = "windows-1252" }, []).OpenText();
                    return Tag().Replace(reader.ReadToEnd().Replace("</td>", ";", StringComparison.Ordinal), "").Split('\n');
                })
                .Select(line => line.Split(';', StringSplitOptions.TrimEntries))
                .LastOrDefault(cells => cells[0] == series.Station);
    }

    [GeneratedRegex("^(Metadaten_|Stationsmetadaten_|Beschreibung_|Protokoll_)")]
    private static partial Regex MetadataName();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();
}
