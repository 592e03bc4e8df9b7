using WindPipeline.Engine.Evidence;
using WindPipeline.Ingest.Sites;
using WindPipeline.Jobs.Exports;
using WindPipeline.Jobs.Kinds;
using WindPipeline.Jobs.Places;
using WindPipeline.Jobs.Sites;
using WindPipeline.Pipeline.Runs;
using WindPipeline.Reports.Files;
using WindPipeline.Reports.Pictures;
using WindPipeline.Reports.Tables;
using WindPipeline.Store.Rows;

namespace WindPipeline.Jobs.DesignTables;

/// <summary>Writes a design-tables run's files.</summary>
internal sealed class Reporter(StoredRun run, Job job) : RunReporter(run)
{
    private readonly Settings settings = job.Settings;

    /// <summary>False where the tables end a run that has an atlas of its own.</summary>
    public bool HasAtlas { get; init; } = true;

    public override IEnumerable<string> Corrections() => SiteCorrections.Of(Run, job.Basis, job.Sites);

    public override Task<WindField?> FieldAsync(CancellationToken cancel) =>
        Task.FromResult<WindField?>(SiteField.Of(settings.Wind, settings.ReturnPeriods, Romania.GazetteerOf(job.Sites), Corrections()));

    internal override IEnumerable<string> Alerts() => SiteWarnings.Alerts(job.Basis, job.Sites);

    internal override async Task<IReadOnlyList<string>> WriteAsync(OutputFolder folder, CancellationToken cancel)
    {
        var notes = Notes().ToList();
        await Task.WhenAll(
            Task.Run(() => WriteMapAsync(folder, notes, cancel), cancel),
            Task.Run(() => WriteFromResultsAsync(folder, About(notes), cancel), cancel)
        );
        return notes;
    }

    /// <summary>Each site's qb, in the zone that its 50-year value names.</summary>
    internal override async Task<IEnumerable<KeyValue>> KeyValuesAsync(CancellationToken cancel)
    {
        var zones = job
            .Sites.Where(site => site.HasCodeValue)
            .ToLookup(site => (site.Locality, site.County), site => $"{(site.IsLowerBound ? "≥ " : "")}{site.Wind.PressureKpa} kPa");
        var rows = await Run.ListAsync(Results.Localities, cancel);
        return rows.Select(row => new KeyValue("locality", row.Locality, row.County, "qb", row.ReturnPeriodY, "kPa", row.QbKpa)
        {
            Location = row is { Latitude: { } north, Longitude: { } east } ? new(north, east) : null,
            Zone = zones[(row.Locality, row.County)].FirstOrDefault() ?? "",
        });
    }

    internal override Task<Dictionary<(string Terrain, double Z), double>> ExposureFactorsAsync(CancellationToken cancel) =>
        ProfileQueries.ExposureFactorsAsync(Run, cancel);

    private IEnumerable<string> Notes()
    {
        var sites = job.Sites;
        var basis = job.Basis;
        yield return $"Code: {basis.Code.Title}. "
            + "vb and qb are 10 min means at 10 m above open terrain, vm and qm are 10 min means at the height z, "
            + $"and qp is the peak pressure there. No importance factor is included. Orography: {settings.Wind.Orography.Shape}.";

        if (sites[0].Levels is not null)
        {
            yield return $"Each return period has the map's own level, from {settings.Origin}.";
        }
        else if (settings.ReturnPeriods is not [50])
        {
            yield return $"Return periods, rule {basis.Rule.Id}: {basis.Rule.Description}";
        }

        if (basis.Code.HasImportanceClasses && settings.ReturnPeriods[^1] > 50)
        {
            yield return "The importance factor γIw = 1.15 already stands for a longer return period. "
                + "Do not apply it to a pressure of more than 50 years.";
        }

        var evidence = SiteWarnings.Evidence(basis, sites, settings.ReturnPeriods).Concat(settings.Wind.ProfileEvidence());
        var origins = SiteWarnings.Origins(basis, sites).Select(origin => $"{origin} {Romania.Credits}");
        foreach (var note in SiteWarnings.Notes(basis, sites).Concat(Register.Notes(evidence)).Concat(origins))
        {
            yield return note;
        }

        var unplaced = sites.Count(site => site.Location is null);
        if (unplaced > 0)
        {
            yield return unplaced == sites.Count
                ? "No site has coordinates, so there is no map."
                : $"Without coordinates, and so not on the map: {unplaced} of the sites.";
        }
    }

    /// <summary>The longest come first, so that no core is left with one of them at the end.</summary>
    private async Task WriteFromResultsAsync(OutputFolder folder, List<string> about, CancellationToken cancel)
    {
        var stored = await StoredProfiles.OpenAsync(Run, job, cancel);
        await Task.WhenAll(
            Task.Run(() => new SiteDetails(Run, job, stored.Exposures).WriteAsync(folder, cancel), cancel),
            Task.Run(() => WriteProfilesAsync(folder, stored, about, cancel), cancel),
            Task.Run(() => WriteWorkbookAsync(folder, stored, about, cancel), cancel),
            Task.Run(() => WriteSmallTablesAsync(new TableExport(Run, folder, about, cancel)), cancel)
        );
    }

    private static async Task WriteProfilesAsync(OutputFolder folder, StoredProfiles stored, List<string> about, CancellationToken cancel)
    {
        var exposures = stored.Exposures;
        var profiles = stored.StreamAsync(cancel);
        if (folder.Wants(Formats.Csv))
        {
            await folder.WriteAsync("profiles.csv", stream => new ProfileCsv(exposures.Values, stored.Shared).WriteAsync(stream, profiles));
        }

        if (folder.Wants(Formats.Parquet))
        {
            var points = profiles.SelectMany(profile => profile.Points(exposures[profile.Terrain]));
            await new TableFile<ProfilePoint>("profiles", RowColumns.Of<ProfilePoint>()).WriteParquetAsync(folder, points, about);
        }
    }

    private async Task WriteWorkbookAsync(OutputFolder folder, StoredProfiles stored, List<string> about, CancellationToken cancel)
    {
        if (folder.Wants(Formats.Xlsx))
        {
            await new DesignWorkbook(Run, job, stored).WriteAsync(folder, about, cancel);
        }
    }

    private async Task WriteSmallTablesAsync(TableExport tables)
    {
        await tables.WriteAsync(Results.Localities);
        await tables.WriteIfAsync(settings.Details.Length > 0, Results.Spectrum);
        await tables.WriteIfAsync(settings.Details.Length > 0, Results.Inlet);
    }

    private async Task WriteMapAsync(OutputFolder folder, List<string> notes, CancellationToken cancel)
    {
        if (!folder.Wants(Formats.Pictures | Formats.Report) || job.Sites.All(site => site.Location is null))
        {
            return;
        }

        var map = new DesignMap(Run, job).Draw();
        await Task.WhenAll(
            Task.Run(() => map.SaveAsync(folder, "map"), cancel),
            Task.Run(() => WriteAtlasAsync(folder, notes, map, cancel), cancel)
        );
    }

    private async Task WriteAtlasAsync(OutputFolder folder, List<string> notes, Picture map, CancellationToken cancel)
    {
        if (HasAtlas && folder.Wants(Formats.Report | Formats.Pdf))
        {
            await DesignAtlas.WriteAsync(Run, job, folder, [.. Corrections(), .. Alerts(), .. notes], map, cancel);
        }
    }
}
