using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using SkiaSharp;
using WindPipeline.Engine.Geography;
using WindPipeline.Reports.Pictures;

namespace WindPipeline.Reports.Maps;

/// <summary>An area of one colour.</summary>
/// <param name="Key">Its text in the legend.</param>
/// <param name="Label">Its text on the map; empty for none.</param>
public sealed record Band(Geometry Area, string Key, string Label = "");

/// <summary>A station or a site on a map. Earlier ones get their names placed first.</summary>
public sealed record Marker(GeoPoint Location, string Label, bool IsStation);

/// <summary>The ground that all pictures of one wind map share.</summary>
/// <param name="Far">The part that is more than <paramref name="FarKm"/> from every station.</param>
public sealed record SurfaceMap(MapFrame Frame, IReadOnlyList<Country> Around, Geometry Region, Geometry Far, double FarKm)
{
    private static readonly SKColor Isoline = new(0x6B, 0x3F, 0x10);

    /// <summary>Whether its bands are the classes of a <see cref="ChangeMap"/>.</summary>
    public bool IsSigned { get; init; }

    /// <param name="bands">In rising order. Each is painted over those before it.</param>
    public Picture Draw(
        Caption caption,
        string heading,
        IReadOnlyList<Band> bands,
        IReadOnlyList<(Geometry Lines, string Label)> contours,
        IReadOnlyList<Marker> markers
    )
    {
        var legend = new MapLegend();
        legend.Heading(heading);
        foreach (var (i, band) in bands.Index().Reverse())
        {
            legend.Area(band.Key, Colour(i));
        }

        legend.Heading("Support");
        foreach (var kind in markers.GroupBy(marker => marker.IsStation))
        {
            legend.Key($"{(kind.Key ? "Station" : "Site")} ({kind.Count()})", (canvas, at) => Symbol(canvas, at, kind.Key));
        }

        if (!Far.IsEmpty)
        {
            legend.Area($"Over {FarKm} km from every station", SKColors.White, hatched: true);
        }

        var bandPlaces = bands
            .Select(band => band.Label.Length == 0 ? [] : MapLabels.PlacesIn(band.Area).Select(c => Frame.Place(c.X, c.Y)).ToList())
            .ToList();
        return MapSheet.Compose(caption, Frame, Around, legend, canvas =>
        {
            using var land = Frame.Path(Region);
            using var far = Frame.Path(Far);
            canvas.Save();
            canvas.ClipPath(land, antialias: true);
            foreach (var (i, band) in bands.Index())
            {
                using var area = Frame.Path(band.Area);
                canvas.Paint(area, Colour(i), Isoline, 0.6f);
            }

            canvas.Hatch(far, Lettering.Ink.WithAlpha(110));
            canvas.Restore();
            canvas.Paint(land, null, Lettering.Ink, 1);

            var labels = new MapLabels(canvas, Frame.Box);
            foreach (var marker in markers.Reverse())
            {
                Symbol(canvas, Frame.Place(marker.Location), marker.IsStation);
                labels.Avoid(Frame.Place(marker.Location));
            }

            foreach (var marker in markers.Where(marker => marker.Label.Length > 0))
            {
                labels.Beside(Frame.Place(marker.Location), marker.Label);
            }

            foreach (var (band, places) in bands.Zip(bandPlaces))
            {
                labels.Upon(places, band.Label, 22, bold: true);
            }

            foreach (var (lines, label) in contours)
            {
                foreach (
                    var line in LinearComponentExtracter
                        .GetLines(lines)
                        .Where(line => line.Length * GeoPoint.KmPerDegree * Frame.UnitsPerKm > 130)
                )
                {
                    labels.Upon(
                        line.Coordinates.Index()
                            .OrderBy(c => Math.Abs(c.Index - line.NumPoints / 2))
                            .Select(c => Frame.Place(c.Item.X, c.Item.Y)),
                        label,
                        11,
                        bold: true
                    );
                }
            }
        });

        SKColor Colour(int band) => IsSigned ? Pens.Signed[band] : Pens.Magnitude(band, bands.Count);
    }

    private static void Symbol(SKCanvas canvas, SKPoint at, bool isStation)
    {
        if (isStation)
        {
            MapLabels.Diamond(canvas, at, SKColors.White);
        }
        else
        {
            MapLabels.Dot(canvas, at, 2.2f, Lettering.Ink);
        }
    }
}
