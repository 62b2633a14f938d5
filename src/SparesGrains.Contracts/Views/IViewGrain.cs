using SparesGrains.Contracts.Work;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Optimisation.ServiceLevels;
using SparesGrains.Core.Planning;

namespace SparesGrains.Contracts.Views;

/// <summary>One shard of the fleet view: a row for each of its parts, LRUs, machines and service groups.</summary>
[Alias("view")]
internal interface IViewGrain : IGrainWithIntegerKey
{
    /// <summary>The first matches, as many as the query's offset and limit together.</summary>
    Task<Page<SortKey>> RankParts(PartQuery query);

    Task<PartRow[]> Parts(string[] skus);

    Task<Page<LruRow>> Lrus(LruQuery query);

    Task<Page<StockAction>> Actions(ActionQuery query);

    /// <param name="printers">Its machines and bureaus rule print candidates out.</param>
    Task<WorkPage> Work(WorkQuery query, DateOnly today, Catalog printers);

    Task<Page<Acceptance>> Accepted(PageQuery query);

    Task<MachineRow[]> Machines();

    Task<ShardGroups> Groups();

    /// <summary>Each of a service group's parts with this chance.</summary>
    Task<string[]> DrawFromGroup(string group, double chance);

    Task<FleetIds> AllIds();

    Task<FleetOverview> Totals();

    Task<ShardNews> News(NewsCursor? after);
}

/// <param name="Activation">News is kept in memory, so a cursor holds for one activation.</param>
internal sealed record NewsCursor(Guid Activation, long Position);

internal sealed record ShardNews(
    NewsCursor Cursor,
    bool Incomplete,
    string[] Parts,
    string[] Lrus,
    string[] Machines,
    PlanChange[] Changes
);

internal sealed record FleetIds(string[] Parts, string[] Lrus, string[] Machines, string[] Groups)
{
    public Address[] ToAddresses() =>
        [.. Parts.Select(Address.Part), .. Lrus.Select(Address.Lru), .. Machines.Select(Address.Machine), .. Groups.Select(Address.Group)];
}

/// <param name="Totals">Over its own parts, for any group.</param>
internal sealed record ShardGroups(GroupRow[] Rows, GroupTotals[] Totals);
