using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Parts;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Fleet;

/// <summary>
/// The common practice of stocking every repair part alone to one fill rate: the lowest round one that meets the LRU targets
/// which the plan meets. Parts keep the plan's sources, so the difference in cost is that of the stocking alone.
/// </summary>
internal static class FlatServiceLevel
{
    private const int Probes = 16;
    private static readonly double[] Levels =
        [0, 0.5, 0.6, 0.7, 0.8, 0.85, 0.9, 0.92, 0.94, 0.95, 0.96, 0.97, 0.98, 0.985, 0.99, 0.993, 0.995, 0.997, 0.998, 0.999, 0.9995, 0.9999];

    public static Practice Of(FleetModel fleet, FleetSolution solution, Crew crew)
    {
        var parts = fleet.Parts.Index().Where(part => part.Item.Uses.Count > 0).ToDictionary(part => part.Item.Part.Sku, part => part.Index, Ids.Comparer);
        (double Cost, PartService Service) At(string sku, int level) => Stock(fleet.Parts[parts[sku]], solution.Parts[parts[sku]], Levels[level]);
        int LevelFor(LruModel lru, int level)
        {
            var skus = lru.Uses.Select(use => use.Sku).Distinct(Ids.Comparer).ToList();
            bool IsMetAt(int tried) => IsMet(lru, skus.ToDictionary(sku => sku, sku => At(sku, tried).Service, Ids.Comparer).GetValueOrDefault);
            for (var high = Levels.Length - 1; level < high;)
            {
                var middle = (level + high) / 2;
                (level, high) = IsMetAt(middle) ? (level, middle) : (middle + 1, high);
            }

            return level;
        }

        // A few demanding LRUs set the level, so that the whole fleet is stocked only once or twice.
        var owed = fleet.Lrus.Where((_, index) => solution.Plan.Lrus[index].Met).OrderByDescending(Demandingness).ToList();
        var (flat, missed) = (-1, owed);
        Dictionary<string, (double Cost, PartService Service)> stocked;
        do
        {
            flat = crew.Select([.. missed.Take(Probes)], lru => LevelFor(lru, flat + 1)).Append(flat + 1).Max();
            stocked = parts.Keys.Zip(crew.Select([.. parts.Keys], sku => At(sku, flat))).ToDictionary(Ids.Comparer);
            var services = stocked;
            missed = [.. crew.Select(owed, lru => IsMet(lru, sku => services[sku].Service) ? null : lru).OfType<LruModel>()];
        }
        while (missed.Count > 0 && flat < Levels.Length - 1);

        return new(
            "flat_service_level",
            parts.Count == 0 ? "No repair needs a part, so each part is stocked alone to its own target, as in the plan."
                : $"Each repair part stocked alone to a fill rate of {Phrases.Percent(Levels[flat], 2)}, from the plan's sources.",
            solution.Plan.Parts.Sum(part => stocked.TryGetValue(part.Sku, out var one) ? one.Cost : part.Plan?.AnnualCost ?? 0),
            solution.Plan.UnmetTargets.Count + missed.Count);
    }

    private static double Demandingness(LruModel lru) => lru.Targets
        .Select(target => target.Types.Sum(type => type.Weight * type.Type.Parts.Sum(part => part.Use.Probability)))
        .DefaultIfEmpty().Max() / (1 - lru.Lru.Target + 1e-9);

    private static bool IsMet(LruModel lru, Func<string, PartService?> services) =>
        Array.TrueForAll(lru.Targets, target => lru.Allows(target.Late(services, Effort.Product)) || lru.Allows(target.Late(services)));

    private static (double Cost, PartService Service) Stock(PartInputs inputs, PartSolution planned, double level)
    {
        var model = new PartModel(inputs);
        var terms = planned.Terms with { Needs = [] };
        var goal = model.Facts.GoalOf(terms);
        goal = goal with { Shortfall = Math.Min(goal.Shortfall, 1 - level) };
        var best = model.Open(terms)
            .Where(source => source.Supply.Option == planned.Choice?.Option && source.Supply.Source == planned.Choice.Source)
            .Select(source => Prospect.Of(source.Supply, source.Range, goal, terms, Detail.Search))
            .MinBy(prospect => prospect?.Standing.Rank);
        return best is null ? (0, planned.Service) : (best.Table.Cost(best.Policy).Total, model.ServiceOf(MenuItem.Of(best.Table, best.Policy)));
    }
}
