using WindPipeline.Engine.Geography;
using WindPipeline.Reports.Pictures;

namespace WindPipeline.Reports.Maps;

/// <summary>Signed changes, in seven classes about zero.</summary>
public static class ChangeMap
{
    private const int MostNamed = 30;

    /// <summary>The six round limits between classes that take in changes up to <paramref name="most"/> in size.</summary>
    public static double[] Limits(double most)
    {
        var half = RoundNumbers.AtLeast(Math.Clamp(most / 7, 0.01, 20_000));
        return Array.ConvertAll([-5, -3, -1, 1, 3, 5], steps => Math.Round(steps * half, 6));
    }

    /// <summary>The legend's text for class <paramref name="index"/>.</summary>
    public static string Key(double[] limits, int index) =>
        (
            index == 0 ? $"below {limits[0]}"
            : index == limits.Length ? $"over +{limits[^1]}"
            : $"{limits[index - 1]:+0.##;-0.##} to {limits[index]:+0.##;-0.##}"
        ).Replace('-', '−');

    /// <param name="changed">The largest change first.</param>
    /// <param name="others">Sites whose value stays.</param>
    public static Picture OfSites(
        Caption caption,
        MapFrame frame,
        IReadOnlyList<Country> around,
        IReadOnlyList<(GeoPoint Location, string Name, double Percent)> changed,
        IReadOnlyList<GeoPoint> others
    )
    {
        var (limits, legend) = (Limits(changed.Select(site => Math.Abs(site.Percent)).DefaultIfEmpty().Max()), new MapLegend());
        legend.Heading("Change, %");
        foreach (var i in Enumerable.Range(0, changed.Count == 0 ? 0 : limits.Length + 1).Reverse())
        {
            legend.Key(Key(limits, i), (canvas, at) => MapLabels.Dot(canvas, at, 5, Pens.Signed[i], Lettering.Ink));
        }

        legend.Key($"Unchanged ({others.Count})", (canvas, at) => MapLabels.Dot(canvas, at, 1.6f, Lettering.Muted));
        return MapSheet.Compose(caption, frame, around, legend, canvas =>
        {
            var labels = new MapLabels(canvas, frame.Box);
            foreach (var site in others)
            {
                MapLabels.Dot(canvas, frame.Place(site), 1.6f, Lettering.Muted);
            }

            foreach (var (location, _, percent) in changed.Reverse())
            {
                MapLabels.Dot(canvas, frame.Place(location), 5, Pens.Signed[limits.Count(limit => percent > limit)], Lettering.Ink);
                labels.Avoid(frame.Place(location));
            }

            foreach (var (location, name, percent) in changed.Take(MostNamed))
            {
                labels.Beside(frame.Place(location), $"{name} {percent:+0.#;−0.#;0}%");
            }
        });
    }
}
