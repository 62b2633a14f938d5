using SparesGrains.Contracts;
using SparesGrains.Contracts.Views;
using SparesGrains.Core.Analyses;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Repairs;

namespace SparesGrains.Web.Analyses;

/// <summary>Gathers the parts that one is tied to through LRUs and machines. It gives up as soon as they are too many to plan again and again.</summary>
internal static class LiveNeighbours
{
    public static async Task<Neighbours?> OfAsync(PartView start, FleetViews views)
    {
        var parts = new SortedDictionary<string, PartView>(Ids.Comparer) { [start.Plan.Sku] = start };
        var lrus = new SortedDictionary<string, LruView>(Ids.Comparer);
        var machines = new SortedDictionary<string, MachineView>(Ids.Comparer);
        for (PartView[] found = [start]; found.Length > 0;)
        {
            // A service group is too large to gather.
            if (Array.Exists(found, part => part.Plan.StockPoints.Any(point => point.GroupWeight > 0)))
            {
                return null;
            }

            var newLrus = await AddAsync(lrus, found.SelectMany(part => part.Inputs.Uses).Select(use => use.Lru), views.LruAsync);
            var newMachines = await AddAsync(
                machines,
                found.SelectMany(part => part.Inputs.Machines).Select(machine => machine.Id),
                views.MachineAsync
            );
            if (newLrus is null || newMachines is null)
            {
                return null;
            }

            var skus = newLrus
                .SelectMany(lru => lru.Lines)
                .Select(line => line.Sku)
                .Concat(newMachines.SelectMany(machine => machine.Candidates))
                .ToList();
            if (
                parts.Keys.Union(skus, Ids.Comparer).Count() > Neighbours.MostParts
                || await AddAsync(parts, skus, views.PartAsync) is not { } more
            )
            {
                return null;
            }

            found = more;
        }

        var block = new FleetModel(
            [.. parts.Values.Select(part => part.Inputs with { Today = start.Inputs.Today })],
            [.. lrus.Values.Select(lru => new LruModel(lru.Inputs, lru.Lines))],
            [.. machines.Values.Select(machine => machine.Inputs)]
        );
        var plan = new FleetPlan
        {
            Parts = [.. parts.Values.Select(part => part.Plan)],
            Lrus = [.. lrus.Values.Select(lru => lru.Plan)],
            Machines = [.. machines.Values.Select(machine => machine.Plan)],
        };
        return Neighbours.Of(block, parts.Values.ToList().IndexOf(start), plan);
    }

    /// <summary>Reads those that are not known yet, and gives them. Null where an import has removed one meanwhile.</summary>
    private static async Task<T[]?> AddAsync<T>(SortedDictionary<string, T> known, IEnumerable<string> ids, Func<string, Task<T?>> read)
        where T : class
    {
        List<string> unknown = [.. ids.Except(known.Keys, Ids.Comparer)];
        T[] views = [.. (await unknown.MapAsync(read)).OfType<T>()];
        if (views.Length < unknown.Count)
        {
            return null;
        }

        foreach (var (id, view) in unknown.Zip(views))
        {
            known[id] = view;
        }

        return views;
    }
}
