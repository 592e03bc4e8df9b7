using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using SkiaSharp;
using WindPipeline.Engine.Geography;

namespace WindPipeline.Reports.Maps;

/// <summary>
/// Places longitudes and latitudes on the page, by a stereographic projection about the map's centre: true in shape, and in scale
/// within 0.1% over a country.
/// </summary>
public sealed class MapFrame
{
    private readonly double centreLongitude;
    private readonly double sinCentre;
    private readonly double cosCentre;
    private readonly (double X, double Y) originKm;

    /// <summary>A frame that shows <paramref name="subject"/> as large as the page allows.</summary>
    public MapFrame(Envelope subject)
    {
        var view = subject.Copy();
        view.ExpandBy(Math.Max(0, 0.5 - view.Width / 2), Math.Max(0, 0.35 - view.Height / 2));
        centreLongitude = view.Centre.X;
        (sinCentre, cosCentre) = Math.SinCos(double.DegreesToRadians(view.Centre.Y));

        var km = new Envelope();
        foreach (
            var (longitude, latitude) in new[] { view.MinX, view.Centre.X, view.MaxX }.SelectMany(x =>
                new[] { (x, view.MinY), (x, view.MaxY) }
            )
        )
        {
            var (x, y) = ToKm(longitude, latitude);
            km.ExpandToInclude(x, y);
        }

        km.ExpandBy(0.04 * Math.Max(km.Width, km.Height));
        UnitsPerKm = Math.Min(940 / km.Width, 800 / km.Height);
        Box = SKRect.Create(40, 0, (float)Math.Max(km.Width * UnitsPerKm, 560), (float)Math.Max(km.Height * UnitsPerKm, 480));
        originKm = (km.Centre.X, km.Centre.Y);

        // Generous, because the frame's corners reach further than its sides.
        var halfHeight = 0.65 * Box.Height / UnitsPerKm / GeoPoint.KmPerDegree;
        var halfWidth = Math.Min(170, 0.75 * Box.Width / UnitsPerKm / GeoPoint.KmPerDegree / cosCentre);
        View = new Envelope(
            view.Centre.X - halfWidth,
            view.Centre.X + halfWidth,
            Math.Max(-89, view.Centre.Y - halfHeight),
            Math.Min(89, view.Centre.Y + halfHeight)
        );
    }

    /// <summary>Longitudes and latitudes that cover all that the frame shows.</summary>
    public Envelope View { get; }

    internal SKRect Box { get; }

    internal double UnitsPerKm { get; }

    internal SKPoint Place(GeoPoint point) => Place(point.Longitude, point.Latitude);

    internal SKPoint Place(double longitude, double latitude)
    {
        var (x, y) = ToKm(longitude, latitude);
        return new SKPoint(
            Box.MidX + (float)Math.Round((x - originKm.X) * UnitsPerKm, 1),
            Box.MidY - (float)Math.Round((y - originKm.Y) * UnitsPerKm, 1)
        );
    }

    /// <summary>The lines and rings of <paramref name="geometry"/>. What lies far outside the frame is pulled in and thinned out.</summary>
    internal SKPath Path(Geometry geometry)
    {
        var path = new SKPath { FillType = SKPathFillType.EvenOdd };
        foreach (var line in LinearComponentExtracter.GetLines(geometry).Where(line => line.EnvelopeInternal.Intersects(View)))
        {
            var pulledIn = line
                .Coordinates.Select(c => (X: Math.Clamp(c.X, View.MinX, View.MaxX), Y: Math.Clamp(c.Y, View.MinY, View.MaxY)))
                .ToList();
            var points = pulledIn.Where((c, i) => i == 0 || c != pulledIn[i - 1]).Select(c => Place(c.X, c.Y));
            path.AddPoly([.. points], close: line is LinearRing);
        }

        return path;
    }

    private (double X, double Y) ToKm(double longitude, double latitude)
    {
        var (sinLatitude, cosLatitude) = Math.SinCos(double.DegreesToRadians(latitude));
        var (sinEast, cosEast) = Math.SinCos(double.DegreesToRadians(longitude - centreLongitude));
        var k = 2 * GeoPoint.EarthRadiusKm / (1 + sinCentre * sinLatitude + cosCentre * cosLatitude * cosEast);
        return (k * cosLatitude * sinEast, k * (cosCentre * sinLatitude - sinCentre * cosLatitude * cosEast));
    }
}
