using BitFaster.Caching;
using BitFaster.Caching.Lru;
using WindPipeline.Jobs.Sites;
using WindPipeline.Pipeline.Queries;
using WindPipeline.Pipeline.Runs;
using WindPipeline.Store;
using WindPipeline.Store.Catalogue;
using WindPipeline.Store.Results;

namespace WindPipeline.Jobs.DesignTables;

/// <summary>Reads stored design tables by conditions.</summary>
internal static class ProfileQueries
{
    /// <summary>By submission, which no other run of any database has.</summary>
    private static readonly Lazy<IAsyncCache<Guid, QueriedRun>> Runs = new(() =>
        new ConcurrentLruBuilder<Guid, QueriedRun>().WithCapacity(200).WithAtomicGetOrAdd().AsAsyncCache().Build()
    );

    public static RunTable[] All { get; } =
    [
        new UnfoldedTable<ProfileRow, ProfilePoint>(Results.Profiles, UnfoldAsync),
        RunTable.Of(Results.Localities),
        RunTable.Of(Results.Spectrum),
        RunTable.Of(Results.Inlet),
    ];

    /// <summary>qp/qb by terrain and height, from the first profile on each terrain.</summary>
    public static async Task<Dictionary<(string Terrain, double Z), double>> ExposureFactorsAsync(StoredRun run, CancellationToken cancel)
    {
        var factors = new Dictionary<(string, double), double>();
        foreach (var exposure in await run.ListAsync(Results.Exposures, cancel))
        {
            Condition[] onTerrain = [new("terrain", Comparison.Among, [exposure.Terrain])];
            var page = await Results.Profiles.PageAsync(run.Database, run.Run.Id, onTerrain, from: default, slice: null, count: 1, cancel);
            foreach (var point in page[0].Row.Points(exposure))
            {
                factors[(point.Terrain, point.Z)] = point.QpKpa / point.QbKpa;
            }
        }

        return factors;
    }

    /// <summary>A condition on the height becomes a slice of the stored arrays, so one height across the country moves one value per site.</summary>
    private static async Task<Unfolding<ProfileRow, ProfilePoint>> UnfoldAsync(
        Database database,
        RunHead run,
        IReadOnlyList<Condition> conditions,
        CancellationToken cancel
    )
    {
        var queried = await Runs.Value.GetOrAddAsync(run.Submission, _ => QueriedRun.LoadAsync(database, run.Id));
        var held = queried.HeldProfilesFor(database, conditions);
        var slice = SliceOf(queried.Heights, conditions);
        var width = slice.End.Value - slice.Start.Value;
        return new(profile => profile.Points(queried.Exposures[profile.Terrain], slice), width, slice)
        {
            HeldPage = held is null ? null : held.Page,
        };
    }

    private static Range SliceOf(double[] heights, IReadOnlyList<Condition> conditions)
    {
        var onHeight = conditions.Where(condition => condition.Column == "z_m").ToList();
        var first = Array.FindIndex(heights, IsWanted);
        var last = Array.FindLastIndex(heights, IsWanted);
        return first < 0 ? 0..0 : first..(last + 1);

        bool IsWanted(double z) => onHeight.TrueForAll(condition => condition.Holds(z));
    }
}
