namespace WindPipeline.Web;

/// <summary>The few things last asked for. Each is made once, however many ask for it at a time; one that failed is made anew.</summary>
/// <param name="drop">Told of each that makes room for another.</param>
internal sealed class Recent<T>(int capacity, Action<T>? drop = null)
{
    private readonly OrderedDictionary<string, Task<T>> kept = [];

    public Task<T> GetAsync(string key, Func<Task<T>> make, CancellationToken cancel)
    {
        lock (kept)
        {
            var task = kept[key] = kept.Remove(key, out var known) && !known.IsFaulted ? known : Task.Run(make, CancellationToken.None);
            if (kept.Count > capacity)
            {
                kept.GetAt(0).Value.ContinueWith(oldest => drop?.Invoke(oldest.Result), CancellationToken.None, TaskContinuationOptions.OnlyOnRanToCompletion, TaskScheduler.Default);
                kept.RemoveAt(0);
            }

            return task.WaitAsync(cancel);
        }
    }
}
