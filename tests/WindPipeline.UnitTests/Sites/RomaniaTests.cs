using CsCheck;
using NetTopologySuite.Geometries;
using WindPipeline.Engine.Codes;
using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.Sites;
using WindPipeline.Ingest.Geography;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Sites;
using Position = WindPipeline.Ingest.Problems.Position;

namespace WindPipeline.UnitTests.Sites;

public class RomaniaTests
{
    [Theory]
    [InlineData("Brasov", "Brașov")]
    [InlineData("BRAŞOV", "Brașov")]
    [InlineData(" Bras\u0326ov ", "Brașov")]
    [InlineData("cluj napoca", "Cluj-Napoca, Cluj")]
    [InlineData("Tîrgu Mureş", "Târgu Mureș, Mureș")]
    [InlineData("IAȘI", "Iași")]
    [InlineData("Bucharest", "București")]
    [InlineData("Stefanesti (Arges)", "Ștefănești, Argeș")]
    [InlineData("Ștefănești, Botoșani", "Ștefănești, Botoșani")]
    public void Spellings_of_one_name_find_one_place(string spelling, string place) => Assert.Equal(place, Find(spelling).FullName);

    [Theory]
    [InlineData("Brasow", "Did you mean Brașov?")]
    [InlineData("Cluj", "Did you mean Cluj-Napoca?")]
    [InlineData("Ștefănești", "is in Argeș and Botoșani. Give the county")]
    [InlineData("Ștefănești, Cluj", "It is in Argeș and Botoșani")]
    public void An_unknown_or_ambiguous_name_says_what_to_write(string name, string advice) =>
        Assert.Contains(advice, Assert.Throws<InputException>(() => Find(name)).Message);

    /// <summary>The table's zones and edges were worked out apart from our geometry, on the map before it was thinned.</summary>
    [Fact]
    public void The_map_agrees_with_the_table_at_every_locality() => Assert.All(Romania.Localities.Sites, listed =>
        {
            var mapped = Romania.SiteAt(listed.Locality, listed.County, listed.Location.Value, Position.CommandLine);
            Assert.Equal((listed.Wind, listed.IsLowerBound), (mapped.Wind, mapped.IsLowerBound));
            if (listed.Edge is { } edge)
            {
                Assert.Equal((edge.WindAcross, edge.AcrossIsLowerBound), (mapped.Edge.WindAcross, mapped.Edge.AcrossIsLowerBound));
                Assert.Equal(edge.DistanceKm, mapped.Edge.DistanceKm, 0.15);
            }
        });

    [Fact]
    public void Every_point_in_the_country_has_a_zone()
    {
        var outline = Countries.Named("Romania").Outline;
        Gen.Select(Gen.Double[43.6, 48.3], Gen.Double[20.2, 29.7], (latitude, longitude) => new GeoPoint(latitude, longitude))
            .Where(point => outline.Contains(new Point(point.Longitude, point.Latitude)))
            .ForAll(point => Assert.InRange(Romania.Zones.Locate(point).Value.Zone.Wind.PressureKpa, 0.4, 0.7));
        Assert.All(outline.Coordinates, border => Assert.NotNull(Romania.Zones.Locate(new GeoPoint(border.Y, border.X))));
    }

    [Theory]
    [InlineData(48.2, 16.4, "Give the site's own qb_kpa")]
    [InlineData(25.6, 45.65, "swapped")]
    public void A_point_abroad_is_refused(double latitude, double longitude, string advice) =>
        Assert.Contains(
            advice,
            Assert.Throws<InputException>(() => Romania.SiteAt("A", "", new GeoPoint(latitude, longitude), Position.CommandLine)).Message
        );

    [Theory]
    [InlineData("Reșița", false, 0.7, "lower-bound")]
    [InlineData("Bicaz", false, 0.4, "near-edge")]
    [InlineData("Bicaz", true, 0.6, "near-edge;raised")]
    [InlineData("Azuga", true, 0.6, "near-edge")]
    [InlineData("Ciacova", true, 0.7, "lower-bound;near-edge;raised")]
    [InlineData("Predeal", false, 0.6, "check-altitude")]
    public void Limits_of_the_map_travel_with_the_value(string name, bool higher, double qb, string note)
    {
        var wind = new DesignBasis(ProfileCode.Cr, ReturnPeriodRule.Cr, higher).WindAt(Find(name), ReturnPeriod.Fifty);
        Assert.Equal((qb, note), (wind.Wind.PressureKpa, wind.Notes.Codes()));
    }

    [Fact]
    public void Twenty_seven_localities_are_near_an_edge_as_the_data_notes_say() =>
        Assert.Equal(27, Romania.Localities.Sites.Count(site => site.Edge is not null));

    [Fact]
    public void Every_county_seat_is_a_locality() =>
        Assert.Equal(41, Romania.CountySeats.Select(seat => Find(seat).County).Distinct().Count());

    private static Site Find(string name) => Romania.Localities.Find(name, null, Position.CommandLine);
}
