using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Geostatistics;
using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.Sites;
using WindPipeline.Engine.WindMaps;
using WindPipeline.Pipeline.Runs;
using WindPipeline.Store.Results;

namespace WindPipeline.Jobs.WindMap;

/// <summary>A stored wind-map run: its job, and what its earlier stages have left for the later ones.</summary>
internal sealed record MapRun(StoredRun Stored, Job Job)
{
    private const int MaxReasons = 20;

    public Settings Settings => Job.Settings;

    public IReadOnlyList<Station> Stations => Job.Stations;

    public IReadOnlyList<MapSite> Sites => Job.Sites;

    public Region? Region => Job.Region;

    /// <summary>A table's rows, for a load that outlives the unit that asked for it.</summary>
    public Task<List<TRow>> AllAsync<TRow>(ResultTable<TRow> table) => Stored.ListAsync(table, CancellationToken.None);

    public IAsyncEnumerable<GridRow> GridAsync(Surface surface, CancellationToken cancel) =>
        Stored.StreamAsync(Results.Grid, cancel, ("quantity", surface.Quantity), ("return_period_y", surface.Years));

    /// <summary>The stored sites, to design by. Those of release 0.1.0 lack the note that their map has no skill, and get it here.</summary>
    public async Task<List<SiteRow>> SiteRowsAsync()
    {
        var rows = await AllAsync(Results.Sites);
        if (rows.Count == 0 || Stored.Run.PlannedVersion != Releases.First)
        {
            return rows;
        }

        var skill = (await AllAsync(Results.Variogram))[Settings.Reference].Skill;
        if (skill >= CrossValidation.MinSkill)
        {
            return rows;
        }

        return rows.ConvertAll(row => row with { Note = (SiteNoteTexts.Parse(row.Note) | SiteNotes.NoSkill).Codes() });
    }

    /// <summary>The map of the stored levels, with a variogram fitted anew.</summary>
    public Task<KrigedMap> FitMapAsync() => MapAsync(Settings.MapOptions, fitted: null);

    /// <summary>The map of the stored levels and the stored variogram.</summary>
    public async Task<KrigedMap> LoadMapAsync()
    {
        var stored = (await AllAsync(Results.Variogram))[Settings.Reference];
        var variogram = new Variogram(Settings.Map!.Model, stored.Nugget, stored.PartialSill, stored.RangeKm);
        return await MapAsync(Settings.MapOptions with { WeighsByPrecision = stored.Weighted }, variogram);
    }

    /// <summary>The design tables that end the run, on the map's stored sites.</summary>
    public async Task<DesignTables.Job> DesignAsync()
    {
        var design = Settings.Design!;
        var (sites, origin) = MapSites.From(await SiteRowsAsync(), design.Wind.Basis.Code, gustFactor: null);
        return new DesignTables.Job(design with { Origin = origin }, sites);
    }

    private async Task<KrigedMap> MapAsync(MapOptions options, Variogram? fitted)
    {
        var covariates = await Stored.InputAsync<List<StoredCovariate>>(StoredCovariate.Role, CancellationToken.None) ?? [];
        var onGrid = covariates.ConvertAll(covariate => covariate.On(Settings.Map!.Grid));
        return new KrigedMap(await MappedStationsAsync(covariates), options with { Covariates = onGrid }, fitted);
    }

    private async Task<List<MapStation>> MappedStationsAsync(List<StoredCovariate> covariates)
    {
        var precisions = (await AllAsync(SkillResults.Precisions)).ToDictionary(
            row => row.Station,
            row => new LevelPrecision(row.Variance, row.RecordYears)
        );
        var rows = await AllAsync(Results.Stations);
        var used = rows.Where(row => row.Used).Select(row => row.Station).ToHashSet();
        var speeds = (await AllAsync(Results.Levels)).ToDictionary(
            row => (row.Station, row.Quantity, row.ReturnPeriodY),
            row => row.SpeedMs
        );
        var surfaces = Settings.Surfaces;
        var stations = Stations
            .Where(station => used.Contains(station.Id))
            .Select(station => new MapStation(
                station.Id,
                station.Location!.Value,
                [.. surfaces.Select(surface => speeds[(station.Id, surface.Quantity, surface.Years)])]
            )
            {
                Covariates = covariates.ConvertAll(covariate => covariate.Stations[station.Id]),
                Precision = precisions.GetValueOrDefault(station.Id),
            })
            .ToList();

        var places = MapStation.GroupByPlace(stations, station => station.Location).Count;
        var needed = KrigedMap.PlacesNeeded(covariates.Count);
        if (places < needed)
        {
            var reasons = rows.Where(row => !row.Used).Take(MaxReasons).Select(row => $"\nStation {row.Station}: {row.Note}.");
            var opening = speeds.Count == 0 ? $"{QualityAlerts.NoLevel} " : "";
            throw new OutOfScopeException(
                $"{opening}A map needs stations at {needed} places, but has them at {places}.{string.Concat(reasons)}"
            );
        }

        return stations;
    }
}
