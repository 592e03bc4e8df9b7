using System.Text.Json;
using System.Text.Json.Nodes;
using WindPipeline.Engine.Profiles;
using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.Sites;
using WindPipeline.Engine.Tracing;
using WindPipeline.Runs.DesignTables;

namespace WindPipeline.Runs.Sites;

/// <summary>One site's design values at one height, with every step and warning.</summary>
public sealed record SiteSheet(Site Site, ProfilePoint Point, IReadOnlyList<Step> Steps, IReadOnlyList<string> Warnings)
{
    /// <exception cref="OutOfScopeException">The period, the height or the altitude is outside the code's range.</exception>
    public static SiteSheet Of(Site site, DesignBasis basis, Exposure exposure, ReturnPeriod period, double z)
    {
        var trace = new Calculation();
        var wind = basis.WindAt(site, period, trace);
        List<string> warnings = [.. WindSettings.Warnings(basis, [site])];
        if (site.Edge is { } edge)
        {
            warnings.Add(
                $"The zone {edge.DistanceKm:F1} km away has a 50-year qb of "
                    + $"{(edge.AcrossIsLowerBound ? "at least " : "")}{edge.WindAcross.PressureKpa} kPa."
            );
        }

        if (period != ReturnPeriod.Fifty && site.Levels is null)
        {
            warnings.Add($"Return period, rule {basis.Rule.Id}: {basis.Rule.Description}");
        }

        return new SiteSheet(site, ProfilePoint.Of(site, wind, exposure, exposure.At(wind.Wind, z, trace)), trace.Steps, warnings);
    }

    /// <summary>The columns of profiles.csv as keys, and then the rest.</summary>
    public JsonObject ToJson(JsonSerializerOptions options)
    {
        var all = JsonSerializer.SerializeToNode(Point, options)!.AsObject();
        (all["latitude"], all["longitude"], all["altitude_m"]) = (Site.Location?.Latitude, Site.Location?.Longitude, Site.AltitudeM);
        all["steps"] = JsonSerializer.SerializeToNode(Steps, options);
        all["warnings"] = JsonSerializer.SerializeToNode(Warnings, options);
        return all;
    }
}
