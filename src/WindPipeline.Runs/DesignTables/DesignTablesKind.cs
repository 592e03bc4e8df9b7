using WindPipeline.Engine.Profiles;
using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.Sites;
using WindPipeline.Runs.JobFiles;
using WindPipeline.Runs.Planning;
using WindPipeline.Runs.Sites;

namespace WindPipeline.Runs.DesignTables;

/// <summary>Wind profiles for sites × terrains × return periods × heights. A unit is a run of consecutive sites.</summary>
internal sealed class DesignTablesKind : IJobKind
{
    /// <summary>Large enough that a unit's bookkeeping is a small part of its cost, small enough that a crash loses little.</summary>
    private const int PointsPerUnit = 100_000;

    /// <summary>A thousand national jobs, and some 40 GB.</summary>
    private const long MostPoints = 1_000_000_000;

    private const int MostDetails = 50;
    private const int FewSites = 5;

    public string Name => "design-tables";

    public async Task<Plan> PlanAsync(PlanContext context, CancellationToken cancel)
    {
        var job = context.Job.Root.Allowing([.. PlanContext.CommonKeys, .. WindSettings.Keys, "heights_m", "return_periods_y", "details", "spectrum_heights_m", "inlet"]);
        var wind = WindSettings.Read(job);
        var heights = job.NumberList("heights_m", Exposure.HeightRange) ?? [.. Enumerable.Range(0, 201).Select(z => (double)z)];
        var periods = job.NumberList("return_periods_y", wind.Basis.Rule.Range) ?? [50];
        var spectrumHeights = job.NumberList("spectrum_heights_m", Exposure.HeightRange) ?? [10];
        var inlet = job.Map("inlet", "turbulence", "width_m");
        var turbulence = inlet?.Choice("turbulence", "equilibrium", "code") == "code" ? InletTurbulence.Code : InletTurbulence.Equilibrium;
        var inletWidth = inlet?.Number("width_m", new Bounds(1, 100_000)) ?? 1000;

        var set = await JobSites.ReadAsync(context, cancel);
        var (sites, basis) = (set.Sites, wind.Basis);
        foreach (var site in sites)
        {
            job.PositionOf("sites").Blame(() => basis.WindAt(site, new ReturnPeriod(periods[0])), site.FullName);
        }

        var pointsPerSite = (long)wind.RoughnessLengths.Length * periods.Length * heights.Length;
        var size = $"{sites.Count:N0} × {wind.RoughnessLengths.Length} × {periods.Length} × {heights.Length:N0} " +
            $"(sites, terrains, return periods, heights) = {sites.Count * pointsPerSite:N0} points";
        if (sites.Count * pointsPerSite > MostPoints)
        {
            throw job.Position.Error($"The job has {size}, but at most {MostPoints:N0} are allowed.");
        }

        var settings = new DesignTablesSettings(
            wind, heights, periods, Details(job, set), spectrumHeights, turbulence, inletWidth, (int)Math.Max(1, PointsPerUnit / pointsPerSite));
        var labels = sites.Chunk(settings.SitesPerUnit).Select(chunk => chunk.Length == 1 ? chunk[0].Locality : $"{chunk[0].Locality} to {chunk[^1].Locality}");
        return new Plan(settings, [set.AsInput()], [[.. labels]], size);
    }

    public async Task<IStoredJob> OpenAsync(StoredRun run, CancellationToken cancel) =>
        new DesignTablesJob(run, run.Settings<DesignTablesSettings>(), SiteDataset.Read(await run.InputAsync("sites", cancel)));

    /// <summary>Those that the job names; else all of a few sites, or the calmest and the windiest of many.</summary>
    private static int[] Details(JobMap job, SiteSet set)
    {
        var sites = set.Sites.ToList();
        IEnumerable<Site> chosen = job.List("details", mayBeEmpty: true)?.Select(item => JobSites.Find(set.Gazetteer, item))
            ?? (sites.Count <= FewSites ? sites : [sites.MinBy(site => site.Wind.PressurePa)!, sites.MaxBy(site => site.Wind.PressurePa)!]);
        var indexes = chosen.Select(site => sites.IndexOf(site)).Distinct().ToArray();
        return indexes.Length <= MostDetails ? indexes : throw job.PositionOf("details").Error($"details names {indexes.Length} sites, but at most {MostDetails} are allowed.");
    }
}
