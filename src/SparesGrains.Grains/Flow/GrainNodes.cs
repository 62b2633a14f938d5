using System.Diagnostics.CodeAnalysis;
using SparesGrains.Contracts;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Grains.Views;

namespace SparesGrains.Grains.Flow;

/// <summary>The nodes of the live fleet, each in its grain.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A semaphore whose wait handle is never asked for holds nothing to release.")]
internal sealed class GrainNodes(IGrainFactory grains) : INodes
{
    /// <summary>
    /// Enough to keep the cores busy while the store writes. A node answers nobody while a consequence waits inside it, and all that are
    /// under way queue with the requests for the store and the pool. So the rest wait here.
    /// </summary>
    public static readonly int MostConsequences = 8 * Environment.ProcessorCount;

    private readonly SemaphoreSlim consequences = new(MostConsequences);

    public Task<Node?[]> ReadAsync(IReadOnlyList<Address> addresses, CancellationToken cancellation) =>
        addresses.MapAsync(address => grains.Node(address).Peek(), cancellation);

    public Task<Reaction[]> DeliverAsync(IReadOnlyList<Delivery> deliveries, CancellationToken cancellation) =>
        deliveries.MapAsync(delivery => DeliverAsync(delivery, cancellation), cancellation);

    /// <summary>Returns once the replanner has stored the propagation's requests, and the fleet view its rows.</summary>
    public async Task FinishAsync(Propagation flow, CancellationToken cancellation)
    {
        if (flow.Requests.Count > 0)
        {
            await Backoff.PersistAsync(() => grains.Replanner().Request([.. flow.Requests.Values]), cancellation);
            flow.Requests.Clear();
        }

        await PublishAsync(flow, cancellation);
    }

    /// <summary>Returns once the fleet view has stored the rows.</summary>
    public async Task PublishAsync(Propagation flow, CancellationToken cancellation)
    {
        await Task.WhenAll(
            flow.Rows.Values.GroupBy(row => Shards.Of(row.Of.Key))
                .Select(shard => Backoff.PersistAsync(() => grains.ViewWriter(shard.Key).Put([.. shard]), cancellation))
        );
        flow.Rows.Clear();
    }

    // If the failed call has changed the node, its answer was lost, and the node must say everything again.
    private Task<Reaction> DeliverAsync(Delivery delivery, CancellationToken cancellation) =>
        Backoff.PersistAsync(
            again => CallAsync(again ? delivery with { ResendFrom = delivery.ResendFrom ?? delivery.Batch } : delivery, cancellation),
            cancellation
        );

    private async Task<Reaction> CallAsync(Delivery delivery, CancellationToken cancellation)
    {
        if (delivery.BringsEvents)
        {
            return await grains.Node(delivery.To).Deliver(delivery);
        }

        await consequences.WaitAsync(cancellation).ConfigureAwait(false);
        try
        {
            return await grains.Node(delivery.To).Deliver(delivery).ConfigureAwait(false);
        }
        finally
        {
            consequences.Release();
        }
    }
}
