using WindPipeline.Engine.Comparison;
using WindPipeline.Engine.Quantities;
using WindPipeline.Ingest.Problems;
using WindPipeline.Ingest.Tables;
using WindPipeline.Ingest.Text;

namespace WindPipeline.Ingest.Codes;

/// <summary>Factors read off the codes' charts, by height in metres. Each column may have gaps.</summary>
public sealed record ChartTable(Dictionary<string, Curve> Columns)
{
    private static readonly string[] Factors = ["en_ce", "asce_kz", "as_mzcat", "as_ka"];

    private static readonly TableLayout Layout = new(
        [
            ["height_m"],
            .. Factors.Select(name => new[] { name }),
        ],
        [
            ["height_m"],
            Factors,
        ]
    )
    {
        Unused = ["en_shear_kn", "en_moment_knm", "asce_shear_kn", "asce_moment_knm", "as_shear_kn", "as_moment_knm"],
    };

    /// <exception cref="InputException">It names every bad row.</exception>
    public static ChartTable Read(InputFile file, ICollection<string> notices)
    {
        var (rows, problems) = (new SortedDictionary<double, double?[]>(), new ProblemList());
        foreach (var row in Table.Open(file, Layout, notices).Rows)
        {
            problems.Try(() =>
            {
                var height = row.RequiredNumber("height_m", new Bounds(0, 1000));
                if (!rows.TryAdd(height, Array.ConvertAll(Factors, name => row.Number(name, new Bounds(0.1, 10)))))
                {
                    throw row.Position.Error($"The height of {height} m is given twice.");
                }
            });
        }

        problems.ThrowIfAny();
        return new(
            Factors
                .Index()
                .Select(column =>
                    (
                        column.Item,
                        Points: rows.Where(row => row.Value[column.Index] is not null)
                            .Select(row => (row.Key, row.Value[column.Index]!.Value))
                            .ToList()
                    )
                )
                .Where(column => column.Points.Count > 0)
                .ToDictionary(
                    column => column.Item,
                    column => new Curve([.. column.Points.Select(point => point.Key)], [.. column.Points.Select(point => point.Value)])
                )
        );
    }

    /// <exception cref="OutOfScopeException">A column does not reach this height.</exception>
    public ChartReading At(double height)
    {
        return new(Of("en_ce"), Of("asce_kz"), Of("as_mzcat"), Of("as_ka"));

        double? Of(string name) =>
            Columns.TryGetValue(name, out var curve)
                ? curve.At(
                    (curve.Range with { Reason = $"The chart readings of {name} go no further." }).Require("The height in metres", height)
                )
                : null;
    }
}
