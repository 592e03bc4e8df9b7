using System.Runtime.CompilerServices;
using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.Sites;
using WindPipeline.Pipeline.Runs;

namespace WindPipeline.Jobs.DesignTables;

/// <summary>
/// Reads a run's profiles for its files. A profile's values follow from its terrain and its reference wind alone, and a country's
/// localities lie in a few zones. Where that is so, the values are read from one site of each zone, which spares the server most of its work.
/// </summary>
internal sealed class StoredProfiles
{
    /// <summary>Some 24 MB.</summary>
    private const long MaxSharedPoints = 1_000_000;

    /// <summary>With fewer, a query for each zone gains little over reading everything.</summary>
    private const int MinSitesPerZone = 10;

    private readonly StoredRun run;

    /// <summary>Empty where every profile is read whole.</summary>
    private readonly Dictionary<ProfileCase, ProfileRow> shared = [];

    private StoredProfiles(StoredRun run, List<ExposureRow> exposures)
    {
        this.run = run;
        Exposures = exposures.ToDictionary(row => row.Terrain);
    }

    /// <summary>By terrain.</summary>
    public IReadOnlyDictionary<string, ExposureRow> Exposures { get; }

    /// <summary>Those that stand for all sites of a zone.</summary>
    public IEnumerable<ProfileRow> Shared => shared.Values;

    public static async Task<StoredProfiles> OpenAsync(StoredRun run, Job job, CancellationToken cancel)
    {
        var profiles = new StoredProfiles(run, await run.ListAsync(Results.Exposures, cancel));
        foreach (var site in OneSitePerZone(job))
        {
            foreach (var row in await profiles.OfSiteAsync(site.Locality, site.County, cancel))
            {
                profiles.shared.TryAdd(ProfileCase.Of(row), row);
            }
        }

        return profiles;
    }

    /// <summary>In their fixed order.</summary>
    public IAsyncEnumerable<ProfileRow> StreamAsync(CancellationToken cancel, params (string, object)[] filter) =>
        shared.Count == 0 ? run.StreamAsync(Results.Profiles, cancel, filter) : StreamSharedAsync(filter, cancel);

    /// <returns>None where the zones are too many.</returns>
    private static List<Site> OneSitePerZone(Job job)
    {
        var maxZones = (int)Math.Min(job.Sites.Count / MinSitesPerZone, MaxSharedPoints / job.Settings.PointsPerSite);
        var sites = job.Sites.DistinctBy(site => ZoneOf(site, job)).Take(maxZones + 1).ToList();
        return sites.Count > maxZones ? [] : sites;
    }

    /// <summary>Sites are in one zone if they have the same pressure for every return period.</summary>
    private static string ZoneOf(Site site, Job job) =>
        string.Join(' ', job.Settings.ReturnPeriods.Select(years => job.Basis.WindAt(site, new ReturnPeriod(years)).Wind.PressurePa));

    private Task<List<ProfileRow>> OfSiteAsync(string locality, string county, CancellationToken cancel) =>
        run.ListAsync(Results.Profiles, cancel, ("locality", locality), ("county", county));

    private async IAsyncEnumerable<ProfileRow> StreamSharedAsync(
        (string, object)[] filter,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        await foreach (var head in Results.Profiles.StreamWithoutArraysAsync(run.Database, run.Run.Id, cancel, filter))
        {
            var key = ProfileCase.Of(head);
            if (!shared.TryGetValue(key, out var values))
            {
                // An earlier release has given this site another wind than this one would.
                var own = await OfSiteAsync(head.Locality, head.County, cancel);
                values = own.First(row => ProfileCase.Of(row) == key);
            }

            yield return head with
            {
                VmMs = values.VmMs,
                QmKpa = values.QmKpa,
                QpKpa = values.QpKpa,
            };
        }
    }
}
