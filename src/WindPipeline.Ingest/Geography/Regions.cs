using System.Text.Json;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using WindPipeline.Engine.Geography;
using WindPipeline.Ingest.Text;

namespace WindPipeline.Ingest.Geography;

/// <summary>The land to be mapped.</summary>
public static class Regions
{
    /// <summary>
    /// Islands and territories further than this from the mainland, and from every station, are left off a country's map.
    /// </summary>
    private const double OverseasDegrees = 4;

    private const int MostMegabytes = 50;

    /// <summary>A country's land, without parts overseas that have no station.</summary>
    public static Region OfCountry(string name, IEnumerable<GeoPoint> stations, Problems.Position position)
    {
        var known = Countries.All.FirstOrDefault(country => Names.Fold(country) == Names.Fold(name))
            ?? throw position.Error($"There is no country '{name}', and no such GeoJSON file.{Names.Suggest(name, Countries.All)}");
        var parts = Polygons(Countries.Named(known).Outline);
        List<Envelope> anchors =
        [
            parts.MaxBy(part => part.Area)!.EnvelopeInternal,
            .. stations.Select(station => new Envelope(new Coordinate(station.Longitude, station.Latitude))),
        ];
        return new Region(
            new MultiPolygon([.. parts.Where(part => anchors.Exists(anchor => anchor.Distance(part.EnvelopeInternal) < OverseasDegrees))])
        );
    }

    /// <summary>All polygons of a GeoJSON file together.</summary>
    public static Region OfFile(InputFile file, ICollection<string> notices)
    {
        try
        {
            using var reader = new TextFile(
                InputFile.FromBytes(file.Name, file.Bytes(MostMegabytes)) with
                {
                    CodePage = file.CodePage,
                },
                notices
            ).OpenText();
            using var json = JsonDocument.Parse(reader.ReadToEnd());
            var polygons = Geometries(json.RootElement).SelectMany(Polygons).ToList();
            var land =
                polygons.Count > 0
                    ? OverlayNGRobust.Union(polygons.Cast<Geometry>())
                    : throw file.Whole.Error("The file holds no polygon.");
            return new Envelope(-180, 180, -90, 90).Contains(land.EnvelopeInternal)
                ? new Region(land)
                : throw file.Whole.Error("The coordinates must be longitude and latitude in degrees (WGS 84).");
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or ArgumentException or FormatException)
        {
            throw new Problems.Position(file.Name, (int)((fault as JsonException)?.LineNumber + 1 ?? 0)).Error(
                $"This is not valid GeoJSON: {fault.Message}"
            );
        }
    }

    private static List<Polygon> Polygons(Geometry geometry) =>
        [
            .. PolygonExtracter
                .GetPolygons(geometry.IsValid ? geometry : GeometryFixer.Fix(geometry))
                .Cast<Polygon>()
                .Where(polygon => !polygon.IsEmpty),
        ];

    private static IEnumerable<Geometry> Geometries(JsonElement element) =>
        element.ValueKind == JsonValueKind.Null ? []
        : element.TryGetProperty("features", out var features) ? features.EnumerateArray().SelectMany(Geometries)
        : element.TryGetProperty("geometry", out var geometry) ? Geometries(geometry)
        : [element.Deserialize<Geometry>(Countries.GeoJson)!];
}
