using WindPipeline.Engine.Codes;
using WindPipeline.Engine.Sites;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Sites;
using WindPipeline.Ingest.Text;
using WindPipeline.Runs.JobFiles;
using WindPipeline.Runs.Planning;
using WindPipeline.Runs.WindMap;
using WindPipeline.Store.Catalogue;

namespace WindPipeline.Runs.Sites;

/// <summary>Reads a job's <c>sites</c> key, in each of its forms.</summary>
internal static class JobSites
{
    private static readonly string[] InlineKeys =
    [
        "name",
        "county",
        "qb_kpa",
        "vb_ms",
        "latitude",
        "longitude",
        "altitude_m",
        "qb_is_lower_bound",
    ];

    public static async Task<SiteSet> ReadAsync(PlanContext context, ProfileCode code, CancellationToken cancel)
    {
        var job = context.Job.Root;
        if (job.Node("sites")?.Entries?.ContainsKey("run") == true)
        {
            return await MapSites.ReadAsync(context, new JobMap(job.Node("sites")!, "sites"), code, cancel);
        }

        var items = job.List("sites")
            ?? throw job.Position.Error("sites is missing. Give romania, an ingested set's name, a table's path, a list or {run: RUN}.");
        if (job.Node("sites") is { Text: { } text, Position: var position })
        {
            if (text.AsSpan().ContainsAny('/', '\\', '.') || (context.Job.Folder is { } folder && File.Exists(Path.Combine(folder, text))))
            {
                return SiteSet.FromTables([context.Open(text, position)], context.Notices);
            }

            if (await SiteSet.NamedAsync(text, context.Workspace, cancel) is { } named)
            {
                return named;
            }

            try
            {
                return await ListedAsync(items, context, cancel);
            }
            catch (InputException notALocality)
            {
                var sets = await SiteSet.NamesAsync(context.Workspace, cancel);
                throw new InputException(
                    $"{notALocality.Message} It is no file either, and the sets of sites are: {string.Join(", ", sets)}."
                )
                {
                    IsAbsence = true,
                };
            }
        }

        return await ListedAsync(items, context, cancel);
    }

    /// <summary>The labels of units that each take <paramref name="perUnit"/> consecutive sites.</summary>
    public static List<string> Labels(IReadOnlyList<Site> sites, int perUnit) =>
        [.. sites.Chunk(perUnit).Select(chunk => chunk.Length == 1 ? chunk[0].Locality : $"{chunk[0].Locality} to {chunk[^1].Locality}")];

    /// <summary>The site that a name, or a mapping with a name and perhaps a county, stands for.</summary>
    public static Site Find(Gazetteer gazetteer, JobNode item)
    {
        var map = item.Text is null ? new JobMap(item, "A site").Allowing(InlineKeys) : null;
        return gazetteer.Find(item.Text ?? map!.RequiredText("name"), map?.Text("county"), item.Position);
    }

    private static async Task<SiteSet> ListedAsync(IReadOnlyList<JobNode> items, PlanContext context, CancellationToken cancel)
    {
        var localities = items.Any(IsLookedUp) ? await SiteSet.NamedAsync(Romania.SetName, context.Workspace, cancel) : null;
        var (sites, problems) = (new SiteList(context.Notices), new ProblemList());
        foreach (var item in items)
        {
            problems.Try(() => sites.Add(Read(item, localities), item.Position));
        }

        problems.ThrowIfAny();
        var usesZones = items.Any(item =>
            item.Entries is { } keys && keys.ContainsKey("latitude") && !keys.ContainsKey("qb_kpa") && !keys.ContainsKey("vb_ms")
        );
        return new SiteSet(
            new Gazetteer(sites.Sites),
            localities is null ? "listed in the job" : $"listed in the job, with values from {localities.Description}",
            [.. localities?.Files ?? [], .. usesZones ? [SiteSet.Source(Romania.ZonesFile)] : Array.Empty<SourceFile>()]
        );
    }

    private static bool IsLookedUp(JobNode item) =>
        item.Entries?.Keys.Any(key => key is "qb_kpa" or "vb_ms" or "latitude" or "longitude") != true;

    private static Site Read(JobNode item, SiteSet? localities)
    {
        if (item.Text is not null)
        {
            return Find(localities!.Gazetteer, item);
        }

        var map = new JobMap(item, "A site").Allowing(InlineKeys);
        if (map.Has("qb_kpa") || map.Has("vb_ms"))
        {
            return SiteTable.ReadSite(map, "name");
        }

        var site = SiteTable.ReadLocation(map) is { } point
            ? Romania.SiteAt(Names.Tidy(map.RequiredText("name")), Names.Tidy(map.Text("county") ?? ""), point, item.Position)
            : Find(localities!.Gazetteer, item);
        return site with
        {
            AltitudeM = map.Number("altitude_m", Site.AltitudeRange) ?? site.AltitudeM,
            IsLowerBound = site.IsLowerBound || map.Flag("qb_is_lower_bound") == true,
        };
    }
}
