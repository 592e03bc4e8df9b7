using WindPipeline.Engine.Extremes;
using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Sites;
using WindPipeline.Engine.WindMaps;
using WindPipeline.Ingest.Text;
using WindPipeline.Pipeline.Runs;
using WindPipeline.Reports.Maps;

namespace WindPipeline.Jobs.WindMap;

/// <summary>How a map was made and how far it can be trusted, a paragraph each.</summary>
internal sealed class SkillNotes(MapRun run, List<VariogramRow> variograms, List<CovariateRow> covariates)
{
    /// <summary>Left-out stations that are missed by more than this many standard deviations show those to be too small.</summary>
    private const double MaxHonestRmsZ = 1.5;

    private const int MostListed = 20;

    private VariogramRow Reference => variograms[run.Settings.Reference];

    public static async Task<SkillNotes> ReadAsync(MapRun run) =>
        new(run, await run.AllAsync(Results.Variogram), await run.AllAsync(SkillResults.Covariates));

    /// <summary>Release 0.1.0's percentile bootstrap gave intervals that were too narrow, above all on the unsafe side.</summary>
    public static IEnumerable<string> Corrections(MapRun run) =>
        run.Stored.Run.PlannedVersion == Releases.First && run.Settings.Fit?.Bootstrap > 0
            ?
            [
                "Outdated intervals: this run's 95% intervals and zone probabilities are too narrow, and the truth lies above them in 1 case of 5 to 9. Run the job again.",
            ]
            : [];

    public static async Task<IEnumerable<string>> RegionalShapeAsync(MapRun run)
    {
        var precisions = await run.AllAsync(SkillResults.Precisions);
        if (precisions.Find(row => row.Heterogeneity is not null) is not { Heterogeneity: { } heterogeneity } first)
        {
            return [];
        }

        var shape = (await run.AllAsync(Results.Levels)).Find(row => row.Station == first.Station)!.Shape;
        var note = $"All stations take the regional shape {shape:F3}. Hosking and Wallis's heterogeneity is {heterogeneity:F1}.";
        return heterogeneity < RegionalShape.MaxHeterogeneity
            ? [note]
            :
            [
                note,
                "From a heterogeneity of 2 up, the stations' own shapes differ. The regional one then misleads at some, by more than their intervals say.",
            ];
    }

    /// <summary>What stands across the map's pictures; empty for nothing.</summary>
    public string Banner()
    {
        if (Reference.Skill < CrossValidation.MinSkill)
        {
            return SurfaceMap.NoSkill;
        }

        return run.Settings.Map!.ReferenceAltitudeM is { } altitude
            ? $"Drawn for {altitude:0.#} m above the sea everywhere. Stations show their own level, at their own altitude."
            : "";
    }

    /// <summary>What must be read before any number.</summary>
    public IEnumerable<string> Alerts()
    {
        if (Reference.Skill < CrossValidation.MinSkill)
        {
            var verdict = Reference.Skill < 0 ? "worse" : "hardly better";
            yield return $"no-skill: This map's skill is {Reference.Skill:F2}, so between the stations it is {verdict} than their plain mean. "
                + "Do not design by its differences. Covariates, more stations or better records may help.";
        }

        if (run.Settings.Map!.ReferenceAltitudeM is { } altitude)
        {
            yield return $"The map and its zones are drawn for an altitude of {altitude:0.#} m everywhere, and do not hold on higher ground. "
                + "With map.elevation they follow the land.";
        }
    }

    /// <summary>The method and the skill of one surface.</summary>
    public IEnumerable<string> Method(int surface)
    {
        var variogram = variograms[surface];
        var kind = covariates.Count == 0 ? "Ordinary" : "Universal";
        yield return $"{kind} kriging with a {(variogram.Fitted ? "fitted" : "given")} {variogram.Model} variogram: "
            + $"nugget {variogram.Nugget:0.##} and partial sill {variogram.PartialSill:0.##} (m/s)², range {variogram.RangeKm:0.#} km.";
        foreach (var row in covariates.Where(row => row.Quantity == variogram.Quantity && row.ReturnPeriodY == variogram.ReturnPeriodY))
        {
            yield return Effect(row);
        }

        if (variogram.Weighted)
        {
            yield return "Short records weigh less, by their sampling variance.";
        }

        yield return $"Skill {variogram.Skill:F2}: leaving one station out at a time, the {variogram.ReturnPeriodY}-year level is missed by "
            + $"{variogram.RmseMs:F2} m/s (root mean square), and by {variogram.RmseOfMeanMs:F2} m/s with the plain mean of the others. "
            + $"The bias is {variogram.BiasMs:+0.00;-0.00;0.00} m/s.";
        if (variogram.Note.Split(';').Contains("flat"))
        {
            yield return "This variogram gives a flat map: the stations tell next to nothing of the land between them, which gets their mean.";
        }
    }

    /// <summary>For the run's summary.</summary>
    public async Task<List<string>> AllAsync() =>
        [
            string.Join(' ', Method(run.Settings.Reference)),
            .. await DoubtsAsync(),
            Zones(await run.AllAsync(Results.Zones)),
            .. StationsAbove(await run.AllAsync(SkillResults.AboveZone)),
            .. Sites(await run.AllAsync(Results.Sites)),
        ];

    private static string Effect(CovariateRow row) =>
        row.Covariate switch
        {
            StoredCovariate.Altitude =>
                $"Every 100 m of altitude add {100 * row.SlopeMs:F2} ± {100 * row.StdMs:F2} m/s, by stations from {row.Lowest:0} to {row.Highest:0} m.",
            StoredCovariate.Coast =>
                $"The coast adds {row.SlopeMs:F1} ± {row.StdMs:F1} m/s, which falls to 37% {Coastline.DecayKm} km inland.",
            _ =>
                $"Each unit of {row.Covariate} adds {row.SlopeMs:G3} ± {row.StdMs:G3} m/s, by stations from {row.Lowest:G4} to {row.Highest:G4}.",
        };

    private async Task<List<string>> DoubtsAsync()
    {
        var doubts = new List<string>();
        if (Reference.RmsZ > MaxHonestRmsZ)
        {
            doubts.Add(
                $"Those misses are {Reference.RmsZ:F1} times what the variogram expects, so std_ms and the total intervals are too small."
            );
        }

        var lengths = (await run.AllAsync(SkillResults.Precisions)).Select(row => row.RecordYears).Distinct();
        if (Reference is { Fitted: true, Weighted: false } && run.Settings.Map!.WeighsByPrecision is null && lengths.Count() > 1)
        {
            doubts.Add("All records weigh alike, since the short ones scatter no more than the long ones.");
        }

        if (covariates.Count > 0 && await ExtrapolatedShareAsync() is > 0 and var share)
        {
            doubts.Add(
                $"On {100 * share:0.0#}% of the land a covariate lies beyond that of every station, so the map is extrapolated there."
            );
        }

        return doubts;
    }

    private async Task<double> ExtrapolatedShareAsync()
    {
        var map = await run.LoadMapAsync();
        var land = run.Settings.Map!.Grid.Centres().Where(run.Region!.Contains);
        return land.Average(cell => map.Extrapolates(map.PointAt(cell)) ? 1.0 : 0);
    }

    private string Zones(List<ZoneRow> zones)
    {
        var shown = zones.FindAll(zone => zone.Quantity == Reference.Quantity && zone.ReturnPeriodY == Reference.ReturnPeriodY);
        var speeds = string.Join(", ", shown.Select(zone => $"{zone.Zone} {zone.SpeedMs:F1} m/s"));
        var asked = run.Settings.Map!.Zones;
        var shortfall = shown.Count < asked ? $" The map does not reach all {asked} zones that the job asks for." : "";
        return $"Zones, with the {Reference.ReturnPeriodY}-year design speed that covers each one's windiest cell or site: {speeds}.{shortfall}";
    }

    private static IEnumerable<string> StationsAbove(List<AboveZoneRow> rows)
    {
        if (rows.Count == 0)
        {
            return [];
        }

        var shown = rows.Take(MostListed)
            .Select(row => $"{$"{row.Station} {row.Name}".Trim()} {row.SpeedMs:F1} m/s over {row.DesignSpeedMs:F1}");
        var rest = rows.Count > MostListed ? $"; and {rows.Count - MostListed} more" : "";
        return [$"Stations significantly above their zone's design speed, as above-zone.csv lists: {string.Join("; ", shown)}{rest}."];
    }

    private IEnumerable<string> Sites(List<SiteRow> sites)
    {
        if (sites.Exists(site => site.TotalLowerMs is not null))
        {
            yield return sites[0].LowerMs is null
                ? "A site's total interval shows the interpolation's error alone, since the stations' levels have no intervals."
                : "A site's lower_ms and upper_ms show the sampling of years alone, with the same years drawn at all stations. "
                    + "Its total interval and its zone probabilities take in the interpolation's error too.";
        }

        var notes = sites
            .DistinctBy(site => (site.Locality, site.County))
            .Select(site => (site.Locality, Notes: SiteNoteTexts.Parse(site.Note)))
            .ToList();
        foreach (var (note, code, meaning) in SiteNoteTexts.All.Where(text => text.Note != SiteNotes.NoSkill))
        {
            var names = notes.Where(site => site.Notes.HasFlag(note)).Select(site => site.Locality).Distinct().ToList();
            if (names.Count > 0)
            {
                yield return note == SiteNotes.Far
                    ? $"Over {Reference.FarKm} km from every station: {Names.ShortList(names)}."
                    : $"{code} ({Names.ShortList(names)}): {meaning}";
            }
        }
    }
}
