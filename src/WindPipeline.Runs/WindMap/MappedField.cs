using WindPipeline.Engine.Codes;
using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.Sites;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Sites;
using WindPipeline.Runs.Places;
using WindPipeline.Runs.Sites;

namespace WindPipeline.Runs.WindMap;

/// <summary>
/// A wind map as a field. Without design tables of its own, its profiles are CR 1-1-4's in Romania and EN 1991-1-4's elsewhere.
/// </summary>
internal sealed class MappedField(MapRun run, KrigedMap? map, ILookup<(string, string), SiteRow> sites, List<ZoneRow> zones) : WindField
{
    /// <summary>Outlines are coarse, so a port may seem to lie a little offshore.</summary>
    private const double ReachKm = 5;

    public MapRun Run => run;

    public KrigedMap? Map => map;

    public static async Task<WindField> OpenAsync(MapRun run, CancellationToken cancel)
    {
        var (settings, rows, zones) = (run.Settings, await run.AllAsync(MapTables.Sites), await run.AllAsync(MapTables.Zones));
        var code = run.Region?.Contains(new GeoPoint(45.9, 25)) == true ? ProfileCode.Cr : ProfileCode.En;
        var wind = settings.Design?.Wind ?? WindSettings.Plain(code);
        var quantity = Surface.IdOf(settings.Quantities[0]);
        var levels = (await run.AllAsync(MapTables.Levels)).Where(row => row.Quantity == quantity).ToLookup(row => row.Station);
        var areas = settings.Map is null ? [] : (await MapFiles.OpenAsync(run, cancel)).ZoneAreas().Reverse().ToList();
        return new MappedField(
            run,
            settings.Map is null ? null : await KrigedMap.LoadAsync(run),
            rows.ToLookup(row => (row.Locality, row.County)),
            zones
        )
        {
            Basis = wind.Basis,
            Exposures = wind.Exposures,
            ReturnPeriods = settings.ReturnPeriods,
            Sites = new Gazetteer(settings.ReturnPeriods.Contains(50) ? MapSites.From(rows, wind.Basis.Code, null).Sites : []),
            Outline = run.Region?.Outline,
            Quantity = settings.Quantities[0].Describe(),
            Zones =
            [
                .. areas.Select(
                    (zone, rank) =>
                        new FieldZone(
                            zone.Row.Zone,
                            zone.Area,
                            rank,
                            false,
                            zones
                                .Where(row => row.Zone == zone.Row.Zone && row.Quantity == quantity)
                                .ToDictionary(row => row.ReturnPeriodY, row => $"Zone {row.Zone}: {row.SpeedMs:F1} m/s")
                        )
                ),
            ],
            Stations =
            [
                .. (await run.AllAsync(MapTables.Stations))
                    .Where(row => row.Latitude is not null)
                    .Select(row => new FieldStation(
                        row.Station,
                        row.Name,
                        new GeoPoint(row.Latitude!.Value, row.Longitude!.Value),
                        row.Used,
                        levels[row.Station].ToDictionary(level => level.ReturnPeriodY, level => level.SpeedMs)
                    )),
            ],
        };
    }

    public override FieldPlace Named(string name, string? county)
    {
        var site =
            Sites.Sites.Count > 0
                ? Sites.Find(name, county, Position.CommandLine)
                : throw new InputException("This run has no named sites with a 50-year level. Ask for a latitude and a longitude.");
        return Place(site.FullName, [.. sites[(site.Locality, site.County)]]);
    }

    public override FieldPlace At(GeoPoint point)
    {
        if (map is null || run.Region!.KmFrom(point) > ReachKm)
        {
            throw new InputException(
                map is null ? "This run has stations, but no map between them." : $"The point {point} lies outside the map."
            );
        }

        var (speeds, stds, nearest) = map.At([point]);
        var reference = speeds[run.Settings.Reference][0];
        var zone = zones.Find(row => !(reference <= row.AboveMs) && !(reference > row.UpToMs))?.Zone ?? "";
        return Place(
            $"{point}",
            [
                .. run.Settings.Surfaces.Select(
                    (surface, s) =>
                        new SiteRow(
                            $"{point}",
                            "",
                            point.Latitude,
                            point.Longitude,
                            surface.Years,
                            speeds[s][0],
                            stds[s][0],
                            zone,
                            null,
                            null,
                            nearest[0],
                            nearest[0] > map.FarKm ? "far" : "",
                            surface.Quantity
                        )
                ),
            ]
        );
    }

    private FieldPlace Place(string name, List<SiteRow> rows)
    {
        var (found, origin) = ReturnPeriods.Contains(50) ? MapSites.From(rows, Basis.Code, null) : (new List<Site>(), "");
        return new FieldPlace(
            name,
            new GeoPoint(rows[0].Latitude, rows[0].Longitude),
            found.FirstOrDefault(),
            rows[0].Zone,
            rows.ConvertAll(row => new MapLevel(row.Quantity, row.ReturnPeriodY, row.SpeedMs, row.StdMs, row.LowerMs, row.UpperMs)),
            [
                $"The nearest station is {rows[0].NearestKm:F0} km away.",
                found.Count == 0 ? "The map has no 50-year level, so there are no design values." : $"Design values are from {origin}.",
            ]
        );
    }
}
