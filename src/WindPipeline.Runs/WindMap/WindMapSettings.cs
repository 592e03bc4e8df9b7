using WindPipeline.Engine.Extremes;
using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Geostatistics;
using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.Stations;
using WindPipeline.Runs.DesignTables;

namespace WindPipeline.Runs.WindMap;

/// <summary>A wind-map job in its stored form.</summary>
/// <param name="Quantities">The first is fitted; the second follows from it by each station's gust factor.</param>
/// <param name="Fit">Null where the job gives ready return levels.</param>
/// <param name="Design">Design tables for the map's sites, as the run's last stage.</param>
internal sealed record WindMapSettings(
    AveragingTime[] Quantities,
    double[] ReturnPeriods,
    FitSettings? Fit,
    MapSettings? Map,
    DesignTablesSettings? Design
)
{
    /// <summary>Every quantity with every return period, periods rising.</summary>
    public IReadOnlyList<Surface> Surfaces =>
        [.. Quantities.SelectMany(quantity => ReturnPeriods.Select(years => new Surface(quantity, years)))];

    /// <summary>The surface on which the variogram is fitted and zones are drawn: the first quantity, nearest to 50 years.</summary>
    public int Reference => ReturnPeriods.Index().MinBy(period => ReturnPeriod.DistanceFromFifty(period.Item)).Index;
}

/// <summary>What one map shows.</summary>
internal sealed record Surface(AveragingTime Averaging, double Years)
{
    public string Quantity => IdOf(Averaging);

    public static string IdOf(AveragingTime averaging) => averaging == AveragingTime.Gust3s ? "gust-3s" : "mean-10min";

    public override string ToString() => $"{Averaging.Describe()} at 10 m above open terrain, {Years}-year return period";
}

/// <param name="Fallback">The method for a station that <paramref name="Method"/> cannot fit; null to leave it out.</param>
internal sealed record FitSettings(
    Blocks Blocks,
    double MinCoverage,
    int MinBlocks,
    string Method,
    string? Fallback,
    int Bootstrap,
    double? ThresholdMs,
    double ThresholdQuantile,
    int StormGapDays
)
{
    public bool UsesPeaks => Method == FitMethod.GpdMle.Id;

    public static FitMethod MethodOf(string id) => FitMethod.All.Single(method => method.Id == id);
}

/// <param name="Variogram">Null to fit one of <paramref name="Model"/>.</param>
/// <param name="ZoneLimits">Null for <paramref name="Zones"/> equal steps.</param>
/// <param name="FarKm">Null to go by the stations' spacing.</param>
internal sealed record MapSettings(
    string Region,
    Grid Grid,
    double CellKm,
    int RowsPerTile,
    VariogramModel Model,
    Variogram? Variogram,
    int Zones,
    double[]? ZoneLimits,
    double? FarKm
);

/// <summary>A place at which the map is read.</summary>
internal sealed record MapSite(string Locality, string County, GeoPoint Location);

/// <summary>A station with all that the job and its files say of it.</summary>
/// <param name="Where">The file and line that place it, or else that first name it.</param>
internal sealed record Station(string Id, string Name, GeoPoint? Location, Anemometer Anemometer, double? IntervalHours, string Where)
{
    public IReadOnlyList<SeriesKey> Series { get; init; } = [];

    /// <summary>Whether its gusts are read, or its sustained speeds.</summary>
    public bool UsesGust { get; init; }

    public IReadOnlyList<string> ExcludedBlocks { get; init; } = [];

    public IReadOnlyList<DateTime> ExcludedDays { get; init; } = [];

    /// <summary>Ready levels of the first quantity, one for each return period.</summary>
    public double[]? Levels { get; init; }

    /// <summary>Why it gets no fit, as a clause.</summary>
    public string? Refusal { get; init; }

    /// <summary>Why it cannot be put on the map, as a clause.</summary>
    public string? Misplacement { get; init; }

    public string Label => Name.Length == 0 || Name == Id ? Id : $"{Id} {Name}";

    /// <summary>What turns the station's levels of one quantity into those of another.</summary>
    public double Ratio(AveragingTime from, AveragingTime to) =>
        Anemometer.Convert(from == AveragingTime.Gust3s ? Measure.Gust3s : Measure.Mean10min, to);
}

/// <summary>Where some of a station's records are stored, and what the speed that the job uses measures.</summary>
internal sealed record SeriesKey(string FileKey, int Number, string File, Measure Measure);
