namespace WindPipeline.Engine.Quantities;

/// <summary>The mean time between exceedances: a T-year speed is exceeded in any one year with probability 1/T.</summary>
public readonly record struct ReturnPeriod
{
    /// <summary>In years. The Gumbel variate has no value at 1 year, and no record supports more than the upper end.</summary>
    public static readonly Bounds Range = new(2, 10_000);

    /// <summary>The period of the codes' characteristic values.</summary>
    public static readonly ReturnPeriod Fifty = new(50);

    public ReturnPeriod(double years) => Years = Range.Require("The return period in years", years);

    public double Years { get; }

    /// <summary>The reduced variate y = −ln(−ln(1 − 1/T)), in which Gumbel quantiles are linear.</summary>
    public double GumbelVariate => -Math.Log(-Math.Log(1 - 1 / Years));

    /// <summary>Orders periods in years by their ratio to 50, to choose the one that stands for several.</summary>
    public static double DistanceFromFifty(double years) => Math.Abs(Math.Log(years / Fifty.Years));

    public override string ToString() => $"{Years} years";
}
