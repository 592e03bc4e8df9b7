namespace WindPipeline.Engine.Structures.Walls;

/// <summary>A T-top's net coefficients in zones A to D.</summary>
/// <param name="Lift">Upwards on the windward half.</param>
/// <param name="Press">Downwards on the leeward half, at the same time.</param>
/// <param name="Whole">Upwards on the whole width.</param>
/// <param name="Tilt">In degrees from level.</param>
public sealed record TeeTop(double[] Lift, double[] Press, double[] Whole, double Tilt);

/// <summary>A solid wall's net coefficients in zones A to D, from a wind tunnel.</summary>
/// <param name="Lean">In degrees from upright.</param>
/// <param name="TestedHeight">In metres; null where the test was made for this very wall.</param>
public sealed record MeasuredWall(string Source, double[] Net, TeeTop? Top, double Lean, double? TestedHeight)
{
    /// <summary>The T-top's width in all tests, in metres.</summary>
    public const double TestedTopWidth = 2;

    /// <summary>The shorter of the tested walls, over its height.</summary>
    internal const double LeastTestedLength = 12.5;

    /// <summary>Geurts and van Bentum's Table 1, and the pseudo-steady rows of their Table 3. a and b are the wind's two sides.</summary>
    private static readonly Dictionary<string, (double[] Mean, double[] Peak)> Walls = new()
    {
        ["1"] = ([3.0, 2.9, 1.5, 1.3], [2.5, 2.0, 1.3, 1.2]),
        ["2"] = ([3.0, 3.1, 1.5, 1.2], [2.0, 1.7, 1.1, 1.1]),
        ["3"] = ([2.6, 2.5, 1.6, 1.4], [2.1, 1.9, 1.6, 1.3]),
        ["4"] = ([2.8, 3.0, 1.5, 1.3], [2.1, 1.8, 1.2, 1.1]),
        ["5a"] = ([2.8, 2.9, 1.5, 1.3], [2.1, 1.8, 1.3, 1.2]),
        ["5b"] = ([3.4, 3.2, 1.5, 1.3], [2.5, 1.9, 1.4, 1.3]),
        ["6a"] = ([2.8, 2.4, 1.5, 1.4], [2.3, 1.9, 1.4, 1.2]),
        ["6b"] = ([2.6, 2.5, 1.5, 1.3], [2.1, 1.6, 1.4, 1.4]),
        ["7a"] = ([2.7, 2.3, 1.5, 1.3], [2.3, 1.6, 1.2, 1.3]),
        ["7b"] = ([2.6, 2.5, 1.4, 1.3], [2.2, 1.7, 1.2, 1.3]),
    };

    /// <summary>Their Table 1 again, and the sizes of the minimum, maximum and total of their Table 4.</summary>
    private static readonly Dictionary<string, (double[] Mean, double[] Min, double[] Max, double[] Total)> Tops = new()
    {
        ["3"] = ([5.2, 3.1, 2.3, 1.7], [3.7, 2.7, 2.4, 2.3], [0.9, 0.5, 0.2, 0.2], [1.7, 1.7, 1.4, 1.4]),
        ["4"] = ([5.4, 3.0, 2.0, 1.4], [3.4, 2.3, 2.2, 1.7], [1.0, 0.5, 0.2, 0.2], [1.5, 1.4, 1.5, 1.1]),
        ["6a"] = ([5.4, 3.1, 2.3, 1.6], [3.6, 2.9, 2.4, 1.8], [1.1, 0.6, 0.2, 0.2], [1.4, 1.5, 1.6, 1.2]),
        ["6b"] = ([4.3, 3.1, 2.3, 1.7], [3.4, 2.7, 2.4, 2.2], [0.8, 0.5, 0.2, 0.2], [1.4, 1.5, 1.6, 1.2]),
        ["7a"] = ([5.4, 2.9, 2.3, 1.5], [3.2, 2.2, 2.2, 1.6], [1.1, 0.6, 0.2, 0.2], [1.4, 1.4, 1.4, 1.4]),
        ["7b"] = ([3.6, 2.9, 2.2, 1.8], [2.7, 2.8, 2.0, 2.9], [0.9, 0.5, 0.1, 0.2], [1.4, 1.4, 1.4, 1.4]),
    };

    /// <summary>The zone whose T-top value its authors mark as unreliable.</summary>
    public string? Unreliable { get; init; }

    /// <summary>The higher of the two plain walls' mean coefficients.</summary>
    public static MeasuredWall Plain { get; } =
        new("Geurts and van Bentum, Table 1, configurations 1 and 2", [.. Walls["1"].Mean.Zip(Walls["2"].Mean, Math.Max)], null, 0, 5);

    /// <summary>
    /// One of Geurts and van Bentum's configurations 1 to 7 from each side that differs, or one side such as "5a". Empty if there
    /// is none.
    /// </summary>
    /// <param name="fromExtremes">The pseudo-steady values, in place of the higher mean ones that they recommend.</param>
    public static IReadOnlyList<MeasuredWall> Configuration(string name, bool fromExtremes) =>
        [
            .. from wall in Walls
            where wall.Key == name || wall.Key[..1] == name
            let number = wall.Key[0] - '0'
            let tilt = number >= 6 ? 10 : 0
            let top = Tops.GetValueOrDefault(wall.Key)
            select new MeasuredWall(
                $"Geurts and van Bentum, {(fromExtremes ? "Tables 3 and 4" : "Table 1")}, configuration {wall.Key}",
                fromExtremes ? wall.Value.Peak : wall.Value.Mean,
                top.Mean is null ? null
                    : fromExtremes ? new TeeTop(top.Min, top.Max, top.Total, tilt)
                    : new TeeTop(top.Mean, [0, 0, 0, 0], top.Total, tilt),
                number is 5 or 7 ? 10 : 0,
                number is 2 or 4 ? 8 : 5
            )
            {
                Unreliable = fromExtremes && wall.Key == "7b" ? "D" : null,
            },
        ];
}
