using WindPipeline.Engine.Codes;
using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.Tracing;

namespace WindPipeline.Engine.Sites;

/// <summary>The reference wind that a design starts from, with the return-period rule that led to it.</summary>
public sealed record SiteWind(ReferenceWind Wind, string Rule, SiteNotes Notes);

/// <summary>The choices that lead from a site's 50-year value to the reference wind of a design.</summary>
/// <param name="HigherNearEdge">Near a zone's edge, take the higher of the two values.</param>
public sealed record DesignBasis(ProfileCode Code, ReturnPeriodRule Rule, bool HigherNearEdge = false)
{
    /// <summary>Stands for the rule where a wind map gives each return period's level itself.</summary>
    public const string MapRule = "map";

    /// <summary>Zoning maps hold up to this altitude in metres.</summary>
    private const double MapCeiling = 1000;

    /// <exception cref="OutOfScopeException">The period or the altitude is outside the code's range.</exception>
    public SiteWind WindAt(Site site, ReturnPeriod period, Calculation? trace = null)
    {
        var (basic, notes) = FiftyYearValue(site);
        if (site.Levels is { } levels)
        {
            var level = levels.FirstOrDefault(level => level.Speed.ReturnPeriod == period)
                ?? throw new OutOfScopeException(
                    $"The wind map has no level for {period}. "
                        + $"It has {string.Join(", ", levels.Select(level => level.Speed.ReturnPeriod.Years))}."
                );
            trace?.Given("vb", $"reference speed, {period}", level.Speed.MetresPerSecond, "m/s", site.Source);
            return new SiteWind(level, MapRule, notes);
        }

        var source = notes.HasFlag(SiteNotes.Raised) ? $"{site.Source}, across the edge" : site.Source;
        trace?.Given("qb,50", "the site's 50-year pressure", basic.PressureKpa, "kPa", source);

        var calt = site.AltitudeM is { } altitude ? Code.AltitudeFactor(altitude, trace) : 1;
        var cT = Rule.PressureFactor(period, trace);
        var wind = basic.Scaled(calt * cT, period);
        trace?.Add(
            "qb",
            $"reference pressure, {period}",
            wind.PressureKpa,
            "kPa",
            "calt·cT·qb,50",
            $"{calt}·{cT}·{basic.PressureKpa}",
            Code.Clauses.ReferenceWind
        );
        trace?.Add(
            "vb",
            "reference speed, 10 min at 10 m",
            wind.Speed.MetresPerSecond,
            "m/s",
            "√(2·qb/ρ)",
            $"√(2·{wind.PressurePa}/{ReferenceWind.AirDensity})",
            Code.Clauses.ReferenceWind
        );
        return new SiteWind(wind, Rule.Id, notes);
    }

    /// <summary>The site's value before any factor, and its notes, which hold for every return period.</summary>
    public (ReferenceWind Wind, SiteNotes Notes) FiftyYearValue(Site site)
    {
        var (wind, notes) = (site.Wind, site.IsLowerBound ? SiteNotes.LowerBound : SiteNotes.None);
        notes |= site.IsFarFromStations ? SiteNotes.Far : SiteNotes.None;
        if (site.Edge is { } edge)
        {
            notes |= SiteNotes.NearEdge;
            if (HigherNearEdge && edge.WindAcross.PressurePa >= wind.PressurePa)
            {
                notes |= edge.WindAcross.PressurePa > wind.PressurePa ? SiteNotes.Raised : SiteNotes.None;
                notes |= edge.AcrossIsLowerBound ? SiteNotes.LowerBound : SiteNotes.None;
                wind = edge.WindAcross;
            }
        }

        return (
            wind,
            notes
                | site.AltitudeM switch
                {
                    > MapCeiling => SiteNotes.HighAltitude,
                    null when site.NeedsAltitude => SiteNotes.CheckAltitude,
                    _ => SiteNotes.None,
                }
        );
    }
}
