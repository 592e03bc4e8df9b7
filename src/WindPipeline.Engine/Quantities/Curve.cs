namespace WindPipeline.Engine.Quantities;

/// <summary>A row of a code's table: values at rising arguments, with straight lines between them.</summary>
public sealed record Curve(IReadOnlyList<double> Arguments, IReadOnlyList<double> Values)
{
    public Bounds Range => new(Arguments[0], Arguments[^1]);

    /// <summary>
    /// Beyond the ends, the end's value, as in a table's "≤" and "≥" rows. Where a code stops there, check <see cref="Range"/>
    /// first.
    /// </summary>
    public double At(double x) =>
        Bracket(x) is var (i, j) && i == j
            ? Values[i]
            : double.Lerp(Values[i], Values[j], (x - Arguments[i]) / (Arguments[j] - Arguments[i]));

    /// <summary>How <see cref="At"/> comes about, with numbers. Empty where the value stands in the table.</summary>
    internal FormattableString Working(double x)
    {
        if (Bracket(x) is var (i, j) && Values[i] == Values[j])
        {
            return $"";
        }

        return $"{Values[i]} + ({Values[j] - Values[i]})·({x} − {Arguments[i]})/{Arguments[j] - Arguments[i]}";
    }

    private (int Below, int Above) Bracket(double x)
    {
        var above = 0;
        while (above < Arguments.Count - 1 && Arguments[above] < x)
        {
            above++;
        }

        return (above > 0 && Arguments[above] > x ? above - 1 : above, above);
    }
}
