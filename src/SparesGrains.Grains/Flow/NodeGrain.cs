using Microsoft.Extensions.Logging;
using SparesGrains.Core;
using SparesGrains.Core.Live.Batch;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Grains.Storage;

namespace SparesGrains.Grains.Flow;

internal sealed record NodeServices(
    StateStore Store,
    SharedTables Shared,
    Instruments Instruments,
    TimeProvider Clock,
    ILogger<NodeGrain> Logger
);

/// <summary>Stores a node, and lets it answer. It never calls another grain, so no call can come back to one that waits.</summary>
[ShardPlacement]
internal abstract class NodeGrain(NodeKind kind, NodeServices services) : Grain, INodeGrain
{
    private NodeRecord? record;
    private IGrainTimer? leaving;

    public async Task<Node?> Peek()
    {
        if (record is null)
        {
            var unread = new NodeRecord(services.Store, services.Shared, kind.ToName(), this.GetPrimaryKeyString());
            await unread.ReadAsync();
            record = unread;
        }

        return record.Node;
    }

    public async Task<NodeInputs?> Inputs() => await Peek() is { } found ? NodeInputs.From(found) : null;

    public async Task<Reaction> Deliver(Delivery delivery)
    {
        services.Instruments.Messages.Add(1);

        // One event can set hundreds of nodes to work, and a job all of them. On the pool, requests and new events would wait for those.
        var reaction = await (
            delivery.BringsEvents ? AnswerAsync(delivery) : BackgroundThreads.Consequences.BeginAsync(() => AnswerAsync(delivery))
        );
        if (record!.Node is null)
        {
            LeaveSoonIfMissing();
        }

        return reaction;
    }

    protected async Task<TView?> ReadAsync<TNode, TView>(Func<TNode, TView> view)
        where TNode : Node
        where TView : class
    {
        if (await Peek() is TNode found)
        {
            return view(found);
        }

        LeaveSoonIfMissing();
        return null;
    }

    private async Task<Reaction> AnswerAsync(Delivery delivery)
    {
        var node = await Peek();
        var (next, reaction) = Step(node, delivery);
        if (!ReferenceEquals(next, node))
        {
            // If the write throws it may still have landed, and the next call reads again.
            (var known, record) = (record!, null);
            await known.WriteAsync(next);
            record = known;
            services.Instruments.Recomputations.Add(1, Instruments.Tag("kind", kind.ToName()));
        }

        return reaction;
    }

    /// <summary>
    /// Ids that do not exist must not fill the memory. But a call that meets a leaving activation is forwarded, and Orleans rejects it
    /// the third time. So an activation stays for a while, however many ask for a part that an import has just removed.
    /// </summary>
    private void LeaveSoonIfMissing() =>
        leaving ??= this.RegisterGrainTimer(
            () =>
            {
                leaving!.Dispose();
                leaving = null;
                if (record?.Node is null)
                {
                    DeactivateOnIdle();
                }

                return Task.CompletedTask;
            },
            TimeSpan.FromSeconds(10),
            Timeout.InfiniteTimeSpan
        );

    // The step does no I/O, so what fails once would fail for ever and block the shard.
    private (Node? Node, Reaction Reaction) Step(Node? from, Delivery delivery)
    {
        try
        {
            return Node.Step(from, delivery, services.Clock.GetUtcNow());
        }
        catch (Exception fault) when (fault is not OutOfMemoryException && delivery.Notices is [var notice])
        {
            services.Logger.ModelsFailed($"{delivery.To.Noun} {delivery.To.Key}", fault);
            switch (notice)
            {
                case EventNotice { Event.Key: var key }:
                    return (
                        from,
                        new([], [new(key, EventOutcome.Unmatched, $"It cannot be planned with these values: {fault.Message}")], null)
                    );
                case SolvedState { Seen: < int.MaxValue } solved:
                    // Newer cells do not fit the job's rows, which are known to work as they are.
                    return Step(from, delivery with { Notices = [solved with { Seen = int.MaxValue, Imported = null }] });
                default:
                    var flagged = from?.Flagged($"Its figures are out of date, because it could not be planned again: {fault.Message}");
                    return (flagged, new([], [], flagged?.Row()));
            }
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            var sum = new Reaction([], [], null);
            foreach (var notice in delivery.Notices)
            {
                (from, var one) = Step(from, delivery with { Notices = [notice] });
                sum = new([.. sum.Notices, .. one.Notices], [.. sum.Results, .. one.Results], one.Row ?? sum.Row)
                {
                    Request = one.Request ?? sum.Request,
                };
            }

            return (from, sum);
        }
    }
}
