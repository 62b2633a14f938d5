using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Parts;
using SparesGrains.Core.Parts.Supplies;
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
        Shelf ShelfOf(string sku) => new(fleet.Parts[parts[sku]], solution.Parts[parts[sku]]);
        int LevelFor(LruModel lru, int level)
        {
            var shelves = lru.Uses.Select(use => use.Sku).Distinct(Ids.Comparer).ToDictionary(sku => sku, ShelfOf, Ids.Comparer);
            bool IsMetAt(int tried) =>
                IsMet(lru, shelves.ToDictionary(shelf => shelf.Key, shelf => shelf.Value.At(Levels[tried]).Service, Ids.Comparer).GetValueOrDefault);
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
            stocked = parts.Keys.Zip(crew.Select([.. parts.Keys], sku => ShelfOf(sku).At(Levels[flat]))).ToDictionary(Ids.Comparer);
            var services = stocked;
            missed = [.. crew.Select(owed, lru => IsMet(lru, sku => services[sku].Service) ? null : lru).OfType<LruModel>()];
        }
        while (missed.Count > 0 && flat < Levels.Length - 1);

        return new(
            "flat_service_level",
            parts.Count == 0 ? "No repair needs a part, so each part is stocked alone to its own target, as in the plan."
                : flat == 0 ? "Each part stocked alone to its own targets, which already meets those of the LRUs."
                : $"Each repair part stocked alone to a fill rate of {Phrases.Percent(Levels[flat], 2)}, from the plan's sources.",
            solution.Plan.Parts.Sum(part => stocked.TryGetValue(part.Sku, out var one) ? one.Cost : part.Plan?.AnnualCost ?? 0),
            solution.Plan.UnmetTargets.Count + missed.Count);
    }

    private static double Demandingness(LruModel lru) => lru.Targets
        .Select(target => target.Types.Sum(type => type.Weight * type.Type.Parts.Sum(part => part.Use.Probability)))
        .DefaultIfEmpty().Max() / (1 - lru.Lru.Target + 1e-9);

    private static bool IsMet(LruModel lru, Func<string, PartService?> services) =>
        Array.TrueForAll(lru.Targets, target => lru.Allows(target.Late(services, Effort.Product)) || lru.Allows(target.Late(services)));

    /// <summary>A part's tables at the plan's source, one for each price break.</summary>
    private sealed class Shelf
    {
        private readonly PartModel model;
        private readonly Goal goal;
        private readonly List<(PolicyTable Table, PolicyRange Range)> tables;

        public Shelf(PartInputs inputs, PartSolution planned)
        {
            var terms = planned.Terms with { Needs = [] };
            model = new(inputs);
            goal = model.Facts.GoalOf(terms);
            tables =
            [
                .. model.Open(terms)
                    .Where(source => source.Supply.Option == planned.Choice?.Option && source.Supply.Source == planned.Choice.Source && !source.Range.IsEmpty)
                    .Select(source => (Table: source.Supply.Tabulate(terms, Detail.Search)!, source.Range))
                    .Where(source => source.Table is not null),
            ];
        }

        public (double Cost, PartService Service) At(double level)
        {
            var wanted = goal with { Shortfall = Math.Min(goal.Shortfall, 1 - level) };
            var items = tables.ConvertAll(source => MenuItem.Of(source.Table, source.Table.BestEffort(wanted, source.Range).Policy));
            return items.Count > 0 && items.MinBy(item => item.Cost) is var best ? (best.Cost, model.ServiceOf(best)) : (0, model.Unsupplied());
        }
    }
}
