using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Optimisation;

namespace SparesGrains.Core.Live.Batch;

/// <summary>The inputs of a fleet's nodes, each as they were when it was read.</summary>
/// <param name="common">Only what belongs to no part, LRU or machine.</param>
internal sealed class FleetInputs(Catalog common, IReadOnlyList<NodeInputs> nodes)
{
    public static FleetInputs Of(Catalog common, IEnumerable<Node> nodes) => new(common, [.. nodes.Select(NodeInputs.From)]);

    public double AnnualCost => nodes.Sum(node => node.AnnualCost);

    public Dictionary<Address, int> Revisions() => nodes.ToDictionary(node => node.Of, node => node.Revision);

    /// <inheritdoc cref="Edits.Ledger.Edited"/>
    public IEnumerable<KeyValuePair<string, string?>> Edited() =>
        nodes.SelectMany(node => node.Edited ?? Enumerable.Empty<KeyValuePair<string, string?>>());

    public PresentPlan Plan()
    {
        Dictionary<string, T> Each<T>(Func<NodeInputs, bool> counts, Func<NodeInputs, T> value) =>
            nodes.Where(counts).ToDictionary(node => node.Of.Key, value, Ids.Comparer);
        return new(
            Each(node => node.Choice is not null, part => part.Choice!),
            Each(node => node.Of.Kind == NodeKind.Lru, lru => lru.Multipliers)
        )
        {
            Groups = Each(node => node.Of.Kind == NodeKind.Group, group => new PresentGroup(group.Multipliers[0])),
        };
    }

    /// <summary>For a job. Once a period in which events recorded demand is over, the parts that none spoke of had none in it.</summary>
    public Catalog CatalogOn(DateOnly today)
    {
        var catalog = Catalog();
        if (nodes.Max(node => node.LatestDemand) is not { } latest)
        {
            return catalog;
        }

        DemandHistory Advanced(DemandHistory history)
        {
            var calendar = PeriodCalendar.Of(history);
            var end = calendar.DateOf(calendar.IndexOf(latest) + 1);
            return history.Spanning(history.Start, end < today ? end : today);
        }

        return catalog with
        {
            History = [.. catalog.History.Select(Advanced)],
        };
    }

    public Catalog Catalog() =>
        common with
        {
            Parts = [.. nodes.SelectMany(node => node.Rows.Parts)],
            Offers = [.. nodes.SelectMany(node => node.Rows.Offers)],
            StockPoints = [.. nodes.SelectMany(node => node.Rows.StockPoints)],
            Builds = [.. nodes.SelectMany(node => node.Rows.Builds)],
            History = [.. nodes.SelectMany(node => node.Rows.History)],
            Outlook = [.. nodes.SelectMany(node => node.Rows.Outlook)],
            PurchaseOrders = [.. nodes.SelectMany(node => node.Rows.PurchaseOrders)],
            Lrus = [.. nodes.SelectMany(node => node.Rows.Lrus)],
            Repairs = [.. nodes.SelectMany(node => node.Rows.Repairs)],
            Machines = [.. nodes.SelectMany(node => node.Rows.Machines)],
        };
}
