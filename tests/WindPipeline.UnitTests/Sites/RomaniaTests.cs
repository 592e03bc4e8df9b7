using CsCheck;
using NetTopologySuite.Geometries;
using WindPipeline.Engine.Codes;
using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.Sites;
using WindPipeline.Ingest.Geography;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Rasters;
using WindPipeline.Ingest.Sites;
using WindPipeline.Ingest.Text;
using WindPipeline.Jobs.Sites;
using Position = WindPipeline.Ingest.Problems.Position;

namespace WindPipeline.UnitTests.Sites;

public class RomaniaTests
{
    private static readonly DesignBasis Cr = new(ProfileCode.Cr, ReturnPeriodRule.Cr);

    /// <summary>The transcription in ThinkSmartSolutions/UrbanX, in the table's order.</summary>
    [Fact]
    public void Every_locality_has_the_value_of_Table_A1()
    {
        var table = Csv.Read(Checkout.PathOf("tests/Fixtures/table-a1.csv"));

        Assert.Equal(337, table.Count);
        Assert.All(table, row =>
        {
            var site = Romania.Find(row["locality"], row["county"], Position.CommandLine, []);
            Assert.Equal(row.Number("qb_kpa"), site.Wind.PressureKpa);
            Assert.Equal("table-a1", site.Source);
            Assert.False(Cr.FiftyYearValue(site).Notes.HasFlag(SiteNotes.NearEdge));
        });
    }

    [Fact]
    public void The_bundled_table_gives_the_same_sites_as_a_users_copy_of_it()
    {
        var asUsersSites = Romania.Localities.Sites.Select(site =>
            site with
            {
                Source = SiteSources.User,
                DiffersFromMap = false,
                NeedsAltitude = false,
            }
        );

        Assert.Equal(SiteTable.Read([Romania.LocalitiesFile], []), asUsersSites);
    }

    [Fact]
    public void The_map_agrees_with_the_table_at_all_but_the_twelve_marked_localities()
    {
        var differing = Romania
            .Localities.Sites.Where(site => Romania.Zones.Locate(site.Location.Value).Value.Zone.Wind != site.Wind)
            .ToList();

        Assert.Equal(12, differing.Count);
        Assert.Equal(differing, Romania.Localities.Sites.Where(site => site.DiffersFromMap));
    }

    /// <summary>The bundled distances were measured with GDAL.</summary>
    [Fact]
    public void The_bundled_edges_are_those_of_the_map() =>
        Assert.All(Romania.Localities.Sites, site =>
            Assert.Equal(site.Edge, Romania.Zones.EdgeNear(site.Location.Value, site.Wind, site.IsLowerBound))
        );

    [Theory]
    [InlineData("Brasov", "Brașov")]
    [InlineData("BRAŞOV", "Brașov")]
    [InlineData(" Bras\u0326ov ", "Brașov")]
    [InlineData("cluj napoca", "Cluj-Napoca, Cluj")]
    [InlineData("Tîrgu Mureş", "Târgu Mureș, Mureș")]
    [InlineData("IAȘI", "Iași")]
    [InlineData("Bucharest", "București")]
    [InlineData("Colibasi", "Mioveni, Argeș")]
    [InlineData("Stefanesti (Arges)", "Ștefănești, Argeș")]
    [InlineData("Ștefănești, Botoșani", "Ștefănești, Botoșani")]
    [InlineData("Tg. Mures", "Târgu Mureș, Mureș")]
    [InlineData("Tg.Jiu", "Târgu Jiu, Gorj")]
    [InlineData("Rm. Valcea", "Râmnicu Vâlcea, Vâlcea")]
    [InlineData("Sf. Gheorghe, Covasna", "Sfântu Gheorghe, Covasna")]
    [InlineData("com. Floresti, jud. Cluj", "Florești, Cluj")]
    [InlineData("Sectorul 3", "Sector 3, București")]
    [InlineData("Bucuresti, sector 1", "Sector 1, București")]
    [InlineData("Sector 6, Bucuresti", "Sector 6, București")]
    [InlineData("Slatina", "Slatina, Olt")]
    [InlineData("Slatina, Suceava", "Slatina, Suceava")]
    [InlineData("Broșteni, Suceava", "Broșteni, Suceava")]
    [InlineData("Bârza (west) (Olt)", "Bârza (west), Olt")]
    public void Spellings_of_one_name_find_one_place(string spelling, string place) => Assert.Equal(place, Find(spelling).FullName);

    [Theory]
    [InlineData("Brasow", "Did you mean Brașov (Brașov)?")]
    [InlineData("Cluj", "Did you mean Cluj-Napoca (Cluj)?")]
    [InlineData("Floresti Cluj", "Did you mean Florești (Cluj)?")]
    [InlineData("Floresty, Gorj", "Did you mean Florești (Gorj)?")]
    [InlineData(
        "Floresti",
        "\"Florești (Cluj)\", \"Florești (Giurgiu)\", \"Florești (Gorj)\", \"Florești (Mehedinți)\" or \"Florești (Prahova)\""
    )]
    [InlineData("Barza, Olt", "\"Barza (east) (Olt)\" or \"Bârza (west) (Olt)\"")]
    [InlineData("Ștefănești", "Give the county")]
    [InlineData("Ștefănești, Cluj", "It is in Argeș, Botoșani")]
    public void An_unknown_or_ambiguous_name_says_what_to_write(string name, string advice) =>
        Assert.Contains(advice, Assert.Throws<InputException>(() => Find(name)).Message);

    [Fact]
    public void A_tabled_name_keeps_its_place_and_tells_of_its_namesakes()
    {
        var notices = new List<string>();

        var site = Romania.Find("Slatina", null, Position.CommandLine, notices);

        Assert.Equal("Olt", site.County);
        Assert.Contains("Slatina (Suceava)", Assert.Single(notices));
    }

    [Fact]
    public void Every_settlement_is_found_by_its_name_and_county_with_the_value_that_the_set_has()
    {
        var sites = Romania.AllSettlements.Sites;

        Assert.Equal(4571, sites.Count);
        Assert.All(sites, site => Assert.Equal(site.Wind, Romania.Find(site.Locality, site.County, Position.CommandLine, []).Wind));
    }

    [Fact]
    public void A_sector_has_the_tabled_value_of_Bucharest()
    {
        var sector = Find("Sector 2");

        Assert.Equal(0.5, sector.Wind.PressureKpa);
        Assert.Equal("table-a1", sector.Source);
    }

    [Fact]
    public void A_point_is_raised_by_a_tabled_locality_within_3_km_and_no_further()
    {
        // Râșnov lies at 45.5833°N 25.45°E in the zone of 0.4 kPa, and Table A.1 gives it 0.6. A hundredth of a degree west is 0.78 km.
        var near = At(45.5833, 25.413);
        var far = At(45.5833, 25.41);

        Assert.Equal(0.6, near.Wind.PressureKpa);
        Assert.Equal(new NearbyPlace("Râșnov, Brașov", 2.9), near.RaisedBy);
        Assert.Equal(0.4, far.Wind.PressureKpa);
        Assert.Equal("zone-map", far.Source);
        Assert.Null(far.RaisedBy);
    }

    [Fact]
    public void A_point_is_never_lowered_by_the_table() => Assert.Equal(0.6, At(45.0333, 26.0333).Wind.PressureKpa);

    [Fact]
    public void The_note_near_edge_reaches_the_3_5_km_at_which_table_and_map_differ() =>
        Assert.Contains("near-edge", Cr.FiftyYearValue(At(44.959, 24.942)).Notes.Codes());

    [Fact]
    public void Every_point_in_the_country_has_a_zone_and_a_nearest_settlement()
    {
        var outline = Countries.Named("Romania").Outline;
        Gen.Select(Gen.Double[43.6, 48.3], Gen.Double[20.2, 29.7], (latitude, longitude) => new GeoPoint(latitude, longitude))
            .Where(point => outline.Contains(new Point(point.Longitude, point.Latitude)))
            .ForAll(point =>
            {
                var site = At(point.Latitude, point.Longitude);
                Assert.InRange(site.Wind.PressureKpa, 0.4, 0.7);
                Assert.Equal(Settlements.All.Min(settlement => settlement.Location.KmTo(point)), site.NearestSettlement.DistanceKm, 0.1);
            });
        Assert.All(outline.Coordinates, border => Assert.NotNull(Romania.Zones.Locate(new GeoPoint(border.Y, border.X))));
    }

    [Theory]
    [InlineData(48.2, 16.4, "Give the site's own qb_kpa")]
    [InlineData(25.6, 45.65, "swapped")]
    public void A_point_abroad_is_refused(double latitude, double longitude, string advice) =>
        Assert.Contains(advice, Assert.Throws<InputException>(() => At(latitude, longitude)).Message);

    [Theory]
    [InlineData("Reșița", false, 0.7, "lower-bound", "table-a1")]
    [InlineData("Bicaz", false, 0.4, "", "table-a1")]
    [InlineData("Bicaz", true, 0.6, "near-edge;raised", "zone-map")]
    [InlineData("Boldești-Scăeni", true, 0.6, "near-edge;raised", "zone-map")]
    [InlineData("Azuga", true, 0.6, "", "table-a1")]
    [InlineData("Ciacova", false, 0.7, "lower-bound", "table-a1")]
    [InlineData("Predeal", false, 0.6, "check-altitude", "table-a1")]
    [InlineData("Sinaia", false, 0.4, "", "table-a1")]
    public void Limits_of_the_map_travel_with_the_value(string name, bool higher, double qb, string note, string source)
    {
        var basis = Cr with { HigherNearEdge = higher };

        var wind = basis.WindAt(Find(name), ReturnPeriod.Fifty);

        Assert.Equal(qb, wind.Wind.PressureKpa);
        Assert.Equal(note, wind.Notes.Codes());
        Assert.Equal(source, basis.SourceOf(Find(name)));
    }

    [Fact]
    public void The_Omu_summit_asks_for_its_altitude_first_and_the_plain_does_not()
    {
        var omu = At(45.4453, 25.4567);

        Assert.StartsWith("check-altitude", Cr.FiftyYearValue(omu).Notes.Codes());
        Assert.Contains(
            "by 1.8 (a model-recalled rule), from a 50-year qb of 0.4 to 0.72 kPa",
            Assert.Single(SiteWarnings.Alerts(Cr, [omu]))
        );
        Assert.Empty(SiteWarnings.Alerts(Cr, [omu with { AltitudeM = 2505 }, At(44.5, 27)]));
    }

    [Fact]
    public void The_relief_guards_nearly_all_land_above_1000_m()
    {
        var path = Checkout.Outside("romania-elevation.tif");
        Assert.SkipUnless(File.Exists(path), "The outside elevation model is absent.");
        var grid =
            from row in Enumerable.Range(0, 230)
            from column in Enumerable.Range(0, 470)
            select new GeoPoint(43.705 + 0.02 * row, 20.305 + 0.02 * column);
        var points = grid.ToList();
        var altitudes = Raster.Altitudes(InputFile.FromPath(path, default), points).ToList();

        var high = points.Where((_, i) => altitudes[i] > 1000).ToList();

        Assert.InRange(high.Count, 3000, 12_000);
        Assert.InRange(high.Average(point => Relief.MayBeHigh(point) ? 1.0 : 0), 0.985, 1);
    }

    [Fact]
    public void Every_county_seat_is_a_locality() =>
        Assert.Equal(41, Romania.CountySeats.Select(seat => Find(seat).County).Distinct().Count());

    private static Site Find(string name) => Romania.Find(name, null, Position.CommandLine, []);

    private static Site At(double latitude, double longitude) =>
        Romania.SiteAt("A", "", new GeoPoint(latitude, longitude), Position.CommandLine);
}
