using NetTopologySuite.Algorithm.Construct;
using NetTopologySuite.Geometries;
using SkiaSharp;
using WindPipeline.Reports.Pictures;

namespace WindPipeline.Reports.Maps;

/// <summary>Draws symbols and sets names beside them, so that no two names overlap. Names asked for first get the best places.</summary>
internal sealed class MapLabels(SKCanvas canvas, SKRect frame)
{
    private readonly List<SKRect> labels = [];
    private readonly List<SKRect> symbols = [];

    public static void Dot(SKCanvas canvas, SKPoint at, float radius, SKColor fill, SKColor? line = null)
    {
        using var path = new SKPath();
        path.AddCircle(at.X, at.Y, radius);
        canvas.Paint(path, fill, line);
    }

    public static void Diamond(SKCanvas canvas, SKPoint at, SKColor fill)
    {
        using var path = new SKPath();
        path.AddPoly([at + new SKPoint(0, -4.6f), at + new SKPoint(4.6f, 0), at + new SKPoint(0, 4.6f), at + new SKPoint(-4.6f, 0)]);
        canvas.Paint(path, fill, Lettering.Ink);
    }

    /// <summary>The middle of the area's widest part, then points on widening rings around it.</summary>
    public static IEnumerable<Coordinate> PlacesIn(Geometry area)
    {
        if (area.IsEmpty)
        {
            return [];
        }

        var circle = new MaximumInscribedCircle(area, 0.02);
        var (centre, radius) = (circle.GetCenter(), circle.GetRadiusLine().Length);
        return Enumerable
            .Range(0, 48)
            .Select(i => (Reach: 0.7 * radius * i / 48, Angle: 2.4 * i))
            .Select(turn => new Coordinate(centre.X + turn.Reach * Math.Cos(turn.Angle), centre.Y + turn.Reach * Math.Sin(turn.Angle)));
    }

    /// <summary>Asks later names to keep clear of a symbol where they can.</summary>
    public void Avoid(SKPoint symbol) => symbols.Add(SKRect.Create(symbol.X - 3, symbol.Y - 3, 6, 6));

    /// <summary>Sets <paramref name="text"/> beside the point, or leaves it out where there is no room.</summary>
    public void Beside(SKPoint at, string text, float size = 10.5f)
    {
        var (width, gap) = (Lettering.Width(text, size), 6f);
        SKPoint[] corners =
        [
            new(gap, -size / 2),
            new(-gap - width, -size / 2),
            new(-width / 2, -gap - size),
            new(-width / 2, gap),
            new(3, -size - 4),
            new(3, 4),
            new(-3 - width, -size - 4),
            new(-3 - width, 4),
        ];
        var free = corners.Select(corner => SKRect.Create(at + corner, new SKSize(width, size))).Where(IsFree).ToList();
        if (free.Count > 0)
        {
            Set(free.MinBy(box => symbols.Count(box.IntersectsWith)), text, size, bold: false);
        }
    }

    /// <summary>Sets <paramref name="text"/> on the first of the points that has room for it.</summary>
    public void Upon(IEnumerable<SKPoint> candidates, string text, float size, bool bold)
    {
        var width = Lettering.Width(text, size, bold);
        var boxes = candidates.Select(at => SKRect.Create(at.X - width / 2, at.Y - size / 2, width, size));
        if (boxes.FirstOrDefault(box => IsFree(box) && !symbols.Exists(box.IntersectsWith)) is { IsEmpty: false } place)
        {
            Set(place, text, size, bold);
        }
    }

    private bool IsFree(SKRect box) => frame.Contains(box) && !labels.Exists(box.IntersectsWith);

    private void Set(SKRect box, string text, float size, bool bold)
    {
        labels.Add(SKRect.Inflate(box, 2, 1));
        canvas.Write(text, box.Left, box.Bottom - size * 0.14f, size, bold: bold, halo: true);
    }
}
