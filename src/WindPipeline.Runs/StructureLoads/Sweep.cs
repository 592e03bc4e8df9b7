using WindPipeline.Engine.Quantities;
using WindPipeline.Ingest.Problems;

namespace WindPipeline.Runs.StructureLoads;

/// <summary>Sorts a sweep's heights into those that a code covers and those that it refuses.</summary>
internal static class Sweep
{
    /// <summary>Wider than any code, so that the code's own limit is what a user is told.</summary>
    public static readonly Bounds Heights = new(0.1, 2000);

    /// <param name="compute">Throws <see cref="OutOfScopeException"/> for a height that is not covered.</param>
    public static List<RefusedRow> Refusals(string code, IEnumerable<double> heights, Action<double> compute) =>
        [
            .. heights.SelectMany(
                IEnumerable<RefusedRow> (height) =>
                {
                    try
                    {
                        compute(height);
                        return [];
                    }
                    catch (OutOfScopeException refusal)
                    {
                        return [new RefusedRow(code, height, refusal.Message)];
                    }
                }
            ),
        ];

    /// <exception cref="InputException">Nothing is left to compute.</exception>
    public static void Report(List<RefusedRow> refused, int cases, Position at, ICollection<string> notices)
    {
        if (refused.Count == cases)
        {
            throw at.Error(refused[0].Reason);
        }

        foreach (var (first, count) in refused.GroupBy(row => row.Code).Select(rows => (rows.First(), rows.Count())))
        {
            notices.Add(
                at.Say(
                    $"{count} of the heights {(count == 1 ? "is" : "are")} left out under {first.Code}, and listed in refused.csv. "
                        + $"At {first.HeightM} m: {first.Reason}"
                )
            );
        }
    }
}
