using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Polygonize;

namespace WindPipeline.Engine.Geostatistics;

/// <summary>Traces a gridded surface by marching squares. Geometries have longitude as x and latitude as y.</summary>
public static class Contours
{
    /// <summary>
    /// The closed lines around all that lies above <paramref name="level"/>. Where that reaches the grid's border, they close along
    /// it.
    /// </summary>
    /// <param name="values">By row, then column.</param>
    public static MultiLineString Rings(Grid grid, IReadOnlyList<double[]> values, double level)
    {
        // Each crossed side of a square leads to the next one, with the high ground always on the same hand.
        var next = new Dictionary<Side, Side>();
        for (var row = -1; row < grid.Rows; row++)
        {
            for (var column = -1; column < grid.Columns; column++)
            {
                Link(row, column);
            }
        }

        var rings = new List<LineString>();
        foreach (var start in next.Keys.ToList().Where(next.ContainsKey))
        {
            var points = new List<Coordinate>();
            for (var side = start; next.Remove(side, out var following); side = following)
            {
                points.Add(Crossing(side));
            }

            rings.Add(new LinearRing([.. points, points[0]]));
        }

        return new MultiLineString([.. rings]);

        double Value(int row, int column) =>
            (uint)row < grid.Rows && (uint)column < grid.Columns ? values[row][column] : double.NegativeInfinity;

        void Link(int row, int column)
        {
            ReadOnlySpan<bool> high =
            [
                Value(row, column) > level,
                Value(row, column + 1) > level,
                Value(row + 1, column + 1) > level,
                Value(row + 1, column) > level,
            ];
            ReadOnlySpan<Side> sides =
            [
                new(row, column, false),
                new(row, column + 1, true),
                new(row + 1, column, false),
                new(row, column, true),
            ];
            for (var i = 0; i < 4; i++)
            {
                if (!high[i] && high[(i + 1) % 4])
                {
                    var exit = i + 1;
                    while (high[(exit + 1) % 4])
                    {
                        exit++;
                    }

                    next[sides[i]] = sides[exit % 4];
                }
            }
        }

        Coordinate Crossing(Side side)
        {
            var (from, to) = (
                Value(side.Row, side.Column),
                side.Down ? Value(side.Row + 1, side.Column) : Value(side.Row, side.Column + 1)
            );

            // Kept off the corners, so that no two rings touch.
            var t = double.IsFinite(from - to) ? Math.Clamp((level - from) / (to - from), 0.001, 0.999) : 0.5;
            var point = side.Down ? grid.Centre(side.Row + t, side.Column) : grid.Centre(side.Row, side.Column + t);
            return new Coordinate(point.Longitude, point.Latitude);
        }
    }

    /// <summary>The area above <paramref name="level"/>.</summary>
    public static Geometry Above(Grid grid, IReadOnlyList<double[]> values, double level)
    {
        var polygonizer = new Polygonizer(extractOnlyPolygonal: true);
        polygonizer.Add(Rings(grid, values, level));
        return new MultiPolygon([.. polygonizer.GetPolygons().Cast<Polygon>()]);
    }

    /// <summary>Round levels strictly between the two values, at most <paramref name="most"/> of them.</summary>
    public static double[] Levels(double min, double max, int most)
    {
        var step = new[] { 0.1, 0.2, 0.5, 1, 2, 4, 5, 10, 20 }.FirstOrDefault(step => (max - min) / step < most, 50);
        return
        [
            .. Enumerable
                .Range((int)Math.Floor(min / step), most + 2)
                .Select(i => Math.Round(i * step, 1))
                .Where(level => level > min + 1e-6 && level < max - 1e-6),
        ];
    }

    /// <summary>The line from a cell's centre to that of the next cell down, or to the right.</summary>
    private readonly record struct Side(int Row, int Column, bool Down);
}
