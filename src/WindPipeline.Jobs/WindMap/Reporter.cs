using WindPipeline.Engine.Codes;
using WindPipeline.Engine.Quantities;
using WindPipeline.Ingest.JobFiles;
using WindPipeline.Ingest.Sites;
using WindPipeline.Jobs.Datasets;
using WindPipeline.Jobs.DesignTables;
using WindPipeline.Jobs.Exports;
using WindPipeline.Jobs.Kinds;
using WindPipeline.Jobs.Places;
using WindPipeline.Pipeline.Runs;
using WindPipeline.Reports.Files;

namespace WindPipeline.Jobs.WindMap;

/// <summary>Writes a wind-map run's files, and those of the design tables that may end it.</summary>
internal sealed class Reporter(MapRun run) : RunReporter(run.Stored)
{
    private List<string> alerts = [];

    public override IEnumerable<string> Corrections() => SkillNotes.Corrections(run);

    public override async Task<WindField?> FieldAsync(CancellationToken cancel) => await MappedField.OpenAsync(run, cancel);

    internal override IEnumerable<string> Alerts() => alerts;

    internal override async Task<IReadOnlyList<string>> WriteAsync(OutputFolder folder, CancellationToken cancel)
    {
        alerts = await QualityAlerts.ReadAsync(run);
        if (run.Settings.Map is not null)
        {
            var skill = await SkillNotes.ReadAsync(run);
            alerts.AddRange(skill.Alerts());
        }

        var notes = await MapNotes.ReadAsync(run);
        var tables = new TableExport(Run, folder, About(notes), cancel);
        await Task.WhenAll(
            Task.Run(() => WriteMapAsync(folder, notes, cancel), cancel),
            Task.Run(() => WriteTablesAsync(tables, cancel), cancel),
            Task.Run(() => WriteStationPicturesAsync(folder, cancel), cancel)
        );

        notes.AddRange(await FactorFiles.WriteAsync(run, run.Settings.Fit?.Factors, tables, folder, cancel));
        return await DesignAsync() is { } design ? [.. notes, .. await design.WriteAsync(folder, cancel)] : notes;
    }

    internal override async Task<IEnumerable<KeyValue>> KeyValuesAsync(CancellationToken cancel)
    {
        var values = await MapQueries.KeyValuesAsync(run);
        return await DesignAsync() is { } design ? values.Concat(await design.KeyValuesAsync(cancel)) : values;
    }

    internal override Task<Dictionary<(string Terrain, double Z), double>> ExposureFactorsAsync(CancellationToken cancel) =>
        ProfileQueries.ExposureFactorsAsync(Run, cancel);

    /// <summary>The set names the map's own files, so a design value can be traced to its stations.</summary>
    internal override async Task<SiteSet> SitesAsync(JobMap section, ProfileCode code, CancellationToken cancel)
    {
        var rows = await run.SiteRowsAsync();
        if (rows.Count == 0)
        {
            throw section.ErrorAt("run", $"Run {Run.Run.Id} has no sites. Give its job map.sites.");
        }

        if (!rows.Exists(row => row.ReturnPeriodY == 50))
        {
            throw section.ErrorAt("run", $"Run {Run.Run.Id} has no 50-year level, on which the codes are built.");
        }

        var (sites, origin) = MapSites.From(rows, code, section.Number("gust_factor", new Bounds(1, 2)));
        return new SiteSet(
            new Gazetteer(sites),
            $"run {Run.Run.Id} ({Run.Run.Name}), {origin}",
            [.. Run.Inputs.SelectMany(input => input.Files)]
        );
    }

    private async Task WriteMapAsync(OutputFolder folder, List<string> notes, CancellationToken cancel)
    {
        if (run.Settings.Map is not null && folder.Wants(Formats.Pictures | Formats.GeoJson | Formats.GeoTiff | Formats.Report))
        {
            var files = await MapFiles.OpenAsync(run, cancel);
            await files.WriteAsync(folder, [.. Corrections(), .. alerts, .. notes], cancel);
        }
    }

    private async Task WriteStationPicturesAsync(OutputFolder folder, CancellationToken cancel)
    {
        if (run.Settings.Fit is not null && folder.Wants(Formats.Pictures))
        {
            await StationPictures.WriteAsync(run, folder, cancel);
        }
    }

    private async Task WriteTablesAsync(TableExport tables, CancellationToken cancel)
    {
        var fit = run.Settings.Fit;
        await tables.WriteAsync(Results.Stations);
        await tables.WriteAsync(Results.Levels);
        if (fit is not null)
        {
            await tables.WriteAsync(Results.Maxima);
            await tables.WriteAsync(Results.Quality);
            await tables.WriteAsync(Results.Doubts);
        }

        if (run.Settings.Map is not null)
        {
            await tables.WriteAsync("grid", Run.StreamAsync(Results.Grid, cancel).SelectMany(row => row.Cells));
            await tables.WriteAsync(Results.Variogram);
            await tables.WriteAsync(Results.Validation);
            await tables.WriteIfAsync(Run.Run.Inputs.Exists(input => input.Role == StoredCovariate.Role), SkillResults.Covariates);
            await tables.WriteAsync(Results.Zones);
            await tables.WriteIfAsync(Run.Run.PlannedVersion != Releases.First, SkillResults.AboveZone);
        }

        await tables.WriteIfAsync(run.Sites.Count > 0, Results.Sites);
        await tables.WriteIfAsync(run.Sites.Count > 0 && fit?.Bootstrap > 0, Results.SiteZones);
    }

    private async Task<DesignTables.Reporter?> DesignAsync() =>
        run.Settings.Design is null ? null : new DesignTables.Reporter(Run, await run.DesignAsync()) { HasAtlas = false };
}
