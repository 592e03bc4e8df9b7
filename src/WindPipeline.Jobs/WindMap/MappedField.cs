using WindPipeline.Engine.Codes;
using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.WindMaps;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Sites;
using WindPipeline.Jobs.Places;
using WindPipeline.Jobs.Sites;

namespace WindPipeline.Jobs.WindMap;

/// <summary>A wind map as a field. Without design tables of its own, its profiles are CR 1-1-4's in Romania and EN 1991-1-4's elsewhere.</summary>
internal sealed class MappedField(MapRun run, ILookup<(string Locality, string County), SiteRow> siteRows, List<ZoneRow> zoneRows)
    : WindField
{
    /// <summary>Outlines are coarse, so a port may seem to lie a little offshore.</summary>
    private const double ReachKm = 5;

    private static readonly GeoPoint MiddleOfRomania = new(45.9, 25);

    public static async Task<WindField> OpenAsync(MapRun run, CancellationToken cancel)
    {
        var settings = run.Settings;
        var sites = await run.SiteRowsAsync();
        var zones = await run.AllAsync(Results.Zones);
        var code = run.Region?.Contains(MiddleOfRomania) == true ? ProfileCode.Cr : ProfileCode.En;
        var wind = settings.Design?.Wind ?? WindSettings.Plain(code);
        return new MappedField(run, sites.ToLookup(row => (row.Locality, row.County)), zones)
        {
            Basis = wind.Basis,
            Exposures = wind.Exposures,
            ReturnPeriods = settings.ReturnPeriods,
            Sites = new Gazetteer(settings.ReturnPeriods.Contains(50) ? MapSites.From(sites, wind.Basis.Code, gustFactor: null).Sites : []),
            Outline = run.Region?.Outline,
            Quantity = settings.Quantities[0].Describe(),
            Surfaces = settings.Map is null ? null : new FieldSurfaces(settings.Map.Region, run.Region!, await run.LoadMapAsync()),
            Zones = settings.Map is null ? [] : await ZonesAsync(run, zones, cancel),
            Stations = await StationsAsync(run),
            Corrections = [.. SkillNotes.Corrections(run)],
            Alerts = settings.Map is null ? [] : [.. (await SkillNotes.ReadAsync(run)).Alerts()],
            Skills = await SkillsAsync(run),
        };
    }

    public override FieldPlace Named(string name, string? county)
    {
        if (Sites.Sites.Count == 0)
        {
            throw new InputException("This run has no named sites with a 50-year level. Ask for a latitude and a longitude.");
        }

        var site = Sites.Find(name, county, Position.CommandLine);
        return PlaceOf(site.FullName, [.. siteRows[(site.Locality, site.County)]]);
    }

    public override FieldPlace At(GeoPoint point)
    {
        if (Surfaces is not var (_, region, map))
        {
            throw new InputException("This run has stations, but no map between them.");
        }

        if (region.KmFrom(point) > ReachKm)
        {
            throw new InputException($"The point {point} lies outside the map.");
        }

        var values = map.At([point]);
        var speed = values.Speeds[map.Reference][0];
        var zone = zoneRows.Find(row => speed > (row.AboveMs ?? double.MinValue) && speed <= (row.UpToMs ?? double.MaxValue));
        var place = PlaceOf($"{point}", SiteRow.Of(new MapSite($"{point}", "", point), map, values, 0, zone?.Zone ?? ""));
        return place with { Remarks = [.. AltitudeRemarks(map, point), .. place.Remarks] };
    }

    public override async Task<FieldContours?> ContoursAsync(SurfaceValue value, double years, CancellationToken cancel)
    {
        if (Surfaces is null)
        {
            return null;
        }

        var surface = run.Settings.Surfaces.First(surface => surface.Years == years);
        var rows = await run.GridAsync(surface, cancel).ToListAsync(cancel);
        return new GridContours(run.Settings.Map!.Grid, Surfaces.Region.Outline, rows).Of(value, Surfaces.Map.FarKm);
    }

    private static async Task<List<FieldZone>> ZonesAsync(MapRun run, List<ZoneRow> rows, CancellationToken cancel)
    {
        var files = await MapFiles.OpenAsync(run, cancel);
        var byZone = rows.Where(row => row.Quantity == Surface.IdOf(run.Settings.Quantities[0])).ToLookup(row => row.Zone);
        return
        [
            .. files
                .ZoneAreas()
                .Reverse()
                .Select(
                    (zone, rank) =>
                        new FieldZone(
                            zone.Row.Zone,
                            zone.Area,
                            rank,
                            IsLowerBound: false,
                            byZone[zone.Row.Zone].ToDictionary(row => row.ReturnPeriodY, row => $"Zone {row.Zone}: {row.SpeedMs:F1} m/s")
                        )
                ),
        ];
    }

    private static async Task<List<FieldStation>> StationsAsync(MapRun run)
    {
        var quantity = Surface.IdOf(run.Settings.Quantities[0]);
        var levels = (await run.AllAsync(Results.Levels)).Where(row => row.Quantity == quantity).ToLookup(row => row.Station);
        var placed = (await run.AllAsync(Results.Stations)).FindAll(row => row.Latitude is not null);
        return placed.ConvertAll(row => new FieldStation(
            row.Station,
            row.Name,
            new GeoPoint(row.Latitude!.Value, row.Longitude!.Value),
            row.Used,
            levels[row.Station].ToDictionary(level => level.ReturnPeriodY, level => level.SpeedMs)
        ));
    }

    private static async Task<List<FieldSkill>> SkillsAsync(MapRun run)
    {
        var quantity = Surface.IdOf(run.Settings.Quantities[0]);
        var variograms = (await run.AllAsync(Results.Variogram)).FindAll(row => row.Quantity == quantity);
        return variograms.ConvertAll(row => new FieldSkill(row.ReturnPeriodY, row.Skill, row.RmseMs, row.RmseOfMeanMs));
    }

    private static IEnumerable<string> AltitudeRemarks(KrigedMap map, GeoPoint point) =>
        map
            .Covariates.Where(covariate => covariate.Name == StoredCovariate.Altitude && !covariate.IsAssumed)
            .Select(altitude => $"The levels hold for {altitude.At(point):F0} m, the map's altitude here. A summit nearby has more wind.");

    private FieldPlace PlaceOf(string name, List<SiteRow> rows)
    {
        var first = rows[0];
        var levels = rows.ConvertAll(row => new MapLevel(
            row.Quantity,
            row.ReturnPeriodY,
            row.SpeedMs,
            row.StdMs,
            row.LowerMs,
            row.UpperMs,
            row.TotalLowerMs,
            row.TotalUpperMs
        ));
        var distance = $"The nearest station is {first.NearestKm:F0} km away.";
        var place = new FieldPlace(name, new GeoPoint(first.Latitude, first.Longitude), Site: null, first.Zone, levels, []);
        if (!ReturnPeriods.Contains(50))
        {
            return place with { Remarks = [distance, "The map has no 50-year level, so there are no design values."] };
        }

        var (sites, origin) = MapSites.From(rows, Basis.Code, gustFactor: null);
        return place with { Site = sites[0], Remarks = [distance, $"Design values are from {origin}."] };
    }
}
