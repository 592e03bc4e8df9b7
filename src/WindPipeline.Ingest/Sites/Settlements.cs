using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Sites;
using WindPipeline.Ingest.Text;

namespace WindPipeline.Ingest.Sites;

/// <summary>Romania's bundled settlements.</summary>
public static class Settlements
{
    private const string FileName = "romania/settlements.csv";

    private const int LocalityColumn = 0;
    private const int CountyColumn = 1;
    private const int LatitudeColumn = 2;
    private const int LongitudeColumn = 3;
    private const int TabledColumn = 4;

    /// <summary>No place in the country, the delta included, is further than this from a settlement.</summary>
    private const double ReachKm = 35;

    private static readonly Dictionary<PlaceName, string> Aliases = new()
    {
        [new("București", "București")] = "Bucharest",
        [new("Mioveni", "Argeș")] = "Colibași",
        [new("Murfatlar", "Constanța")] = "Basarabi",
        [new("Roșiori de Vede", "Teleorman")] = "Roșiorii de Vede",
    };

    private static readonly Lazy<List<Settlement>> LazyAll = new(Read);
    private static readonly Lazy<NameIndex<Settlement>> LazyIndex = new(Index);
    private static readonly Lazy<ILookup<(int Row, int Column), Settlement>> ByCell = new(() =>
        All.ToLookup(settlement => CellOf(settlement.Location))
    );

    public static InputFile File { get; } = BundledData.File(FileName);

    public static IReadOnlyList<Settlement> All => LazyAll.Value;

    internal static NameIndex<Settlement> ByName => LazyIndex.Value;

    /// <summary>The settlement nearest to <paramref name="point"/>; null far outside Romania.</summary>
    public static NearbyPlace? NearestTo(GeoPoint point)
    {
        var eastScale = Math.Cos(double.DegreesToRadians(point.Latitude));
        var nearest = Around(point).MinBy(other => DegreesApart(other.Location, point, eastScale));
        if (nearest is null)
        {
            return null;
        }

        var km = nearest.Location.KmTo(point);
        return km <= ReachKm ? new NearbyPlace(nearest.FullName, Math.Round(km, 1)) : null;
    }

    /// <summary>
    /// The names, beside its own, by which a settlement is found: a former one, without its compass point, and a sector behind its city.
    /// </summary>
    internal static IEnumerable<string> OtherNames(PlaceName name)
    {
        if (Aliases.TryGetValue(name, out var alias))
        {
            yield return alias;
        }

        var compass = name.Locality.IndexOf('(');
        if (compass > 0)
        {
            yield return name.Locality[..compass];
        }

        if (name.Locality.StartsWith("Sector ", StringComparison.Ordinal))
        {
            yield return $"București {name.Locality}";
            yield return $"Bucharest {name.Locality}";
            yield return $"{name.Locality} București";
            yield return $"{name.Locality} Bucharest";
        }
    }

    /// <summary>
    /// The other settlements that <paramref name="asked"/> could mean, if it is a name of <paramref name="tabled"/> without a county.
    /// It scans the file, since indexing all names would take a fifth of the time of a short command.
    /// </summary>
    internal static List<string> Namesakes(PlaceName tabled, string asked)
    {
        var key = PlaceName.Key(asked);
        var name = OtherNames(tabled).Prepend(tabled.Locality).FirstOrDefault(known => PlaceName.Key(known) == key);
        if (name is null)
        {
            return [];
        }

        var namesakes = BundledData.Rows(FileName, start: name).Where(cells => IsUntabledNamesake(cells, name));
        return [.. namesakes.Select(cells => $"{NameOf(cells)}")];
    }

    /// <summary>Those in the point's cell and in the eight around it.</summary>
    private static IEnumerable<Settlement> Around(GeoPoint point)
    {
        var (row, column) = CellOf(point);
        int[] steps = [-1, 0, 1];
        return steps.SelectMany(down => steps.SelectMany(across => ByCell.Value[(row + down, column + across)]));
    }

    /// <summary>Half a degree is wider than <see cref="ReachKm"/>.</summary>
    private static (int Row, int Column) CellOf(GeoPoint point) =>
        ((int)Math.Floor(2 * point.Latitude), (int)Math.Floor(2 * point.Longitude));

    /// <param name="eastScale">The length of a degree of longitude, in degrees of latitude.</param>
    private static double DegreesApart(GeoPoint one, GeoPoint other, double eastScale) =>
        double.Hypot(one.Latitude - other.Latitude, eastScale * (one.Longitude - other.Longitude));

    private static bool IsUntabledNamesake(string[] cells, string name)
    {
        var locality = cells[LocalityColumn];
        return cells[TabledColumn].Length == 0 && (locality == name || locality.StartsWith($"{name} (", StringComparison.Ordinal));
    }

    private static List<Settlement> Read() => [.. BundledData.Rows(FileName).Select(SettlementOf)];

    private static Settlement SettlementOf(string[] cells)
    {
        var latitude = BundledData.Number(cells[LatitudeColumn]);
        var longitude = BundledData.Number(cells[LongitudeColumn]);
        var tabled = cells[TabledColumn].Length > 0 ? cells[TabledColumn] : null;
        return new Settlement(NameOf(cells), new GeoPoint(latitude, longitude), tabled);
    }

    private static PlaceName NameOf(string[] cells) => new(cells[LocalityColumn], cells[CountyColumn]);

    private static NameIndex<Settlement> Index()
    {
        var index = new NameIndex<Settlement>(settlement => settlement.Name);

        // Of two suggestions that are equally near, the town is the likelier.
        foreach (var settlement in All.OrderBy(settlement => settlement.Tabled is null))
        {
            foreach (var name in OtherNames(settlement.Name).Prepend(settlement.Name.Locality))
            {
                index.Add(name, settlement);
            }
        }

        return index;
    }
}
