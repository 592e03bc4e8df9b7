using WindPipeline.Engine.Extremes;

namespace WindPipeline.Benchmarks;

/// <summary>Seeded block maxima of a known law, and the bootstrap of their GEV fit.</summary>
internal static class SyntheticMaxima
{
    public static ExtremeSample Draw(Distribution law, int blocks, int blocksPerYear)
    {
        var random = new Random(1);
        var maxima = Enumerable.Range(0, blocks).Select(block => (block, law.Quantile(random.NextDouble())));
        return ExtremeSample.OfMaxima([.. maxima], blocksPerYear);
    }

    public static PivotalBootstrap GevBootstrap(this ExtremeSample sample) =>
        new(sample, FitMethod.GevMle, sample.Fit(FitMethod.GevMle, out _).Value);
}
