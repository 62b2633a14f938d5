using SparesGrains.Core;
using SparesGrains.Core.Live.Batch;
using SparesGrains.Core.Live.Flow;

namespace SparesGrains.Grains.Flow;

/// <summary>The side of part, LRU and machine grains that only other grains see.</summary>
[Alias("node")]
internal interface INodeGrain : IGrainWithStringKey
{
    /// <summary>Returns once the node's new state is stored. The caller passes the reaction on.</summary>
    Task<Reaction> Deliver(Delivery delivery);

    Task<Node?> Peek();

    Task<NodeInputs?> Inputs();
}

internal static class NodeAddresses
{
    private static readonly GrainType[] Types = Array.ConvertAll(Enum.GetValues<NodeKind>(), kind => GrainType.Create(kind.ToName()));

    public static INodeGrain Node(this IGrainFactory grains, Address address) =>
        grains.GetGrain<INodeGrain>(GrainId.Create(Types[(int)address.Kind], address.Key));

    public static bool IsNode(GrainId id) => Types.Contains(id.Type);
}
