namespace SparesGrains.Contracts;

internal static class Fanout
{
    // Enough for writes to share a commit, and few enough that other calls do not wait long behind them.
    private const int Width = 64;

    /// <summary>Calls many grains, a few at a time. The answers keep the order of the items.</summary>
    public static async Task<TAnswer[]> MapAsync<T, TAnswer>(
        this IReadOnlyList<T> items,
        Func<T, Task<TAnswer>> call,
        CancellationToken cancellation = default
    )
    {
        var answers = new TAnswer[items.Count];
        var next = -1;
        await Task.WhenAll(
            Enumerable
                .Range(0, Math.Min(Width, items.Count))
                .Select(async _ =>
                {
                    try
                    {
                        for (int index; (index = Interlocked.Increment(ref next)) < items.Count;)
                        {
                            cancellation.ThrowIfCancellationRequested();
                            answers[index] = await call(items[index]);
                        }
                    }
                    finally
                    {
                        // After a failure the other callers stop too.
                        Volatile.Write(ref next, items.Count);
                    }
                })
        );
        return answers;
    }
}
