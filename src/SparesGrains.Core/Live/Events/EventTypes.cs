using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Work;

namespace SparesGrains.Core.Live.Events;

/// <summary>The types of event, and the table whose row each changes.</summary>
internal static class EventTypes
{
    public const string OfferChanged = "spares.offer.changed";
    public const string OfferDiscontinued = "spares.offer.discontinued";
    public const string PartChanged = "spares.part.changed";
    public const string StockPointChanged = "spares.stock_point.changed";
    public const string BuildChanged = "spares.build.changed";
    public const string LruChanged = "spares.lru.changed";
    public const string MachineChanged = "spares.machine.changed";
    public const string DemandRecorded = "spares.demand.recorded";

    /// <summary>Only the work list makes these, so the feed does not take them.</summary>
    public const string WorkMarked = "spares.work.marked";

    public static IReadOnlyList<string> All { get; } =
    [OfferChanged, OfferDiscontinued, PartChanged, BuildChanged, LruChanged, MachineChanged, DemandRecorded, StockPointChanged];

    public static Table? TableOf(string type) =>
        type switch
        {
            OfferChanged or OfferDiscontinued => Tables.Offers,
            PartChanged => Tables.Parts,
            StockPointChanged => Tables.StockPoints,
            BuildChanged => Tables.Builds,
            LruChanged => Tables.Lrus,
            MachineChanged => Tables.Machines,
            DemandRecorded => Tables.Demand,
            WorkMarked => WorkMark.Table,
            _ => null,
        };
}
