using System.Text.RegularExpressions;
using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Stations;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Text;

namespace WindPipeline.Ingest.Records;

/// <summary>How to read plain tables whose own spelling does not say.</summary>
/// <param name="Columns">For one of our column names, the header that the file has instead.</param>
/// <param name="DayFirst">Whether 01/02/2024 is in February; null to go by the file's other dates.</param>
public sealed record RecordOptions(IReadOnlyDictionary<string, string> Columns, bool? DayFirst = null);

/// <summary>One station's records in one file: what they measure, and what the file says of the station.</summary>
/// <param name="Station">The id that the source uses.</param>
/// <param name="Format">Such as "knmi-daily". Its first word is the network, within which ids are unique.</param>
public sealed partial record RecordSeries(
    string Station,
    string Format,
    string File,
    Measure Gust = Measure.Gust3s,
    Measure Sustained = Measure.Mean10min
)
{
    public string? Name { get; set; }

    public GeoPoint? Location { get; set; }

    /// <summary>Where the location, or else the first record, stands.</summary>
    public Position Position { get; set; } = new(File);

    /// <summary>The anemometer's latest height in metres, where the source's metadata gives it.</summary>
    public double? MastHeightM { get; set; }

    /// <summary>
    /// What ids of one station have in common: "066000-99999", "06600099999" and "66000" are one, and so are "De Bilt" and "DE
    /// BILT".
    /// </summary>
    public static string KeyOf(string station) =>
        NoaaId().Match(station) is { Success: true } id
            ? (id.Groups[1].Value + (id.Groups[2].Value == "99999" ? "" : id.Groups[2].Value)).TrimStart('0')
        : station.All(char.IsAsciiDigit) ? station.TrimStart('0')
        : Names.Key(station);

    [GeneratedRegex("^([0-9A][0-9]{5})-?([0-9]{5})$")]
    private static partial Regex NoaaId();
}

/// <summary>Takes records as they are read.</summary>
public delegate void RecordSink(RecordSeries series, Observation record);
