namespace WindPipeline.Store.Results;

/// <summary>A stored row's place in its run. It never changes, so paging by it is stable.</summary>
public readonly record struct RowKey(int Unit, int Ordinal);

public enum Comparison
{
    Among,
    AtLeast,
    AtMost,
}

/// <summary>A condition on one column.</summary>
/// <param name="Values">Strings, doubles or booleans, as suits the column. Only <see cref="Comparison.Among"/> takes several.</param>
public sealed record Condition(string Column, Comparison Comparison, IReadOnlyList<object> Values)
{
    public bool Holds(object? value) =>
        (value is int whole ? (double)whole : value) is { } own
        && Comparison switch
        {
            Comparison.AtLeast => (double)own >= (double)Values[0],
            Comparison.AtMost => (double)own <= (double)Values[0],
            _ => Values.Contains(own),
        };

    /// <summary>As SQL, with its values added to <paramref name="parameters"/>.</summary>
    internal string Sql(string column, List<object> parameters)
    {
        var marks = Values.Select((_, i) => $"${parameters.Count + i + 1}").ToList();
        parameters.AddRange(Values);
        return Comparison == Comparison.Among
            ? $"{column} IN ({string.Join(", ", marks)})"
            : $"{column} {(Comparison == Comparison.AtLeast ? ">=" : "<=")} {marks[0]}";
    }
}
