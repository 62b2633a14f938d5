using SparesGrains.Contracts;
using SparesGrains.Core.Live.Batch;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Reports;

namespace SparesGrains.Grains.Jobs;

/// <summary>The shares of one attempt at a job, one on each silo. A part's share is on the silo of its shard.</summary>
internal sealed class SiloShares(IGrainFactory grains, int silos, Guid attempt, CancellationToken cancellation)
    : IJobShares,
        IAsyncDisposable
{
    /// <summary>Enough to keep a silo's processors busy, and few enough that the messages take little memory.</summary>
    private const int TasksInACall = 500;

    private readonly IShareGrain[] shares =
    [
        .. Enumerable.Range(0, Math.Clamp(silos, 1, Shards.Count)).Select(key => grains.GetGrain<IShareGrain>(key, $"{attempt:N}")),
    ];

    public Task BeginAsync(Cause cause) => Task.WhenAll(shares.Select(share => share.Begin(cause)));

    /// <summary>It blocks, as the solver does. Call it on none of the pool's threads.</summary>
    public TAnswer[] Run<T, TAnswer>(IReadOnlyList<T> items, Func<T, ShareTask<TAnswer>> task)
    {
        var answers = new TAnswer[items.Count];
        async Task AskAsync(IGrouping<IShareGrain, (int Index, ShareTask Task)> some)
        {
            var its = await some.Key.Run<TAnswer>(new([.. some.Select(one => one.Task)]), cancellation).ConfigureAwait(false);
            foreach (var (one, answer) in some.Zip(its.Items))
            {
                answers[one.Index] = answer;
            }
        }

        // One round is made and sent while the last is at work.
        var last = Task.CompletedTask;
        foreach (var round in Enumerable.Range(0, items.Count).Chunk(TasksInACall * shares.Length))
        {
            var next = Task.WhenAll(
                round
                    .Select(index => (Index: index, Task: (ShareTask)task(items[index])))
                    .GroupBy(one => ShareOf(one.Task.Of))
                    .Select(AskAsync)
            );
            next.Ignore();
            last.GetAwaiter().GetResult();
            last = next;
        }

        last.GetAwaiter().GetResult();
        return answers;
    }

    /// <param name="states">Without their nodes, which the shares hold.</param>
    public Task ApplyAsync(IEnumerable<SolvedState> states, SolvedFleet solved, CancellationToken stopping) =>
        Task.WhenAll(
            states
                .GroupBy(state => ShareOf(solved.HeldWith[state.To]))
                .Select(some => some.Key.Apply(new([.. some]), solved.Totals.ShortageCosts.ToDictionary(), stopping))
        );

    /// <summary>A share that does not hear of the end is dropped when the next attempt begins.</summary>
    public async ValueTask DisposeAsync() =>
        await Task.WhenAll(shares.Select(share => share.End()))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);

    private IShareGrain ShareOf(Address address) => shares.Length == 1 ? shares[0] : shares[Shards.Of(address.Key) % shares.Length];
}
