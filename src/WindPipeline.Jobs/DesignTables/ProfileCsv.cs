using WindPipeline.Jobs.Sites;
using WindPipeline.Reports.Tables;
using WindPipeline.Store.Rows;

namespace WindPipeline.Jobs.DesignTables;

/// <summary>
/// Writes profiles.csv, whose rows are <see cref="ProfilePoint"/>s. Only three of a row's cells are its own. The others belong to its
/// profile or to its terrain and height, and are formatted once. The API's table is its plain twin, and a test compares their bytes.
/// </summary>
internal sealed class ProfileCsv
{
    /// <summary>Some 10 MB.</summary>
    private const int MaxFormattedPoints = 100_000;

    private readonly Dictionary<string, HeightCells[]> heightsByTerrain;

    /// <summary>For the profiles that many sites share, the cells from z_m to qp_kpa at each height.</summary>
    private readonly Dictionary<ProfileCase, CsvCells[]> sharedValues;

    /// <param name="shared">Profiles that stand for many sites each.</param>
    public ProfileCsv(IEnumerable<ExposureRow> exposures, IEnumerable<ProfileRow> shared)
    {
        heightsByTerrain = exposures.ToDictionary(row => row.Terrain, CellsOf);
        sharedValues = shared.Take(MaxFormattedPoints / HeightCount).ToDictionary(ProfileCase.Of, ValuesOf);
    }

    private int HeightCount => heightsByTerrain.Values.First().Length;

    public Task WriteAsync(Stream stream, IAsyncEnumerable<ProfileRow> profiles)
    {
        var header = RowColumns.Of<ProfilePoint>().Select(column => column.Name);
        return ParallelCsv.WriteAsync(stream, header, profiles, HeightCount, Write);
    }

    private void Write(CsvWriter csv, ProfileRow profile)
    {
        var subject = CsvCells.Of(profile.Locality).Then(profile.County).Then(profile.Terrain).Then(profile.ReturnPeriodY);
        var referenceWind = CsvCells.Of(profile.QbKpa).Then(profile.VbMs);
        var note = CsvCells.Of(profile.Note);
        var origin = CsvCells.Of(profile.ReturnPeriodRule).Then(profile.Source);
        var heights = heightsByTerrain[profile.Terrain];
        var values = sharedValues.GetValueOrDefault(ProfileCase.Of(profile));
        for (var i = 0; i < heights.Length; i++)
        {
            csv.Write(subject);
            if (values is null)
            {
                csv.Write(heights[i].Z);
                csv.Write(referenceWind);
                csv.Write(profile.VmMs[i]);
                csv.Write(heights[i].Iv);
                csv.Write(profile.QmKpa[i]);
                csv.Write(profile.QpKpa[i]);
            }
            else
            {
                csv.Write(values[i]);
            }

            csv.Write(note);
            csv.Write(heights[i].LvCoAndCode);
            csv.Write(origin);
            csv.EndRow();
        }
    }

    private CsvCells[] ValuesOf(ProfileRow profile)
    {
        var referenceWind = CsvCells.Of(profile.QbKpa).Then(profile.VbMs);
        var heights = heightsByTerrain[profile.Terrain];
        var values = new CsvCells[heights.Length];
        for (var i = 0; i < heights.Length; i++)
        {
            var speeds = heights[i].Z.Then(referenceWind).Then(profile.VmMs[i]).Then(heights[i].Iv);
            values[i] = speeds.Then(profile.QmKpa[i]).Then(profile.QpKpa[i]);
        }

        return values;
    }

    private static HeightCells[] CellsOf(ExposureRow exposure) =>
        [.. Enumerable.Range(0, exposure.Z.Length).Select(i => CellsAt(exposure, i))];

    private static HeightCells CellsAt(ExposureRow exposure, int i) =>
        new(CsvCells.Of(exposure.Z[i]), CsvCells.Of(exposure.Iv[i]), CsvCells.Of(exposure.LvM[i]).Then(exposure.Co[i]).Then(exposure.Code));

    private sealed record HeightCells(CsvCells Z, CsvCells Iv, CsvCells LvCoAndCode);
}
