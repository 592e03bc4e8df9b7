using System.Text.Json;
using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.Sites;
using WindPipeline.Ingest.Geography;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Tables;
using WindPipeline.Ingest.Text;

namespace WindPipeline.Ingest.Sites;

/// <summary>The bundled localities and zoning map. data/README.md has their sources.</summary>
public static class Romania
{
    /// <summary>The name by which a job asks for the bundled table.</summary>
    public const string SetName = "romania";

    /// <summary>What every report must say that shows these values.</summary>
    public const string Caveat =
        "Values from the zone map are a reconstruction, not the printed Table A.1 of CR 1-1-4/2012: check the site there before design. "
        + "They hold below 1000 m of altitude. Five of the thirteen zones' values (Moldova, Banat, south Banat, Crișana, Criș) "
        + "and the list of localities are model-recalled.";

    public const string Credits =
        "Zone edges: Technical University of Civil Engineering Bucharest (UTCB/CCERS), through Encipedia. "
        + "Coordinates: GeoNames (CC BY 4.0). Outlines: Natural Earth.";

    /// <summary>The table has no altitudes, and this is its one locality known to lie near the map's ceiling.</summary>
    private const string HighestLocality = "Predeal";

    /// <summary>The places that a crowded map names, the capital first. Model-recalled.</summary>
    public static IReadOnlyList<string> CountySeats { get; } =
    [
        "București",
        "Cluj-Napoca",
        "Iași",
        "Constanța",
        "Timișoara",
        "Brașov",
        "Craiova",
        "Galați",
        "Oradea",
        "Ploiești",
        "Brăila",
        "Arad",
        "Pitești",
        "Bacău",
        "Sibiu",
        "Târgu Mureș",
        "Baia Mare",
        "Buzău",
        "Râmnicu Vâlcea",
        "Satu Mare",
        "Botoșani",
        "Suceava",
        "Reșița",
        "Drobeta-Turnu Severin",
        "Piatra Neamț",
        "Bistrița",
        "Târgu Jiu",
        "Târgoviște",
        "Focșani",
        "Tulcea",
        "Alba Iulia",
        "Slatina",
        "Vaslui",
        "Călărași",
        "Giurgiu",
        "Deva",
        "Zalău",
        "Sfântu Gheorghe, Covasna",
        "Slobozia",
        "Alexandria",
        "Miercurea Ciuc",
    ];

    private static readonly Lazy<Gazetteer> LazyLocalities = new(ReadLocalities);
    private static readonly Lazy<ZoneMap> LazyZones = new(ReadZones);

    public static InputFile LocalitiesFile { get; } = InputFile.Bundled("romania/localities.csv");

    public static InputFile ZonesFile { get; } = InputFile.Bundled("romania/zones.geojson");

    public static Gazetteer Localities => LazyLocalities.Value;

    public static ZoneMap Zones => LazyZones.Value;

    /// <summary>A site with the value of the zone at <paramref name="point"/>.</summary>
    /// <exception cref="InputException">The point is outside Romania.</exception>
    public static Site SiteAt(string name, string county, GeoPoint point, Position position) =>
        Zones.Locate(point) is var (zone, edge)
            ? new Site(name, county, zone.Wind, SiteSources.RomanianZones)
            {
                Location = point,
                IsLowerBound = zone.IsLowerBound,
                Edge = edge,
            }
            : throw position.Error(
                $"{point} is outside Romania's zoning map (about 43.6–48.3°N, 20.2–29.7°E). "
                    + (
                        Zones.Locate(point.Swapped()) is null
                            ? "Give the site's own qb_kpa or vb_ms."
                            : "Are latitude and longitude swapped?"
                    )
            );

    private static ReferenceWind Wind(double qbKpa) => ReferenceWind.FromPressureKpa(qbKpa, ReturnPeriod.Fifty);

    private static Gazetteer ReadLocalities()
    {
        var layout = SiteTable.Layout with { Columns = [.. SiteTable.Layout.Columns, ["other_name"]] };
        var rows = Table.Open(LocalitiesFile, layout, []).Rows.ToList();
        var localities = new Gazetteer(
            rows.Select(row => SiteTable.ReadSite(row, "locality"))
                .Select(site => site with { Source = SiteSources.RomanianZones, NeedsAltitude = site.Locality == HighestLocality })
        );
        for (var i = 0; i < rows.Count; i++)
        {
            if (rows[i].Text("other_name") is { } name)
            {
                localities.AddName(name, localities.Sites[i]);
            }
        }

        return localities;
    }

    private static ZoneMap ReadZones()
    {
        using var stream = ZonesFile.Open();
        using var json = JsonDocument.Parse(stream);
        return new ZoneMap([
            .. json
                .RootElement.GetProperty("features")
                .EnumerateArray()
                .Select(feature =>
                {
                    var properties = feature.GetProperty("properties");
                    return new Zone(
                        properties.GetProperty("zone").GetString()!,
                        Wind(properties.GetProperty("qb_kpa").GetDouble()),
                        properties.GetProperty("qb_is_lower_bound").GetBoolean(),
                        feature.GetProperty("geometry").Deserialize<NetTopologySuite.Geometries.Geometry>(Countries.GeoJson)!
                    );
                }),
        ]);
    }
}
