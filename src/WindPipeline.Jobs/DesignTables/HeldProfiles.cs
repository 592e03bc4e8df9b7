using System.Reflection;
using WindPipeline.Store;
using WindPipeline.Store.Results;
using WindPipeline.Store.Rows;

namespace WindPipeline.Jobs.DesignTables;

/// <summary>
/// A finished run's profiles in memory. Sites in one zone have the same values, so each row is kept as a site and a set of values that
/// other rows share: half a megabyte for the national job.
/// </summary>
internal sealed class HeldProfiles
{
    private const int MaxProfiles = 10_000;
    private const int MaxPoints = 30_000;

    private static readonly Range NoHeights = 0..0;
    private static readonly Dictionary<string, PropertyInfo> Properties = RowColumns.Of<ProfileRow>().ToDictionary();

    /// <summary>The columns of <see cref="ProfileCase"/>. All others belong to the site.</summary>
    private static readonly string[] CaseColumns = ["terrain", "return_period_y", "qb_kpa", "vb_ms"];

    private static readonly ProfileRow Blank = new("", "", "", 0, 0, 0, "", "", "", [], [], []);

    private readonly List<ProfileRow> cases;
    private readonly List<HeldSite> sites = [];
    private readonly ILookup<string, HeldSite> sitesByLocality;

    private HeldProfiles(List<(RowKey Key, ProfileRow Row)> heads, Dictionary<ProfileCase, ProfileRow> values)
    {
        cases = [.. values.Values];
        var caseIndexes = cases.Index().ToDictionary(entry => ProfileCase.Of(entry.Item), entry => entry.Index);
        foreach (var (key, head) in heads)
        {
            // A site's rows follow one another.
            var site = Combine(head, Blank);
            if (site != sites.LastOrDefault()?.Columns)
            {
                sites.Add(new HeldSite(site, []));
            }

            sites[^1].Rows.Add(new HeldRow(key, caseIndexes[ProfileCase.Of(head)]));
        }

        sitesByLocality = sites.ToLookup(site => site.Columns.Locality);
    }

    /// <returns>Null for a run that is too large, or whose sites share too little.</returns>
    public static async Task<HeldProfiles?> LoadAsync(Database database, long run, int heights, CancellationToken cancel)
    {
        var heads = await Results.Profiles.PageAsync(database, run, [], from: default, NoHeights, MaxProfiles + 1, cancel);
        var firstOfEachCase = heads.Select(head => head.Row).DistinctBy(ProfileCase.Of).ToList();
        if (heads.Count > MaxProfiles || firstOfEachCase.Count * heights > MaxPoints)
        {
            return null;
        }

        var values = new Dictionary<ProfileCase, ProfileRow>();
        foreach (var site in firstOfEachCase.DistinctBy(row => (row.Locality, row.County)))
        {
            var rows = await Results.Profiles.ListAsync(database, run, cancel, ("locality", site.Locality), ("county", site.County));
            rows.ForEach(row => values.TryAdd(ProfileCase.Of(row), row));
        }

        var isDeletedMeanwhile = values.Count < firstOfEachCase.Count;
        return isDeletedMeanwhile ? null : new HeldProfiles(heads, values);
    }

    /// <summary>What <see cref="ResultTable{TRow}.PageAsync"/> gives without a slice.</summary>
    public List<(RowKey Key, ProfileRow Row)> Page(IReadOnlyList<Condition> conditions, RowKey from, int count)
    {
        var onCases = conditions.Where(condition => CaseColumns.Contains(condition.Column)).ToList();
        var onSites = conditions.Where(condition => !CaseColumns.Contains(condition.Column)).ToList();
        var isCaseWanted = cases.ConvertAll(values => Meets(values, onCases));
        var page = new List<(RowKey, ProfileRow)>();
        foreach (var site in Candidates(onSites).Where(site => Meets(site.Columns, onSites)))
        {
            foreach (var row in site.Rows)
            {
                if (isCaseWanted[row.Case] && !row.Key.IsBefore(from) && page.Count < count)
                {
                    page.Add((row.Key, Combine(site.Columns, cases[row.Case])));
                }
            }
        }

        return page;
    }

    /// <summary>In their fixed order.</summary>
    private IEnumerable<HeldSite> Candidates(List<Condition> conditions) =>
        conditions.Find(condition => condition.Column == "locality") is { Values: [string locality] } ? sitesByLocality[locality] : sites;

    private static bool Meets(ProfileRow row, List<Condition> conditions)
    {
        foreach (var condition in conditions)
        {
            if (!condition.Holds(Properties[condition.Column].GetValue(row)))
            {
                return false;
            }
        }

        return true;
    }

    private static ProfileRow Combine(ProfileRow site, ProfileRow values) =>
        site with
        {
            Terrain = values.Terrain,
            ReturnPeriodY = values.ReturnPeriodY,
            QbKpa = values.QbKpa,
            VbMs = values.VbMs,
            VmMs = values.VmMs,
            QmKpa = values.QmKpa,
            QpKpa = values.QpKpa,
        };

    /// <param name="Columns">Those that belong to the site; the others are blank.</param>
    private sealed record HeldSite(ProfileRow Columns, List<HeldRow> Rows);

    private readonly record struct HeldRow(RowKey Key, int Case);
}
