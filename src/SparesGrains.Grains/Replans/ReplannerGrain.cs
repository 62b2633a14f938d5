using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using SparesGrains.Contracts;
using SparesGrains.Contracts.Feed;
using SparesGrains.Core;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Groups;
using SparesGrains.Core.Live.Replans;
using SparesGrains.Core.Optimisation;
using SparesGrains.Grains.Flow;
using SparesGrains.Grains.Storage;
using SparesGrains.Grains.Storage.Records;

namespace SparesGrains.Grains.Replans;

/// <summary>
/// Solves one neighbourhood at a time. Requests that come meanwhile share the next solve, so a price list that reaches a machine through
/// every inbox costs a few solves, and no inbox waits for one.
/// </summary>
[Reentrant]
[GrainType("replanner")]
internal sealed class ReplannerGrain(
    StateStore states,
    GrainNodes nodes,
    LiveFleet fleet,
    Instruments instruments,
    TimeProvider clock,
    ILogger<ReplannerGrain> logger
) : StoppableGrain, IReplannerGrain
{
    private const int Driver = Shards.Count + 1;

    private static readonly TimeSpan WaitForJob = TimeSpan.FromMilliseconds(200);

    private readonly GuardedState<ReplannerState, StoredReplanner> store = new(
        states.Slot<StoredReplanner>("replanner", "0"),
        ReplannerMapper.ToWorking,
        ReplannerMapper.ToStored
    );
    private bool working;

    // The groups have had so many passes since the fleet last changed, and are due another or in one.
    private (long Progress, int Passes) seen;
    private bool areGroupsDue;

    public async Task Request(ReplanRequest[] requests)
    {
        instruments.Messages.Add(1);
        await store.UpdateAsync(state => state.Add(requests));
        Work();
    }

    public async Task<int> Pending(long? progress)
    {
        await store.RefreshAsync();
        seen = progress > seen.Progress ? (progress.Value, 0) : seen;
        if (progress is not null && !working && store.State.Pending == 0 && seen.Passes < Tuning.MostGroupPasses)
        {
            areGroupsDue |= Array.Exists(await fleet.Views.GroupsAsync(), group => group.IsOff);
        }

        Work();
        return Math.Max(store.State.Pending, working ? 1 : 0);
    }

    private void Work()
    {
        if (!working && (store.State.Pending > 0 || areGroupsDue))
        {
            working = true;
            WorkAsync().Ignore();
        }
    }

    private async Task WorkAsync()
    {
        await Task.Yield();
        using var trace = Instruments.StartTrace("replan", []);
        await RetryAsync(logger, "A replan", async () =>
        {
            await store.RefreshAsync();
            while (store.State.Pending > 0 || areGroupsDue)
            {
                await AnnounceInterruptedAsync();
                await (store.State.Pending > 0 ? ReplanAsync() : ReplanGroupsAsync());
            }
        });
        working = false;
    }

    private async Task AnnounceInterruptedAsync()
    {
        if (store.State is { Unannounced: [_, ..] addresses, Batch: var batch })
        {
            var flow = new Propagation(nodes, Driver, batch, resendFrom: batch);
            await Task.Run(() => flow.RunAsync([.. addresses.Select(address => new Resync(address, long.MaxValue))], [], Stopping));
            await nodes.PublishAsync(flow, Stopping);
            await store.UpdateAsync(state => state.Add(flow.Requests.Values) with { Unannounced = [] });
        }
    }

    private async Task ReplanAsync()
    {
        await store.UpdateAsync(state =>
            state with
            {
                Taken = [.. state.Waiting.Concat(state.Taken).DistinctBy(one => one.Of)],
                Waiting = [],
            }
        );
        var (requests, stopping) = (store.State.Taken, Stopping);
        var around = await Task.Run(() => Neighbourhood.ReadAsync(nodes, requests, stopping));
        if (!around.IsConsistent && Array.Exists(await GrainFactory.Jobs().Latest(), job => job.IsActive))
        {
            await Task.Delay(WaitForJob, stopping);
            return;
        }

        instruments.Replanned.Add(around.Nodes.Count(node => node.Address.Kind == NodeKind.Part));
        var replan = await TrySolveAsync(() => Replan.Solve(around, stopping), stopping) ?? Replan.Unsolved(around);
        await ApplyAsync(replan, around.Nodes.Select(node => node.Address));
    }

    private async Task ReplanGroupsAsync()
    {
        (seen.Passes, var stopping) = (seen.Passes + 1, Stopping);
        foreach (var group in Array.FindAll(await fleet.Views.GroupsAsync(), group => group.IsOff))
        {
            var replan = new GroupReplan(group, nodes, count => fleet.Views.DrawAsync(group, count), clock.GetUtcNow());
            if (await Task.Run(() => replan.SolveAsync(solve => TrySolveAsync(solve, stopping), stopping)) is { } solved)
            {
                await ApplyAsync(solved, solved.Addresses);
            }
        }

        areGroupsDue = false;
    }

    /// <param name="reached">The nodes that must say everything again if this is interrupted.</param>
    private async Task ApplyAsync(Replan replan, IEnumerable<Address> reached)
    {
        await store.UpdateAsync(state => state with { Unannounced = [.. reached], Batch = state.Batch + 1 });
        var (batch, stopping) = (store.State.Batch, Stopping);
        var flow = await Task.Run(() => replan.ApplyAsync(nodes, Driver, batch, stopping));
        await nodes.PublishAsync(flow, stopping);
        await store.UpdateAsync(state => state.Add(flow.Requests.Values) with { Taken = [], Unannounced = [] });
    }

    /// <summary>Null where the models fail.</summary>
    private async Task<Replan?> TrySolveAsync(Func<Replan?> solve, CancellationToken stopping)
    {
        try
        {
            return await BackgroundThreads.RunAloneAsync(solve, stopping);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException && !stopping.IsCancellationRequested)
        {
            // The models do no I/O, so trying again would fail again.
            logger.ModelsFailed("a replan", fault);
            return null;
        }
    }
}
