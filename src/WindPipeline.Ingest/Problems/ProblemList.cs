namespace WindPipeline.Ingest.Problems;

/// <summary>Gathers the faults of many rows, so that a table is mended in one go and not one row per attempt.</summary>
public sealed class ProblemList
{
    private const int MostShown = 20;

    private readonly List<string> shown = [];
    private int count;

    public void Try(Action readRow)
    {
        try
        {
            readRow();
        }
        catch (InputException problem)
        {
            if (++count <= MostShown)
            {
                shown.Add(problem.Message);
            }
        }
    }

    public void ThrowIfAny()
    {
        if (count > 0)
        {
            throw new InputException(string.Join('\n', shown) + (count > MostShown ? $"\n… and {count - MostShown} more." : ""));
        }
    }
}
