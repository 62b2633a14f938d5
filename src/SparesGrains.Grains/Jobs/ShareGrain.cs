using Orleans.Concurrency;
using SparesGrains.Contracts.Messages;
using SparesGrains.Core;
using SparesGrains.Core.Live.Batch;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Grains.Flow;

namespace SparesGrains.Grains.Jobs;

/// <summary>One silo's share of a job. Its key is a shard and the attempt at the job.</summary>
[Alias("share")]
internal interface IShareGrain : IGrainWithIntegerCompoundKey
{
    Task Begin(Cause cause);

    [ResponseTimeout("01:00:00")]
    Task<Sharing<TAnswer>> Run<TAnswer>(Sharing<ShareTask> tasks, CancellationToken cancellation);

    /// <summary>Fills in the nodes that it holds, and returns once these states have had their whole effect.</summary>
    [ResponseTimeout("01:00:00")]
    Task Apply(Sharing<SolvedState> states, Dictionary<string, double> shortageCosts, CancellationToken cancellation);

    Task End();
}

[Reentrant]
[ShardPlacement]
[GrainType("share")]
internal sealed class ShareGrain(HeldShare held, GrainNodes live, Instruments instruments) : Grain, IShareGrain
{
    private string Attempt
    {
        get
        {
            this.GetPrimaryKeyLong(out var attempt);
            return attempt!;
        }
    }

    public Task Begin(Cause cause)
    {
        held.Begin(Attempt, cause);
        return Task.CompletedTask;
    }

    public async Task<Sharing<TAnswer>> Run<TAnswer>(Sharing<ShareTask> tasks, CancellationToken cancellation)
    {
        var share = held.Of(Attempt);
        share = share with { Runner = share.Runner with { Cancellation = cancellation } };
        instruments.Solved.Add(
            tasks.Items.Sum(task =>
                task is SolveBlock block ? block.Rows.Parts.Count
                : task is HoldPart ? 1
                : 0
            )
        );
        return new(await BackgroundThreads.RunAloneAsync(() => share.Run(tasks.Items, task => (ShareTask<TAnswer>)task), cancellation));
    }

    public Task Apply(Sharing<SolvedState> states, Dictionary<string, double> shortageCosts, CancellationToken cancellation)
    {
        var share = held.Of(Attempt);
        Notice[] filled = [.. states.Items.Select(state => state with { Fresh = share.Take(state.To, shortageCosts) })];
        return Task.Run(() => Batch.DeliverAsync(live, filled, Node.EpochOf(states.Items[0].Version), cancellation), cancellation);
    }

    public Task End()
    {
        held.End(Attempt);
        DeactivateOnIdle();
        return Task.CompletedTask;
    }
}

/// <summary>
/// The share that this silo holds, in memory only: an attempt that loses it starts again. One attempt runs at a time, so each takes the
/// place of any that never heard of its end.
/// </summary>
internal sealed class HeldShare
{
    private readonly Lock gate = new();
    private string? attempt;
    private JobShare? share;

    public void Begin(string next, Cause cause)
    {
        lock (gate)
        {
            (attempt, share) = (next, next == attempt ? share : new(cause, new(Environment.ProcessorCount, CancellationToken.None)));
        }
    }

    public JobShare Of(string wanted)
    {
        lock (gate)
        {
            return wanted == attempt ? share! : throw new OrleansException("A silo has lost its share of the job.");
        }
    }

    public void End(string ended)
    {
        lock (gate)
        {
            (attempt, share) = ended == attempt ? default : (attempt, share);
        }
    }
}
