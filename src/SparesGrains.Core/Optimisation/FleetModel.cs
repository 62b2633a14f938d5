using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Optimisation;

/// <summary>A catalog's rows, gathered by the part, LRU or machine that they belong to.</summary>
internal sealed record FleetModel(IReadOnlyList<PartInputs> Parts, IReadOnlyList<LruModel> Lrus, IReadOnlyList<Machine> Machines)
{
    /// <summary>Its share of the time for exact search. A block keeps its share, so that alone it gets the plan that it gets in the fleet.</summary>
    public double Effort { get; init; } = 1;

    public PresentPlan Present { get; init; } = PresentPlan.None;

    /// <summary>The service groups whose targets it is to meet.</summary>
    public IReadOnlyList<ServiceGroup> Groups { get; init; } = [];

    public bool IsOnePart => Lrus.Count + Machines.Count + Groups.Count == 0;

    public static FleetModel From(Catalog catalog, DateOnly today)
    {
        var estimates = PartEstimates.AllOf(catalog, today);
        var (groups, chains, predecessors) = (GroupDirectory.Of(catalog), Supersession.AllOf(catalog.Parts), Predecessor.AllOf(catalog));
        var points = catalog.StockPoints.ToLookup(point => point.Sku, Ids.Comparer);
        ServiceGroup[] allGroups = [.. groups.All.OrderBy(group => group.Id, Ids.Comparer)];
        var orders = catalog.PurchaseOrders.ToLookup(order => order.Sku, Ids.Comparer);
        var offers = catalog.Offers.ToLookup(offer => offer.Sku, Ids.Comparer);
        var builds = catalog.Builds.ToLookup(build => build.Sku, Ids.Comparer);
        var machines = catalog.Machines.ToLookup(machine => machine.Id, Ids.Comparer);
        var repairs = catalog.Repairs.ToLookup(line => line.Lru, Ids.Comparer);
        var lrus = catalog.Lrus.Select(lru => new LruModel(lru, Supersession.Move(repairs[lru.Id], chains.GetValueOrDefault))).ToArray();
        var uses = lrus.OrderBy(lru => lru.Lru.Id, Ids.Comparer)
            .SelectMany(lru => lru.Uses)
            .ToLookup(use => use.Sku, use => use.Use, Ids.Comparer);
        var parts = catalog.Parts.Select(part => new PartInputs(part, today)
        {
            Offers = offers[part.Sku].ToArray(),
            Builds = builds[part.Sku].ToArray(),
            Machines = builds[part.Sku].SelectMany(build => machines[build.Machine]).ToArray(),
            Uses = uses[part.Sku].ToArray(),
            Fitted = estimates.GetValueOrDefault(part.Sku, PartEstimates.None).Demand,
            LeadTimes = estimates.GetValueOrDefault(part.Sku, PartEstimates.None).LeadTimes,
            Group = groups.Of(part),
            Predecessors = predecessors[part.Sku].ToArray(),
            Orders = orders[part.Sku].ToArray(),
            Sites = catalog.Sites,
            StockPoints = points[part.Sku].ToArray(),
            SiteFits = estimates.GetValueOrDefault(part.Sku, PartEstimates.None).SiteFits,
            SiteGroups = catalog.Sites.Count + catalog.StockPoints.Count == 0 ? [] : allGroups,
            Settings = catalog.Settings,
            ExchangeRates = catalog.ExchangeRates,
        });
        return new([.. parts], lrus, catalog.Machines) { Groups = allGroups };
    }

    /// <summary>Some blocks as one fleet again.</summary>
    public static FleetModel Joining(IReadOnlyList<FleetModel> blocks) =>
        new(
            [.. blocks.SelectMany(block => block.Parts)],
            [.. blocks.SelectMany(block => block.Lrus)],
            [.. blocks.SelectMany(block => block.Machines)]
        )
        {
            Groups = [.. blocks.SelectMany(block => block.Groups)],
        };

    /// <summary>The smallest fleets that share no LRU, machine or service group, so that each can be solved alone. Every row is in one.</summary>
    public IReadOnlyList<FleetModel> Blocks()
    {
        // The nodes of one graph: the parts, and then the LRUs, the machines and the groups.
        var (firstMachine, firstGroup) = (Parts.Count + Lrus.Count, Parts.Count + Lrus.Count + Machines.Count);
        static Dictionary<string, int> Numbered(IEnumerable<string> ids, int first) =>
            ids.Index().ToDictionary(id => id.Item, id => first + id.Index, Ids.Comparer);
        static T[] Among<T>(IReadOnlyList<T> rows, int first, IEnumerable<int> nodes) =>
            rows.Count == 0 ? [] : [.. nodes.Where(node => node >= first && node < first + rows.Count).Select(node => rows[node - first])];
        var lrus = Numbered(Lrus.Select(lru => lru.Lru.Id), Parts.Count);
        var machines = Numbered(Machines.Select(machine => machine.Id), firstMachine);
        var groups = Numbered(Groups.Select(group => group.Id), firstGroup);
        var parents = Enumerable.Range(0, firstGroup + Groups.Count).ToArray();
        int Root(int node)
        {
            while (parents[node] != node)
            {
                parents[node] = parents[parents[node]];
                node = parents[node];
            }

            return node;
        }

        foreach (var (index, part) in Parts.Index())
        {
            // Where only a piece of a fleet is solved, a part may have LRUs, machines and a group outside it.
            var itsLrus = part.Uses.Select(use => lrus.GetValueOrDefault(use.Lru, index));
            foreach (var node in itsLrus.Concat(part.Machines.Select(machine => machines.GetValueOrDefault(machine.Id, index))))
            {
                parents[Root(index)] = Root(node);
            }

            foreach (var group in Groups.Count == 0 ? [] : part.CountingGroups)
            {
                parents[Root(index)] = Root(groups.GetValueOrDefault(group.Id, index));
            }
        }

        List<FleetModel> blocks =
        [
            .. Enumerable
                .Range(0, parents.Length)
                .GroupBy(Root)
                .Select(nodes => new FleetModel(
                    Among(Parts, 0, nodes),
                    Among(Lrus, Parts.Count, nodes),
                    Among(Machines, firstMachine, nodes)
                )
                {
                    Groups = Among(Groups, firstGroup, nodes),
                }),
        ];
        var small = blocks.Count(block => !block.IsOnePart && block.Parts.Count <= Tuning.MostPartsForExactSearch);
        return blocks.ConvertAll(block => block with { Effort = Effort / Math.Max(1, small), Present = Present });
    }
}
