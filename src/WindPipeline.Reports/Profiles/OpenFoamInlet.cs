using WindPipeline.Reports.Files;

namespace WindPipeline.Reports.Profiles;

/// <summary>The inflow at one height, in SI units.</summary>
public readonly record struct InletLevel(double Z, double U, double K, double Epsilon);

/// <summary>
/// Writes the data that OpenFOAM's <c>timeVaryingMappedFixedValue</c> reads for a patch called inlet, with the wind along x and z
/// up.
/// </summary>
public static class OpenFoamInlet
{
    private const string Condition = """
        // For the patch inlet in 0/U, 0/k and 0/epsilon:  inlet { #include "../constant/mappedInlet" }
        type timeVaryingMappedFixedValue;
        setAverage off;
        // OpenFOAM would shift the points at random before it joins them, and then interpolate across several levels.
        perturb 0;

        """;

    /// <param name="name">The folder that stands for the case's root.</param>
    /// <param name="width">In metres. The profile is given at y = ±width/2, because the condition needs points that span a plane.</param>
    /// <param name="notes">Written as comments at the head of each file.</param>
    public static async Task WriteAsync(
        OutputFolder folder,
        string name,
        IReadOnlyList<InletLevel> levels,
        double width,
        IEnumerable<string> notes
    )
    {
        var comments = string.Concat(
            notes
                .Append("The condition needs 'perturb 0', as in constant/mappedInlet.")
                .Select(note => $"// {note.ReplaceLineEndings(" ")}\n")
        );
        var points = levels.SelectMany(level => new[] { (Y: -width / 2, Level: level), (Y: width / 2, Level: level) }).ToList();
        await folder.WriteTextAsync($"{name}/constant/mappedInlet", Condition);
        await WriteListAsync("points", (y, level) => $"(0 {y} {level.Z})");
        await WriteListAsync("0/U", (_, level) => $"({level.U:G9} 0 0)");
        await WriteListAsync("0/k", (_, level) => $"{level.K:G9}");
        await WriteListAsync("0/epsilon", (_, level) => $"{level.Epsilon:G9}");

        Task WriteListAsync(string file, Func<double, InletLevel, string> entry) =>
            folder.WriteTextAsync(
                $"{name}/constant/boundaryData/inlet/{file}",
                $"{comments}{points.Count}\n(\n{string.Join('\n', points.Select(point => entry(point.Y, point.Level)))}\n)\n"
            );
    }
}
