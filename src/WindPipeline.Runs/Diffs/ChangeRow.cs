using WindPipeline.Runs.Planning;

namespace WindPipeline.Runs.Diffs;

/// <summary>A row of changes.csv: a value that differs between two runs, or that only one of them has.</summary>
/// <param name="Locality">The name of the locality, station or other subject.</param>
/// <param name="Status">changed, added or removed.</param>
/// <param name="Lower">With <paramref name="Upper"/>, the first run's 95% interval.</param>
/// <param name="BeyondUncertainty">"true" if the second value lies outside that interval; empty where there is none.</param>
public sealed record ChangeRow(
    string Locality,
    string County,
    string Subject,
    double? Latitude,
    double? Longitude,
    string Quantity,
    double? ReturnPeriodY,
    string Status,
    string Unit,
    double? Before,
    double? After,
    double? Change,
    double? ChangePercent,
    string ZoneBefore,
    string ZoneAfter,
    double? Lower,
    double? Upper,
    string BeyondUncertainty
)
{
    /// <summary>Null if nothing differs but the last bits.</summary>
    internal static ChangeRow? Of(KeyValue? before, KeyValue? after)
    {
        var (own, change) = ((after ?? before)!, after?.Value - before?.Value);
        return Math.Abs(change ?? double.MaxValue) <= 1e-9 * (1 + Math.Abs(own.Value)) && before!.Zone == after!.Zone
            ? null
            : new ChangeRow(
                own.Name,
                own.County,
                own.Subject,
                own.Location?.Latitude,
                own.Location?.Longitude,
                own.Quantity,
                own.ReturnPeriodY,
                before is null ? "added"
                    : after is null ? "removed"
                    : "changed",
                own.Unit,
                before?.Value,
                after?.Value,
                change,
                before?.Value == 0 ? null : 100 * change / Math.Abs(before?.Value ?? 1),
                before?.Zone ?? "",
                after?.Zone ?? "",
                before?.Interval?.Lower,
                before?.Interval?.Upper,
                before?.Interval is var (lower, upper) && after is not null
                    ? after.Value < lower || after.Value > upper
                        ? "true"
                        : "false"
                    : ""
            );
    }
}
