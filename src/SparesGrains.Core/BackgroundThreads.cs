using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;

namespace SparesGrains.Core;

/// <summary>
/// Threads for calculations that give way to requests. The pool has about one thread for each core, so a server whose solver took those
/// could answer nothing meanwhile.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Both instances live as long as the process.")]
internal sealed class BackgroundThreads : TaskScheduler
{
    private static readonly Lazy<BackgroundThreads> ForSolver = new(() => new("Planning"));
    private static readonly Lazy<BackgroundThreads> ForConsequences = new(() => new("Consequences"));

    private readonly BlockingCollection<Task> queue = [];

    private BackgroundThreads(string name)
    {
        for (var count = 0; count < Environment.ProcessorCount; count++)
        {
            new Thread(Work) { IsBackground = true, Name = name }.UnsafeStart();
        }
    }

    /// <summary>For the solver's parallel loops.</summary>
    public static BackgroundThreads Solver => ForSolver.Value;

    /// <summary>For live nodes that answer each other. Their steps are short, and must not queue behind the solver's loops.</summary>
    public static BackgroundThreads Consequences => ForConsequences.Value;

    /// <summary>Runs work on a thread of its own, where it may block.</summary>
    public static Task<T> RunAloneAsync<T>(Func<T> work, CancellationToken cancellation) =>
        Task.Factory.StartNew(
            () =>
            {
                LowPriority.TakeForThisThread();
                return work();
            },
            cancellation,
            TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
            Default
        );

    /// <summary>Runs work on these threads until it first waits, and then on the pool.</summary>
    public Task<T> BeginAsync<T>(Func<Task<T>> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.HideScheduler, this).Unwrap();

    protected override void QueueTask(Task task) => queue.Add(task);

    /// <summary>A loop's caller takes part in it, so the loop ends even while all these threads are busy.</summary>
    protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => TryExecuteTask(task);

    protected override IEnumerable<Task> GetScheduledTasks() => queue;

    private void Work()
    {
        LowPriority.TakeForThisThread();
        foreach (var task in queue.GetConsumingEnumerable())
        {
            TryExecuteTask(task);
        }
    }
}
