using Riok.Mapperly.Abstractions;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Groups;
using SparesGrains.Core.Live.Lrus;
using SparesGrains.Core.Live.Machines;
using SparesGrains.Core.Live.Parts;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Printing;

namespace SparesGrains.Grains.Storage.Records;

/// <summary>What a node can work out from the rest is left out when it is stored, and stands empty until it has been evaluated.</summary>
[Mapper]
internal static partial class NodeMapper
{
    public static StoredNode ToStored(Node node) =>
        node switch
        {
            PartNode part => ToStored(part) with { Choice = part.Choice },
            LruNode lru => ToStored(lru),
            GroupNode group => ToStored(group),
            _ => ToStored((MachineNode)node),
        };

    /// <param name="sites">The catalog's, for a part.</param>
    public static Node ToWorking(StoredNode node, IReadOnlyList<Site>? sites = null) =>
        node switch
        {
            StoredPart part => (ToWorking(part) with { Sites = sites ?? [] }).Evaluated(part.Choice),
            StoredLru lru => ToWorking(lru).Evaluated(),
            StoredGroup group => ToWorking(group),
            _ => ToWorking((StoredMachine)node).Evaluated(),
        };

    public static partial MachineQueue ToWorking(StoredQueue queue);

    [MapperIgnoreSource(nameof(PartNode.Plan))]
    [MapperIgnoreSource(nameof(PartNode.Service))]
    [MapperIgnoreSource(nameof(PartNode.ServiceToday))]
    [MapperIgnoreSource(nameof(PartNode.LoadsToday))]
    [MapperIgnoreSource(nameof(PartNode.Bids))]
    [MapperIgnoreSource(nameof(PartNode.Recommendation))]
    [MapperIgnoreTarget(nameof(StoredPart.Choice))]
    [MapperIgnoreTarget(nameof(StoredNode.Base))]
    [MapperIgnoreTarget(nameof(StoredPart.RateSet))]
    [MapperIgnoreTarget(nameof(StoredPart.SiteSet))]
    [MapperIgnoreSource(nameof(PartNode.Sites))]
    [MapProperty(nameof(PartNode.AtSites), nameof(StoredPart.AtSites), Use = nameof(StoredIfAny))]
    private static partial StoredPart ToStored(PartNode part);

    [MapValue(nameof(PartNode.Plan), Use = nameof(NoPartPlan))]
    [MapperIgnoreTarget(nameof(PartNode.Service))]
    [MapperIgnoreTarget(nameof(PartNode.ServiceToday))]
    [MapperIgnoreTarget(nameof(PartNode.LoadsToday))]
    [MapperIgnoreTarget(nameof(PartNode.Bids))]
    [MapperIgnoreTarget(nameof(PartNode.Recommendation))]
    [MapperIgnoreSource(nameof(StoredPart.Choice))]
    [MapperIgnoreSource(nameof(StoredNode.Base))]
    [MapperIgnoreSource(nameof(StoredPart.RateSet))]
    [MapperIgnoreSource(nameof(StoredPart.SiteSet))]
    [MapperIgnoreTarget(nameof(PartNode.Sites))]
    [MapProperty(nameof(StoredPart.AtSites), nameof(PartNode.AtSites), Use = nameof(WorkingOrNone))]
    private static partial PartNode ToWorking(StoredPart part);

    [MapperIgnoreSource(nameof(LruNode.Plan))]
    [MapperIgnoreTarget(nameof(StoredNode.Base))]
    private static partial StoredLru ToStored(LruNode lru);

    [MapValue(nameof(LruNode.Plan), Use = nameof(NoLruPlan))]
    [MapperIgnoreSource(nameof(StoredNode.Base))]
    private static partial LruNode ToWorking(StoredLru lru);

    [MapperIgnoreSource(nameof(MachineNode.Queue))]
    [MapperIgnoreTarget(nameof(StoredNode.Base))]
    private static partial StoredMachine ToStored(MachineNode machine);

    [MapValue(nameof(MachineNode.Queue), Use = nameof(NoQueue))]
    [MapperIgnoreSource(nameof(StoredNode.Base))]
    private static partial MachineNode ToWorking(StoredMachine machine);

    [MapperIgnoreTarget(nameof(StoredNode.Base))]
    private static partial StoredGroup ToStored(GroupNode group);

    [MapperIgnoreSource(nameof(StoredNode.Base))]
    private static partial GroupNode ToWorking(StoredGroup group);

    [MapperIgnoreSource(nameof(EventNotice.To))]
    private static partial StoredWaitingEvent ToStored(EventNotice notice);

    [MapperIgnoreTarget(nameof(EventNotice.To))]
    private static partial EventNotice ToWorking(StoredWaitingEvent waiting);

    private static partial StoredPartSites ToStored(PartSites sites);

    private static partial PartSites ToWorking(StoredPartSites sites);

    [UserMapping(Default = false)]
    private static StoredPartSites? StoredIfAny(PartSites sites) =>
        sites is { Points: [], History: [], Fits: [], Groups: [] } ? null : ToStored(sites);

    [UserMapping(Default = false)]
    private static PartSites WorkingOrNone(StoredPartSites? sites) => sites is null ? PartSites.None : ToWorking(sites);

    private static PartPlan NoPartPlan() => new() { Sku = "" };

    private static LruPlan NoLruPlan() => new() { Lru = "" };

    private static MachineQueue NoQueue() => new([], 1, null, []);
}
