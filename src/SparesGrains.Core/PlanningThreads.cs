using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;

namespace SparesGrains.Core;

/// <summary>
/// Threads for long calculations. The pool has about one for each core, so a server whose solver took those could answer nothing
/// meanwhile.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The one instance lives as long as the process.")]
internal sealed class PlanningThreads : TaskScheduler
{
    private readonly BlockingCollection<Task> queue = [];

    private PlanningThreads()
    {
        for (var count = 0; count < Environment.ProcessorCount; count++)
        {
            new Thread(Work) { IsBackground = true, Name = "Planning" }.UnsafeStart();
        }
    }

    public static PlanningThreads Shared { get; } = new();

    /// <summary>Runs work on a thread of its own, where it may block.</summary>
    public static Task<T> RunAsync<T>(Func<T> work, CancellationToken cancellation) =>
        Task.Factory.StartNew(work, cancellation, TaskCreationOptions.LongRunning, Default);

    protected override void QueueTask(Task task) => queue.Add(task);

    /// <summary>A loop's caller takes part in it, so the loop ends even while all these threads are busy.</summary>
    protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => TryExecuteTask(task);

    protected override IEnumerable<Task> GetScheduledTasks() => queue;

    private void Work()
    {
        foreach (var task in queue.GetConsumingEnumerable())
        {
            TryExecuteTask(task);
        }
    }
}
