using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing;
using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Planning;

/// <summary>
/// The common practice of stocking every repair part alone to one fill rate: the lowest round one that meets the LRU targets
/// which the plan meets. Parts keep the plan's sources, so the difference in cost is that of the stocking alone. A part with several
/// stock points keeps its plan.
/// </summary>
internal static class FlatServiceLevel
{
    private const int Probes = 16;
    private static readonly double[] Levels =
    [
        0,
        0.5,
        0.6,
        0.7,
        0.8,
        0.85,
        0.9,
        0.92,
        0.94,
        0.95,
        0.96,
        0.97,
        0.98,
        0.985,
        0.99,
        0.993,
        0.995,
        0.997,
        0.998,
        0.999,
        0.9995,
        0.9999,
    ];

    public static Practice Of(FleetModel fleet, FleetSolution solution, ParallelRunner runner)
    {
        var parts = fleet
            .Parts.Index()
            .Where(part => part.Item.Uses.Count > 0)
            .ToDictionary(part => part.Item.Part.Sku, part => part.Index, Ids.Comparer);
        Shelf ShelfOf(string sku) => new(fleet.Parts[parts[sku]], solution.Parts[parts[sku]], solution.Plan.Parts[parts[sku]]);
        Dictionary<string, T> Stock<T>(IEnumerable<string> skus, Func<Shelf, T> figures) =>
            runner.Select([.. skus], sku => (sku, figures(ShelfOf(sku)))).ToDictionary(Ids.Comparer);
        int LevelFor(LruModel lru, int level)
        {
            var shelves = lru.Uses.Select(use => use.Sku).Distinct(Ids.Comparer).ToDictionary(sku => sku, ShelfOf, Ids.Comparer);
            bool IsMetAt(int tried) =>
                IsMet(
                    lru,
                    shelves.ToDictionary(shelf => shelf.Key, shelf => shelf.Value.ServiceAt(Levels[tried]), Ids.Comparer).GetValueOrDefault
                );
            for (var high = Levels.Length - 1; level < high;)
            {
                var middle = (level + high) / 2;
                (level, high) = IsMetAt(middle) ? (level, middle) : (middle + 1, high);
            }

            return level;
        }

        // A few demanding LRUs set a first level. Then every part is stocked once, and costed at the higher levels too.
        int Raised(List<LruModel> missed, int from) =>
            runner.Select([.. missed.Take(Probes)], lru => LevelFor(lru, from)).Append(from).Max();
        List<LruModel> Missed(List<LruModel> lrus, Func<string, PartService?> services) =>
            [.. runner.Select(lrus, lru => IsMet(lru, services) ? null : lru).OfType<LruModel>()];
        var owed = fleet.Lrus.Where((_, index) => solution.Plan.Lrus[index].Met).OrderByDescending(Demandingness).ToList();
        var first = Raised(owed, 0);
        var stocked = Stock(parts.Keys, shelf =>
            (Service: shelf.ServiceAt(Levels[first]), Costs: Array.ConvertAll(Levels[first..], shelf.CostAt))
        );
        var (flat, missed) = (first, Missed(owed, sku => stocked[sku].Service));
        while (missed.Count > 0 && flat < Levels.Length - 1)
        {
            flat = Raised(missed, flat + 1);
            var skus = missed.SelectMany(lru => lru.Uses, (_, use) => use.Sku).Distinct(Ids.Comparer);
            missed = Missed(missed, Stock(skus, shelf => shelf.ServiceAt(Levels[flat])).GetValueOrDefault);
        }

        return new(
            "flat_service_level",
            parts.Count == 0 ? "No repair needs a part, so each is stocked as in the plan."
                : flat == 0 ? "Each part stocked alone to its own targets, which already meets those of the LRUs."
                : $"Each repair part stocked alone to a fill rate of {Phrases.Percent(Levels[flat], 2)}, from the plan's sources."
                    + (
                        parts.Values.Any(part => solution.Plan.Parts[part].Sites is not null)
                            ? " Parts with several stock points keep their plans."
                            : ""
                    ),
            solution.Plan.Parts.Sum(part =>
                stocked.TryGetValue(part.Sku, out var one) ? one.Costs[flat - first] : part.Plan?.AnnualCost ?? 0
            ),
            solution.Plan.UnmetTargets.Count + missed.Count
        );
    }

    private static double Demandingness(LruModel lru) =>
        lru.Targets.Select(target => target.Types.Sum(type => type.Weight * type.Type.Parts.Sum(part => part.Use.Probability)))
            .DefaultIfEmpty()
            .Max() / (1 - lru.Lru.Target + 1e-9);

    private static bool IsMet(LruModel lru, Func<string, PartService?> services) =>
        Array.TrueForAll(lru.Targets, target => lru.Allows(target.Late(services, Effort.Product)) || lru.Allows(target.Late(services)));

    /// <summary>A part's tables at the plan's source, one for each price break.</summary>
    private sealed class Shelf
    {
        private readonly StockPointModel? model;
        private readonly Goal? goal;
        private readonly List<(PolicyTable Table, PolicyRange Range)> tables = [];
        private readonly (double Cost, PartService Service) otherwise;

        public Shelf(PartInputs inputs, PartSolution planned, PartPlan plan)
        {
            otherwise = (plan.Plan?.AnnualCost ?? 0, planned.Service);
            if (plan.Sites is not null)
            {
                return;
            }

            var prices = planned.Prices with
            {
                Needs = [.. planned.Prices.WithoutPrices().Needs.Where(price => price.Need == Need.OfGroup)],
            };
            model = new(inputs);
            goal = model.Facts.GoalOf(prices);
            tables =
            [
                .. model
                    .Open(prices)
                    .Where(source =>
                        source.Supply.Option == planned.Choice?.Option
                        && source.Supply.Source == planned.Choice.Source
                        && !source.Range.IsEmpty
                    )
                    .Select(source => (Table: source.Supply.Tabulate(prices, Detail.Search)!, source.Range))
                    .Where(source => source.Table is not null),
            ];
        }

        public double CostAt(double level) => At(level)?.Cost ?? otherwise.Cost;

        public PartService ServiceAt(double level) => At(level) is { } item ? model!.ServiceOf(item) : otherwise.Service;

        private FrontierPoint? At(double level)
        {
            var best = (FrontierPoint?)null;
            foreach (var (table, range) in tables)
            {
                var item = model!.PointOf(
                    table,
                    table.BestEffort(goal! with { Shortfall = Math.Min(goal.Shortfall, 1 - level) }, range).Policy
                );
                best = best?.Cost <= item.Cost ? best : item;
            }

            return best;
        }
    }
}
