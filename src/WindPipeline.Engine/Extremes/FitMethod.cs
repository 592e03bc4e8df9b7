namespace WindPipeline.Engine.Extremes;

/// <summary>A way to fit a law to a sample of extremes.</summary>
public sealed class FitMethod
{
    /// <summary>From here on the law has no finite variance, which no wind climate supports.</summary>
    private const double HeaviestShape = 0.5;

    private readonly Estimator estimate;

    private FitMethod(string id, Estimator estimate, FitMethod? standIn = null) => (Id, this.estimate, StandIn) = (id, estimate, standIn);

    /// <summary>Null where the estimate does not exist.</summary>
    private delegate Distribution? Estimator(ReadOnlySpan<double> sorted);

    public static FitMethod Gringorten { get; } = new("gringorten", sorted => Gumbel.Gringorten(sorted));

    public static FitMethod GumbelMle { get; } = new("gumbel-mle", Gumbel.MaximumLikelihood);

    public static FitMethod GumbelLMoments { get; } = new("gumbel-lmoments", sorted => LMoments.Of(sorted).Gumbel());

    public static FitMethod GevLMoments { get; } = new("gev-lmoments", sorted => LMoments.Of(sorted).Gev(), GumbelLMoments);

    public static FitMethod GevMle { get; } = new("gev-mle", GevLikelihood.Maximise, GevLMoments);

    /// <summary>It takes the excesses over the threshold.</summary>
    public static FitMethod GpdMle { get; } =
        new("gpd-mle", Pareto.MaximumLikelihood, new("gpd-lmoments", sorted => LMoments.Of(sorted).Pareto()));

    public static IReadOnlyList<FitMethod> All { get; } = [Gringorten, GumbelMle, GumbelLMoments, GevMle, GevLMoments, GpdMle];

    /// <summary>The name in job files and results.</summary>
    public string Id { get; }

    /// <summary>The sturdier method that takes over for a bootstrap resample which this one cannot fit.</summary>
    internal FitMethod? StandIn { get; }

    /// <summary>Fits values in rising order.</summary>
    /// <param name="failure">Why there is no fit, as a clause; empty if there is one.</param>
    public Distribution? Fit(ReadOnlySpan<double> sorted, out string failure)
    {
        var fit = sorted.Length < 3 || sorted[0] == sorted[^1] ? null : estimate(sorted);
        failure = fit switch
        {
            _ when sorted.Length < 3 => "there are fewer than three values",
            _ when sorted[0] == sorted[^1] => "all values are equal",
            null => "the fit does not converge: the likelihood has no maximum, as with many ties at one end",
            { Scale: > 0 and < double.PositiveInfinity, Shape: > -1 and < HeaviestShape } => "",
            _ => "the fit is degenerate: its shape lies outside −1 to 0.5",
        };
        return failure.Length == 0 ? fit : null;
    }
}
