using Microsoft.Extensions.DependencyInjection;
using Orleans.Placement;
using Orleans.Runtime.Placement;
using SparesGrains.Contracts;
using SparesGrains.Grains.Flow;

namespace SparesGrains.Grains;

/// <summary>
/// Deals the shards out over the silos, so that each has an even share whenever it joined. A node goes where its view is, and a job's
/// share of parts where those nodes are.
/// </summary>
[Serializable, GenerateSerializer, Immutable, SuppressReferenceTracking]
internal sealed class ShardPlacement : PlacementStrategy
{
    /// <summary>The oldest silo comes last in each round. It gets the fewest shards, and usually has the job queue.</summary>
    public static SiloAddress HomeOf(long shard, ICollection<SiloAddress> silos) =>
        silos.OrderBy(silo => silo.Generation).ThenBy(silo => silo).ElementAt((int)((shard + 1) % silos.Count));
}

[AttributeUsage(AttributeTargets.Class)]
internal sealed class ShardPlacementAttribute() : PlacementAttribute(new ShardPlacement());

internal sealed class ShardDirector : IPlacementDirector
{
    public Task<SiloAddress> OnAddActivation(PlacementStrategy strategy, PlacementTarget target, IPlacementContext context)
    {
        var (id, silos) = (target.GrainIdentity, context.GetCompatibleSilos(target));
        if (silos is [var only])
        {
            return Task.FromResult(only);
        }

        var shard = NodeAddresses.IsNode(id) ? Shards.Of(id.Key.ToString()) : id.GetIntegerKey(out _);
        return Task.FromResult(ShardPlacement.HomeOf(shard, silos));
    }
}

/// <summary>A grain whose key is a shard. It moves when the silos change, and takes up its work there as it would after a crash.</summary>
[ShardPlacement]
internal abstract class ShardGrain : StoppableGrain
{
    protected int Shard => (int)this.GetPrimaryKeyLong();

    protected void MoveIfAway()
    {
        var membership = ServiceProvider.GetRequiredService<ISiloStatusOracle>();
        var silos = membership.GetApproximateSiloStatuses(onlyActive: true).Keys;
        if (silos.Count > 1 && !ShardPlacement.HomeOf(Shard, silos).Equals(membership.SiloAddress))
        {
            MigrateOnIdle();
        }
    }
}
