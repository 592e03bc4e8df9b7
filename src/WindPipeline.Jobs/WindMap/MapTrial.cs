using WindPipeline.Engine.Geography;
using WindPipeline.Engine.Geostatistics;
using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.WindMaps;

namespace WindPipeline.Jobs.WindMap;

/// <summary>Finds what would stop a map in mid-run, as far as that can be known before anything is stored.</summary>
internal static class MapTrial
{
    /// <summary>Ready levels of more stations than this take too long to be mapped twice. The run checks every cell in any case.</summary>
    private const int MaxStations = 300;

    private const int TrialCells = 20_000;

    /// <summary>The coast's effect can be estimated only from stations this near to it.</summary>
    private const double CoastalKm = 2 * Coastline.DecayKm;

    /// <exception cref="OutOfScopeException">There can be no map.</exception>
    public static void Run(Job job, IReadOnlyList<StoredCovariate> covariates)
    {
        var usable = job.Stations.Where(station => station is { Misplacement: null, Refusal: null }).ToList();
        RequireCoastalStations(usable, covariates);
        if (job.Settings.Fit is not null || usable.Count > MaxStations)
        {
            RequireDistinctCovariates(usable, covariates);
            return;
        }

        var reference = job.Settings.Reference;
        var options = job.Settings.MapOptions with
        {
            Surfaces = [job.Settings.Surfaces[reference]],
            Covariates = [.. covariates.Select(covariate => covariate.On(job.Settings.Map!.Grid))],
        };
        var stations = usable.Select(station => new MapStation(station.Id, station.Location!.Value, [station.Levels![reference]])
        {
            Covariates = [.. covariates.Select(covariate => covariate.Stations[station.Id])],
        });
        RequirePlausible(new KrigedMap(stations, options), job);
    }

    private static void RequireCoastalStations(List<Station> stations, IReadOnlyList<StoredCovariate> covariates)
    {
        if (covariates.FirstOrDefault(covariate => covariate.Name == StoredCovariate.Coast) is not { } coast)
        {
            return;
        }

        var coastal = stations.Count(station => coast.Stations[station.Id] > Math.Exp(-CoastalKm / Coastline.DecayKm));
        if (coastal < 2)
        {
            throw new OutOfScopeException(
                $"The covariate coast needs 2 stations within {CoastalKm} km of the sea, but there are {coastal}."
            );
        }
    }

    private static void RequireDistinctCovariates(List<Station> stations, IReadOnlyList<StoredCovariate> covariates)
    {
        if (covariates.Count == 0)
        {
            return;
        }

        // A network refuses covariates whose effects its stations cannot tell apart.
        _ = new StationNetwork(
            stations.ConvertAll(station => station.Location!.Value),
            [.. covariates.Select(covariate => stations.Select(station => covariate.Stations[station.Id]).ToArray())],
            new double[stations.Count]
        );
    }

    private static void RequirePlausible(KrigedMap map, Job job)
    {
        var grid = job.Settings.Map!.Grid;
        var stride = 1 + grid.Rows * grid.Columns / TrialCells;
        var cells = grid.Centres().Where((_, cell) => cell % stride == 0);
        List<MapPoint> points = [.. cells.Where(job.Region!.Contains).Select(map.PointAt), .. job.Sites.Select(site => site.PointOn(map))];
        new PlausibleRange(map).Require(points, map.At(points).Speeds[0]);
    }
}
