using NetTopologySuite.Geometries;
using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Geostatistics;
using WindPipeline.Engine.Sites;
using WindPipeline.Ingest.Geography;
using WindPipeline.Ingest.JobFiles;
using WindPipeline.Ingest.Rasters;
using WindPipeline.Ingest.Sites;
using WindPipeline.Ingest.Text;
using WindPipeline.Jobs.Datasets;
using WindPipeline.Jobs.Kinds;
using WindPipeline.Pipeline.Planning;

namespace WindPipeline.Jobs.WindMap;

/// <summary>Reads a map's covariates, and samples each at the stations, the sites and the grid's cells.</summary>
internal sealed class CovariateReader
{
    public static readonly string[] Keys = ["covariates", "elevation", "reference_altitude_m"];

    private const int MaxCovariates = 8;

    /// <summary>Outlines are coarse, so a raster that ends at the true border may leave this much of the region bare.</summary>
    private const double MaxGapKm = 10;

    /// <summary>Stations help a map from up to 300 km beyond it, and the coast near them counts too.</summary>
    private const double CoastMarginDegrees = 6;

    private readonly JobContext context;
    private readonly JobMap map;
    private readonly Region region;
    private readonly MapSettings settings;
    private readonly List<InputFile> files = [];
    private readonly List<Source> sources = [];

    public CovariateReader(JobContext context, JobMap map, Region region, MapSettings settings)
    {
        this.context = context;
        this.map = map;
        this.region = region;
        this.settings = settings;
        foreach (var item in map.List("covariates", mayBeEmpty: true) ?? [])
        {
            Add(item);
        }

        if (!HasAltitude)
        {
            map.Forbid("without the covariate altitude", "elevation", "reference_altitude_m");
        }
    }

    /// <inheritdoc cref="MapSettings.ReferenceAltitudeM"/>
    public double? ReferenceAltitudeM { get; private set; }

    private bool HasAltitude => sources.Exists(source => source.IsAltitude);

    /// <summary>Samples every covariate, and keeps that as an input of the run.</summary>
    /// <returns>The covariates, and the stations, of which those without a value are now off the map.</returns>
    public (List<StoredCovariate> Covariates, List<Station> Stations) Sample(List<Station> stations)
    {
        var placed = stations.FindAll(station => station.Misplacement is null);
        var covariates = sources.ConvertAll(source => new StoredCovariate(
            source.Name,
            AtStations(source, placed),
            AtCells(source),
            ReferenceAltitudeM ?? 0
        ));
        if (covariates.Count > 0)
        {
            var names = string.Join(", ", covariates.Select(covariate => covariate.Name));
            context.Inputs.Add(
                PlannedInput.Of(StoredCovariate.Role, "covariates", covariates, names, [.. files.Select(file => file.AsSource())])
            );
        }

        return (
            covariates,
            stations.ConvertAll(station => station with { Misplacement = station.Misplacement ?? Lack(station, covariates) })
        );
    }

    /// <summary>A site's own altitude comes first, then the value at its very place, and last that of the map's cell.</summary>
    public List<MapSite> SitesAt(List<Place> places, List<StoredCovariate> covariates)
    {
        if (sources.Count == 0)
        {
            return places.ConvertAll(place => new MapSite(place.Locality, place.County, place.Location));
        }

        var locations = places.ConvertAll(place => place.Location);
        var sampled = sources.ConvertAll(source => source.Sample(locations));
        var onMap = covariates.ConvertAll(covariate => covariate.On(settings.Grid));
        var altitudeIndex = sources.FindIndex(source => source.IsAltitude);
        return [.. places.Select(SiteAt)];

        MapSite SiteAt(Place place, int index)
        {
            double[] values =
            [
                .. sources.Select(
                    (source, i) => (source.IsAltitude ? place.AltitudeM : null) ?? sampled[i][index] ?? onMap[i].At(place.Location)
                ),
            ];
            var isAltitudeKnown = altitudeIndex >= 0 && (place.AltitudeM is not null || ReferenceAltitudeM is null);
            return new MapSite(place.Locality, place.County, place.Location)
            {
                AltitudeM = isAltitudeKnown ? values[altitudeIndex] : null,
                Covariates = values,
            };
        }
    }

    private void Add(JobNode item)
    {
        var source = item.Entries is null ? BuiltIn(item) : OfRaster(new JobMap(item, "covariates").Allowing("name", "file"));
        if (sources.Exists(other => other.Name == source.Name))
        {
            throw item.Position.Error($"The covariate {source.Name} is given twice.");
        }

        if (sources.Count == MaxCovariates)
        {
            throw item.Position.Error($"At most {MaxCovariates} covariates are allowed.");
        }

        sources.Add(source);
    }

    private Source BuiltIn(JobNode item)
    {
        var name = Names.Fold(item.Text ?? "", '-');
        if (name is not (StoredCovariate.Altitude or StoredCovariate.Coast))
        {
            throw item.Position.Error($"covariates has '{item.Text}', but takes altitude, coast, or {{name, file}} for a GeoTIFF.");
        }

        return name == StoredCovariate.Altitude ? OfAltitude() : OfCoast();
    }

    private Source OfAltitude()
    {
        if (context.Open(map, "elevation") is not { } elevation)
        {
            ReferenceAltitudeM = map.Number("reference_altitude_m", Site.AltitudeRange) ?? 0;
            return new Source(StoredCovariate.Altitude, places => new double?[places.Count], File: null);
        }

        map.Forbid("beside elevation, which gives every cell its own altitude", "reference_altitude_m");
        files.Add(elevation);
        return new Source(StoredCovariate.Altitude, places => Raster.Altitudes(elevation, places), elevation);
    }

    private Source OfCoast()
    {
        var surroundings = new Envelope(region.Outline.EnvelopeInternal);
        surroundings.ExpandBy(CoastMarginDegrees);
        var coastline = new Coastline(Countries.Around(surroundings));
        return new Source(
            StoredCovariate.Coast,
            places => [.. places.AsParallel().AsOrdered().Select(place => (double?)coastline.Nearness(place))],
            File: null
        );
    }

    private Source OfRaster(JobMap keys)
    {
        var name = Names.Tidy(keys.RequiredText("name"));
        if (Names.Fold(name, '-') is StoredCovariate.Altitude or StoredCovariate.Coast)
        {
            throw keys.ErrorAt("name", $"The name {name} is that of a built-in covariate. For altitudes, give the file as map.elevation.");
        }

        var file = context.Open(keys.RequiredText("file"), keys.PositionOf("file"));
        files.Add(file);
        return new Source(name, places => Raster.Sample(file, places), file);
    }

    /// <summary>A station's own altitude overrules an elevation model, which flattens summits.</summary>
    private static Dictionary<string, double> AtStations(Source source, List<Station> stations)
    {
        var sampled = source.Sample(stations.ConvertAll(station => station.Location!.Value));
        var values = new Dictionary<string, double>();
        foreach (var (station, onRaster) in stations.Zip(sampled))
        {
            if (((source.IsAltitude ? station.AltitudeM : null) ?? onRaster) is { } value)
            {
                values[station.Id] = value;
            }
        }

        return values;
    }

    private float[]? AtCells(Source source)
    {
        if (source.IsAltitude && ReferenceAltitudeM is not null)
        {
            return null;
        }

        var grid = settings.Grid;
        var centres = grid.Centres().ToList();
        var sampled = source.Sample(centres);
        if (Array.TrueForAll(sampled, value => value is null))
        {
            throw source.File!.Position.Error("This raster has no value anywhere in the region.");
        }

        var (values, steps) = GridGaps.Fill(grid, sampled);
        var maxSteps = Math.Ceiling(MaxGapKm / settings.CellKm);
        var bare = centres.Where((centre, cell) => steps[cell] > maxSteps && region.Contains(centre)).ToList();
        if (bare.Count > 0)
        {
            throw source.File!.Position.Error(
                $"This raster must cover the region, but has no value within {MaxGapKm} km of {Names.Counted(bare.Count, "cell")}, as at {bare[0]}."
            );
        }

        return Array.ConvertAll(values, value => (float)value);
    }

    /// <summary>Why a station cannot be mapped with these covariates, as a clause; null if it can.</summary>
    private static string? Lack(Station station, List<StoredCovariate> covariates) =>
        covariates.Find(covariate => !covariate.Stations.ContainsKey(station.Id))?.Name switch
        {
            null => null,
            StoredCovariate.Altitude => "it has no altitude_m, which the covariate altitude needs",
            var name => $"the raster of the covariate {name} has no value at its place",
        };

    /// <param name="Sample">Its value at each of many places; null where it has none.</param>
    private sealed record Source(string Name, Func<IReadOnlyList<GeoPoint>, double?[]> Sample, InputFile? File)
    {
        public bool IsAltitude => Name == StoredCovariate.Altitude;
    }
}
