using System.Runtime.ExceptionServices;

namespace SparesGrains.Core;

/// <summary>Runs work whose items are independent, so that the result is the same on any number of threads.</summary>
internal sealed record ParallelRunner(int Threads, CancellationToken Cancellation)
{
    public ParallelRunner Alone => this with { Threads = 1 };

    public void Each<T>(IReadOnlyList<T> items, Action<T> work) => For(items.Count, index => work(items[index]));

    public TResult[] Select<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> work)
    {
        var results = new TResult[items.Count];
        For(items.Count, index => results[index] = work(items[index]));
        return results;
    }

    public void For(int count, Action<int> work)
    {
        if (Threads <= 1 || count < 2)
        {
            for (var index = 0; index < count; index++)
            {
                Cancellation.ThrowIfCancellationRequested();
                work(index);
            }

            return;
        }

        try
        {
            var options = new ParallelOptions
            {
                MaxDegreeOfParallelism = Threads,
                CancellationToken = Cancellation,
                TaskScheduler = BackgroundThreads.Solver,
            };
            Parallel.For(0, count, options, work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
