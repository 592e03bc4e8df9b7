using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Geostatistics;
using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.WindMaps;
using WindPipeline.Ingest.Geography;
using WindPipeline.Ingest.JobFiles;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Sites;
using WindPipeline.Ingest.Text;
using WindPipeline.Jobs.Datasets;
using WindPipeline.Jobs.Kinds;
using WindPipeline.Pipeline.Planning;
using WindPipeline.Store.Catalogue;

namespace WindPipeline.Jobs.WindMap;

/// <summary>Reads a job's <c>map</c> section.</summary>
internal sealed class MapReader
{
    private const int MaxStations = 2000;
    private const int MaxCells = 4_000_000;
    private const int CellsPerTile = 25_000;
    private const int MaxReasons = 20;

    /// <summary>Stations across a border help the map, up to this distance.</summary>
    private const double StationReachKm = 300;

    /// <summary>Outlines are coarse, so a port may seem to lie a little offshore.</summary>
    private const double SiteReachKm = 25;

    private static readonly string[] Keys =
    [
        "region",
        "title",
        "cell_km",
        "variogram",
        .. CovariateReader.Keys,
        "weights",
        "zones",
        "far_km",
        "sites",
    ];

    private readonly JobContext context;
    private readonly JobMap map;
    private readonly Region region;
    private readonly string regionName;

    private MapReader(JobContext context, JobMap map, IEnumerable<GeoPoint> stations)
    {
        this.context = context;
        this.map = map;
        var text = map.RequiredText("region");
        if (context.IsPath(text) && !Countries.All.Contains(text))
        {
            var file = context.Open(map, "region")!;
            region = Regions.OfFile(file, context.Notices);
            regionName = Path.GetFileNameWithoutExtension(text);
            KeepRegion($"the outline {text}", [file.AsSource()]);
        }
        else
        {
            region = Regions.OfCountry(text, stations, map.PositionOf("region"));
            regionName = Countries.All.First(country => Names.Fold(country) == Names.Fold(text));
            KeepRegion($"{regionName}, from Natural Earth", []);
        }
    }

    /// <summary>The job with its map and sites, and with those stations marked that cannot be put on it. Without the section, as it was.</summary>
    public static async Task<Job> AddMapAsync(JobContext context, Job job, CancellationToken cancel)
    {
        if (context.Root.Map("map", Keys) is not { } map)
        {
            return job;
        }

        var reader = new MapReader(context, map, job.Stations.Select(station => station.Location).OfType<GeoPoint>());
        return await reader.AddToAsync(job, cancel);
    }

    private async Task<Job> AddToAsync(Job job, CancellationToken cancel)
    {
        var settings = ReadSettings(job.Settings);
        var covariateReader = new CovariateReader(context, map, region, settings);
        var (covariates, stations) = covariateReader.Sample([.. job.Stations.Select(Placed)]);
        RequireEnough(stations, KrigedMap.PlacesNeeded(covariates.Count));

        var mapped = job with
        {
            Settings = job.Settings with { Map = settings with { ReferenceAltitudeM = covariateReader.ReferenceAltitudeM } },
            Stations = stations,
            Region = region,
            Sites = await ReadSitesAsync(places => covariateReader.SitesAt(places, covariates), cancel),
        };
        try
        {
            MapTrial.Run(mapped, covariates);
        }
        catch (OutOfScopeException refusal)
        {
            throw map.Position.Error(refusal.Message);
        }

        return mapped;
    }

    private void KeepRegion(string description, IReadOnlyList<SourceFile> files) =>
        context.Inputs.Add(PlannedInput.Of("region", "region", region.Outline.AsText(), description, files));

    private Station Placed(Station station) =>
        station with
        {
            Misplacement = station.Location is { } place ? Misplacement(place, StationReachKm) : "it has no coordinates",
        };

    private void RequireEnough(List<Station> stations, int needed)
    {
        var usable = stations.FindAll(station => station is { Misplacement: null, Refusal: null });
        if (usable.Count < needed || usable.Count > MaxStations)
        {
            var reasons = stations
                .Except(usable)
                .Take(MaxReasons)
                .Select(station => $"\n{station.Where}: Station {station.Label}: {station.Refusal ?? station.Misplacement}.");
            throw map.Position.Error($"A map needs {needed} to {MaxStations} stations, but has {usable.Count}.{string.Concat(reasons)}");
        }

        var places = MapStation.GroupByPlace(usable, station => station.Location!.Value);
        if (places.Count < needed)
        {
            var crowd = places.MaxBy(place => place.Count)!;
            throw map.Position.Error(
                $"A map needs stations at {needed} places, but has them at {places.Count}.\n"
                    + $"{crowd[1].Where}: Stations {Names.ShortList(crowd.Select(station => station.Id))} stand at one point, {crowd[0].Location}."
            );
        }

        foreach (var group in places.Where(group => group.Count > 1))
        {
            context.Notices.Add(
                $"{group[1].Where}: Stations {string.Join(" and ", group.Select(station => station.Id))} stand at one point. "
                    + "The map takes the mean of their levels there."
            );
        }
    }

    /// <summary>Why a place cannot be put on the map, as a clause; null if it can.</summary>
    private string? Misplacement(GeoPoint place, double reachKm)
    {
        var km = region.KmFrom(place);
        if (km > SiteReachKm && Math.Abs(place.Longitude) <= 90 && region.KmFrom(place.Swapped()) <= SiteReachKm)
        {
            return $"its latitude and longitude seem swapped: {place} is {km:N0} km from the region";
        }

        return km > reachKm ? $"it lies at {place}, {km:N0} km outside the region" : null;
    }

    private MapSettings ReadSettings(Settings job)
    {
        if (job.Fit is null)
        {
            map.Forbid("beside return_levels, whose sampling variance is unknown", "weights");
        }
        var cellKm = map.Number("cell_km", new Bounds(0.05, 200)) ?? 2;
        var grid = GridOf(cellKm, job.Surfaces.Count);
        var section = map.Map("variogram", "model", "nugget", "partial_sill", "range_km");
        var model = Enum.Parse<VariogramModel>(
            section?.Choice("model", "exponential", "spherical", "gaussian") ?? "exponential",
            ignoreCase: true
        );
        var variogram = ReadVariogram(section, model);
        var limits = ReadZoneLimits();
        return new MapSettings(
            Names.Tidy(map.Text("title") ?? regionName),
            grid,
            cellKm,
            RowsPerTile: Math.Max(1, CellsPerTile / grid.Columns),
            model,
            variogram,
            Zones: limits?.Length + 1 ?? map.WholeNumber("zones", 1, Zoning.Names.Count) ?? 3,
            limits,
            map.Number("far_km", new Bounds(1, 5000))
        )
        {
            WeighsByPrecision = ReadWeights(),
        };
    }

    private bool? ReadWeights() =>
        map.Choice("weights", "auto", "sampling-variance", "equal") switch
        {
            "sampling-variance" => true,
            "equal" => false,
            _ => null,
        };

    private Grid GridOf(double cellKm, int surfaces)
    {
        var extent = region.Outline.EnvelopeInternal;
        if (extent.Width > 180)
        {
            throw map.ErrorAt(
                "region",
                "The region spans more than 180° of longitude, or crosses the date line. Give a GeoJSON file of a part of it."
            );
        }

        var grid = Grid.Over(extent, cellKm);
        var cells = (long)grid.Columns * grid.Rows;
        var allowed = Math.Min(MaxCells, 10L * MaxCells / surfaces);
        if (cells > allowed)
        {
            throw map.ErrorAt(
                "cell_km",
                $"cell_km of {cellKm} gives {cells:N0} cells, but at most {allowed:N0} are allowed. Choose larger cells."
            );
        }

        if (!grid.Centres().Any(region.Contains))
        {
            throw map.ErrorAt("cell_km", $"With cell_km of {cellKm}, no cell lies in the region. Choose smaller cells.");
        }

        return grid;
    }

    /// <summary>Null if it is to be fitted.</summary>
    private static Variogram? ReadVariogram(JobMap? section, VariogramModel model)
    {
        if (section is null || !(section.Has("nugget") || section.Has("partial_sill") || section.Has("range_km")))
        {
            return null;
        }

        return new Variogram(
            model,
            section.Number("nugget", new Bounds(0, 10_000)) ?? 0,
            section.RequiredNumber("partial_sill", new Bounds(0.000_1, 10_000)),
            section.RequiredNumber("range_km", new Bounds(0.1, 20_000))
        );
    }

    /// <summary>Null where <c>zones</c> is a count.</summary>
    private double[]? ReadZoneLimits()
    {
        if (map.Node("zones")?.Entries is null)
        {
            return null;
        }

        var limits = map.Map("zones", "limits_ms")!.NumberList("limits_ms", new Bounds(1, 115));
        if (limits?.Length >= Zoning.Names.Count)
        {
            throw map.ErrorAt("zones", $"At most {Zoning.Names.Count} zones are allowed.");
        }

        return limits;
    }

    private async Task<List<MapSite>> ReadSitesAsync(Func<List<Place>, List<MapSite>> toSites, CancellationToken cancel)
    {
        if (map.Text("sites") is not { } text)
        {
            return [];
        }

        var position = map.PositionOf("sites");
        if (context.IsPath(text))
        {
            var file = context.Open(text, position);
            return KeepSites(PlaceTable.Read(file, context.Notices), toSites, $"the table {text}", [file.AsSource()]);
        }

        if (await SiteSet.NamedAsync(text, context.Workspace, cancel) is not { } set)
        {
            throw position.Error($"There is no file and no set of sites '{text}'.");
        }

        if (set.Sites.FirstOrDefault(site => site.Location is null) is { } unplaced)
        {
            throw position.Error($"{unplaced.FullName} has no coordinates.");
        }

        return KeepSites(
            [
                .. set.Sites.Select(site => new Place(site.Locality, site.County, site.Location!.Value, position)
                {
                    AltitudeM = site.AltitudeM,
                }),
            ],
            toSites,
            set.Description,
            set.Files
        );
    }

    private List<MapSite> KeepSites(
        List<Place> places,
        Func<List<Place>, List<MapSite>> toSites,
        string description,
        IReadOnlyList<SourceFile> files
    )
    {
        var problems = new ProblemList();
        foreach (var place in places)
        {
            problems.Try(() => RequireOnMap(place));
        }

        problems.ThrowIfAny();
        var sites = toSites(places);
        context.Inputs.Add(PlannedInput.Of("sites", "places", sites, description, files));
        return sites;
    }

    private void RequireOnMap(Place place)
    {
        if (Misplacement(place.Location, SiteReachKm) is { } fault)
        {
            throw place.Position.Error($"The map has no value for {place.Locality}: {fault}.");
        }
    }
}
