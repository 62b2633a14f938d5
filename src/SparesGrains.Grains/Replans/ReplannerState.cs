using SparesGrains.Core.Live.Flow;

namespace SparesGrains.Grains.Replans;

internal sealed record ReplannerState
{
    /// <summary>Requests that no solve has taken yet, one for each node.</summary>
    public IReadOnlyList<ReplanRequest> Waiting { get; init; } = [];

    /// <summary>Those of the solve that is under way. A node that asks again meanwhile waits for the next.</summary>
    public IReadOnlyList<ReplanRequest> Taken { get; init; } = [];

    /// <summary>The nodes that the solve may have changed before their neighbours heard of it. It stands in for an outbox.</summary>
    public IReadOnlyList<Address> Unannounced { get; init; } = [];

    /// <summary>See <see cref="Delivery.Batch"/>.</summary>
    public long Batch { get; init; }

    internal int Pending => Waiting.Count + Taken.Count;

    /// <summary>A node that waits already keeps its place, so that another change's late round does not hasten it to a larger solve.</summary>
    public ReplannerState Add(IEnumerable<ReplanRequest> requests) =>
        this with
        {
            Waiting = [.. Waiting.Concat(requests).DistinctBy(request => request.Of)],
        };
}
