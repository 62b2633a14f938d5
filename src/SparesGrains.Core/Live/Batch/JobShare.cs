using System.Collections.Concurrent;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Parts;
using SparesGrains.Core.Live.Reports;

namespace SparesGrains.Core.Live.Batch;

/// <summary>Where a job keeps its parts and its solved nodes: in one process, or a share on each silo.</summary>
internal interface IJobShares
{
    /// <summary>Runs each item's task where that belongs, in any order. The answers keep the order of the items.</summary>
    TAnswer[] Run<T, TAnswer>(IReadOnlyList<T> items, Func<T, ShareTask<TAnswer>> task);
}

/// <summary>The parts that one process holds for a job, and the nodes that they become.</summary>
internal sealed record JobShare(Cause Cause, ParallelRunner Runner) : IJobShares
{
    /// <summary>By <see cref="Address.Key"/>.</summary>
    public ConcurrentDictionary<string, HeldPart> Parts { get; } = new(StringComparer.Ordinal);

    public ConcurrentDictionary<Address, Node> Nodes { get; } = [];

    public TAnswer[] Run<T, TAnswer>(IReadOnlyList<T> items, Func<T, ShareTask<TAnswer>> task) =>
        Runner.Select(items, item => task(item).AnswerOf(this));

    /// <summary>Gives up a solved node.</summary>
    /// <param name="shortageCosts">By service group. A part that does not count in its group was solved before they were known.</param>
    public Node Take(Address address, IEnumerable<KeyValuePair<string, double>> shortageCosts)
    {
        var node = Nodes.TryRemove(address, out var found)
            ? found
            : throw new KeyNotFoundException($"The job holds no {address.Noun} {address.Key}.");
        return node is PartNode { Group: { } link } part
            ? part with
            {
                Group = link with { ShortageCost = shortageCosts.First(cost => Ids.Same(cost.Key, link.Group.Id)).Value },
            }
            : node;
    }
}
