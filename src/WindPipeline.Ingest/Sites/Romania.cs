using System.Text.Json;
using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.Sites;
using WindPipeline.Ingest.Geography;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Text;

namespace WindPipeline.Ingest.Sites;

/// <summary>Table A.1 and the zoning map of CR 1-1-4/2012, and the sites that follow from them. data/README.md has their sources.</summary>
public static class Romania
{
    /// <summary>The name by which a job asks for the localities of Table A.1.</summary>
    public const string SetName = "romania";

    /// <summary>The name by which a job asks for all settlements.</summary>
    public const string SettlementsSetName = "romania-settlements";

    public const string Credits =
        "Zone edges: Technical University of Civil Engineering Bucharest (UTCB/CCERS), through Encipedia. "
        + "Coordinates: GeoNames (CC BY 4.0). Outlines: Natural Earth.";

    private static readonly Lazy<Gazetteer> LazyLocalities = new(ReadLocalities);
    private static readonly Lazy<Gazetteer> LazySettlements = new(PlaceSettlements);
    private static readonly Lazy<ZoneMap> LazyZones = new(ReadZones);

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

    public static InputFile LocalitiesFile { get; } = BundledData.File(LocalityTable.FileName);

    public static InputFile ZonesFile { get; } = BundledData.File("romania/zones.geojson");

    /// <summary>The 337 localities of Table A.1.</summary>
    public static Gazetteer Localities => LazyLocalities.Value;

    /// <summary>Every settlement as a site.</summary>
    public static Gazetteer AllSettlements => LazySettlements.Value;

    public static ZoneMap Zones => LazyZones.Value;

    private static TabledZoneMap TabledZones => new(Zones, Localities.Sites);

    /// <summary>The tabled locality of that name, and failing that the settlement.</summary>
    /// <param name="notices">Told if the name could also mean other places.</param>
    /// <exception cref="InputException">No place has that name, or several have.</exception>
    public static Site Find(string name, string? county, Position position, ICollection<string> notices)
    {
        if (Localities.TryFind(name, county) is not { } tabled)
        {
            return FindSettlement(name, county, position);
        }

        var taken = new PlaceName(tabled.Locality, tabled.County);
        if (county is null && Settlements.Namesakes(taken, name) is [_, ..] others)
        {
            notices.Add(position.Format($"{taken} of Table A.1 is taken. The name is also that of {Names.ShortList(others)}."));
        }

        return tabled;
    }

    /// <summary>A site with the code's value at <paramref name="point"/>.</summary>
    /// <exception cref="InputException">The point is outside Romania.</exception>
    public static Site SiteAt(string name, string county, GeoPoint point, Position position)
    {
        if (TabledZones.SiteAt(name, county, point) is not { } site)
        {
            throw position.Error($"{point} is outside Romania's zoning map (about 43.6–48.3°N, 20.2–29.7°E). {AdviceOutside(point)}");
        }

        return WithSurroundings(site);
    }

    /// <summary>
    /// The site with what the bundled data says of its coordinates: the nearest settlement, and whether the land is high.
    /// </summary>
    public static Site WithSurroundings(Site site)
    {
        if (site.Location is not { } point || site.IsTabled || site.Levels is not null)
        {
            return site;
        }

        return site with
        {
            NeedsAltitude = site.NeedsAltitude || Relief.MayBeHigh(point),
            NearestSettlement = Settlements.NearestTo(point),
        };
    }

    /// <summary>Those of <paramref name="sites"/> that are the seats of their counties, the capital first.</summary>
    public static IEnumerable<Site> SeatsAmong(IEnumerable<Site> sites)
    {
        var byName = sites.ToLookup(site => site.FullName);
        return CountySeats.SelectMany(seat => byName[Localities.Find(seat, null, Position.CommandLine).FullName]);
    }

    /// <summary>The sites, with the bundled ones among them found by their other names too.</summary>
    public static Gazetteer GazetteerOf(IEnumerable<Site> sites) =>
        new(sites, site => site.HasCodeValue ? Settlements.OtherNames(new PlaceName(site.Locality, site.County)) : []);

    private static Site FindSettlement(string name, string? county, Position position)
    {
        if (Settlements.ByName.Matches(name, county) is not [var settlement])
        {
            throw Settlements.ByName.Explain(name, county, position);
        }

        return SiteOf(settlement);
    }

    private static Gazetteer PlaceSettlements() => GazetteerOf(Settlements.All.AsParallel().AsOrdered().Select(SiteOf));

    private static Site SiteOf(Settlement settlement)
    {
        var (locality, county) = settlement.Name;
        if (settlement.Tabled is null)
        {
            return SiteAt(locality, county, settlement.Location, Position.CommandLine) with { NearestSettlement = null };
        }

        var tabled = Localities.Find(settlement.Tabled, county, Position.CommandLine);
        if (tabled.Locality == locality)
        {
            return tabled;
        }

        var edge = Zones.EdgeNear(settlement.Location, tabled.Wind, tabled.IsLowerBound);
        return tabled with { Locality = locality, Location = settlement.Location, Edge = edge };
    }

    private static string AdviceOutside(GeoPoint point)
    {
        if (Zones.Locate(point.Swapped()) is not null)
        {
            return "Are latitude and longitude swapped?";
        }

        var (north, east) = Stereo70.FromPoint(point);
        var fitsSwapped =
            Stereo70.NorthRange.Contains(east)
            && Stereo70.EastRange.Contains(north)
            && Zones.Locate(Stereo70.ToPoint(east, north)) is not null;
        return fitsSwapped
            ? "If it was given in Stereo 70, are north and east swapped? Else give the site's own qb_kpa or vb_ms."
            : "Give the site's own qb_kpa or vb_ms.";
    }

    private static Gazetteer ReadLocalities() => GazetteerOf(LocalityTable.Read());

    private static ZoneMap ReadZones()
    {
        using var stream = ZonesFile.Open();
        using var json = JsonDocument.Parse(stream);
        return new ZoneMap([.. json.RootElement.GetProperty("features").EnumerateArray().Select(ReadZone)]);
    }

    private static Zone ReadZone(JsonElement feature)
    {
        var properties = feature.GetProperty("properties");
        return new Zone(
            properties.GetProperty("zone").GetString()!,
            ReferenceWind.FromPressureKpa(properties.GetProperty("qb_kpa").GetDouble(), ReturnPeriod.Fifty),
            properties.GetProperty("qb_is_lower_bound").GetBoolean(),
            feature.GetProperty("geometry").Deserialize<NetTopologySuite.Geometries.Geometry>(Countries.GeoJson)!
        );
    }
}
