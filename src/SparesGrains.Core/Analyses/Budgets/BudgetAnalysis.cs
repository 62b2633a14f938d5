using SparesGrains.Core.Catalogs;
using static SparesGrains.Core.Phrases;

namespace SparesGrains.Core.Analyses.Budgets;

/// <summary>
/// Spare LRUs for a budget or an availability (Tang 2017). Each further spare gains less than the one before, so the choice is a
/// 0-1 knapsack over single spares: the best packing never takes a later spare of an LRU without the earlier ones.
/// That does not hold for an LRU with bases: see <see cref="PoolKnapsack"/>.
/// </summary>
internal static class BudgetAnalysis
{
    private const double MostAway = 2e6;

    /// <summary>The fewest backorders that the budget can buy.</summary>
    public static Outcome<BudgetResult> ForBudget(BudgetInputs inputs, double budget)
    {
        if (!double.IsFinite(budget) || budget < 0)
        {
            return new NotApplicable("The budget must be an amount of 0 or more.");
        }

        if (Obstacle(inputs) is { } obstacle)
        {
            return obstacle;
        }

        var pools = Pools(inputs);
        if (Array.Exists(pools, pool => pool.Bases is not null))
        {
            var (placed, shortfall) = PoolKnapsack.Solve(
                [.. pools.Select(pool => (Each(pool, pool.Backorders), Each(pool, held => held * pool.Price)))],
                budget * (1 + 1e-13)
            );
            var best = Describe(inputs, pools, placed);
            return Conclude(best with { Gap = ShareOf(shortfall, best.Backorders) }, inputs.Settings, budget);
        }

        var spares = pools
            .SelectMany((pool, index) => pool.Gains.Select(gain => (Pool: index, Item: new KnapsackItem(pool.Price, gain))))
            .ToArray();

        // The slack lets a budget of 0.3 buy spares of 0.1 and 0.2.
        var packing = Knapsack.Solve([.. spares.Select(spare => spare.Item)], budget * (1 + 1e-13));
        var stock = new int[pools.Length];
        foreach (var (spare, _) in spares.Zip(packing.Taken).Where(pair => pair.Second))
        {
            stock[spare.Pool]++;
        }

        var result = Describe(inputs, pools, stock);
        return Conclude(result with { Gap = ShareOf(packing.Shortfall, result.Backorders) }, inputs.Settings, budget);
    }

    /// <summary>The least cost that reaches the availability.</summary>
    public static Outcome<BudgetResult> ForAvailability(BudgetInputs inputs, double target)
    {
        if (target is not (> 0 and < 1))
        {
            return new NotApplicable("The availability must lie above 0 and below 1, such as 0.95: no stock reaches 100%.");
        }

        if (Obstacle(inputs) is { } obstacle)
        {
            return obstacle;
        }

        if (inputs.Settings.Systems is not { } systems)
        {
            return new NotApplicable("An availability needs the size of the fleet: give the setting systems.");
        }

        // Start from every spare that helps, and give up as much cost as the target has room for.
        var pools = Pools(inputs);
        var stock = pools.Select(pool => pool.Gains.Count).ToArray();
        var leastLoss = pools.Sum(pool => pool.Loss(pool.Gains.Count, systems));
        var room = -Math.Log(target) - leastLoss;
        if (room < 0)
        {
            return new NotApplicable($"Spares stop helping at an availability of {Percent(Math.Exp(-leastLoss), 10)}: ask for less.");
        }

        if (Array.Exists(pools, pool => pool.Bases is not null))
        {
            var most = -Math.Log(target);
            var (placed, shortfall) = PoolKnapsack.Solve(
                [
                    .. pools.Select(pool =>
                        (Each(pool, held => held * pool.Price), Each(pool, held => Math.Min(pool.Loss(held, systems), 1e3 + most)))
                    ),
                ],
                most
            );
            var best = Describe(inputs, pools, placed);
            return Conclude(best with { Gap = ShareOf(shortfall, best.Cost) }, inputs.Settings, null);
        }

        var spares = pools
            .SelectMany(
                (pool, index) =>
                    Enumerable
                        .Range(0, pool.Gains.Count)
                        .Where(held => double.IsFinite(pool.Loss(held, systems)))
                        .Select(held =>
                            (Pool: index, Item: new KnapsackItem(pool.Loss(held, systems) - pool.Loss(held + 1, systems), pool.Price))
                        )
            )
            .ToArray();
        var packing = Knapsack.Solve([.. spares.Select(spare => spare.Item)], room);
        foreach (var (spare, _) in spares.Zip(packing.Taken).Where(pair => pair.Second))
        {
            stock[spare.Pool]--;
        }

        var result = Describe(inputs, pools, stock);
        return Conclude(result with { Gap = ShareOf(packing.Shortfall, result.Cost) }, inputs.Settings, null);
    }

    public static bool IsPriced(Lru lru) => lru is { Price: not null, Turnaround: not null };

    private static double[] Each(SparePool pool, Func<int, double> figure) => [.. Enumerable.Range(0, pool.Gains.Count + 1).Select(figure)];

    private static double ShareOf(double part, double whole) => part > 0 ? Math.Min(1, part / whole) : 0;

    private static NotApplicable? Obstacle(BudgetInputs inputs)
    {
        var priced = inputs.Lrus.Where(IsPriced).ToList();
        if (priced.Count == 0)
        {
            return new NotApplicable("A budget needs LRUs with both a price and a turnaround time, and there are none.");
        }

        var bases = inputs.Bases.ToLookup(row => row.Lru, Ids.Comparer);
        double AwayWithBases(Lru lru) =>
            SparePool.MeanAway(
                lru with
                {
                    Repairs = Units.Rate.Yearly(BaseSpares.RepairsInShop(lru, bases[lru.Id])),
                },
                inputs.MeanWaitDays(lru)
            ) + bases[lru.Id].Sum(row => BaseSpares.OwnPipeline(row, inputs.Sites));
        if (priced.Find(lru => bases.Contains(lru.Id) && AwayWithBases(lru) > BaseSpares.MostAway) is { } large)
        {
            return new NotApplicable(
                $"Spares are placed over bases for up to {Number(BaseSpares.MostAway)} LRUs away at a time, and {large.Id} has more: "
                    + "check its removals, its turnaround time and the sources of its parts."
            );
        }

        var away = priced.Select(lru => (lru.Id, Mean: SparePool.MeanAway(lru, inputs.MeanWaitDays(lru)))).ToList();
        var (id, most) = away.MaxBy(lru => lru.Mean);
        return !double.IsFinite(most) ? new NotApplicable($"Repairs of {id} wait for a part that nothing supplies: add an offer for it.")
            : away.Sum(lru => lru.Mean) > MostAway
                ? new NotApplicable(
                    $"A budget handles up to {Number(MostAway)} LRUs away for repair at a time, and {id} alone has {Number(most)}: "
                        + "check its repairs a year and its turnaround time."
                )
            : null;
    }

    private static SparePool[] Pools(BudgetInputs inputs)
    {
        var bases = inputs.Bases.ToLookup(row => row.Lru, Ids.Comparer);
        SparePool PoolOf(Lru lru, double wait) =>
            new(lru, wait, bases.Contains(lru.Id) ? new(lru, wait, [.. bases[lru.Id]], inputs.Sites) : null);
        return [.. inputs.Lrus.Where(IsPriced).Select(lru => PoolOf(lru, inputs.MeanWaitDays(lru)))];
    }

    private static BudgetResult Describe(BudgetInputs inputs, SparePool[] pools, int[] stock)
    {
        var lrus = pools
            .Zip(stock, (pool, held) =>
                new LruSpares(
                    pool.Lru.Id,
                    pool.Lru.Name,
                    held,
                    pool.Price,
                    held * pool.Price,
                    pool.Backorders(held),
                    pool.Lru.Turnaround!.Value.Days + pool.WaitDays,
                    pool.WaitDays
                )
                {
                    Sites = pool.Bases?.Place(held),
                }
            )
            .ToList();
        var cost = lrus.Sum(lru => lru.Cost);
        var systems = inputs.Settings.Systems;
        return new BudgetResult
        {
            Stock = lrus.ToDictionary(lru => lru.Lru, lru => lru.Stock),
            Cost = cost,
            Backorders = lrus.Sum(lru => lru.Backorders),
            Availability = systems is null ? null : Math.Exp(-pools.Zip(stock, (pool, held) => pool.Loss(held, systems.Value)).Sum()),
            Gap = 0,
            Lrus = lrus,
            Curve = MarginalCurve.Thin(MarginalCurve.Trace(pools, systems, cost), inputs.MostCurvePoints),
            LeftOut = [.. inputs.Lrus.Where(lru => !IsPriced(lru)).Select(lru => lru.Id)],
        };
    }

    private static BudgetResult Conclude(BudgetResult result, Settings settings, double? budget)
    {
        var held = result.Lrus.Where(lru => lru.Stock > 0).ToList();
        var spares =
            held.Count <= 5
                ? List([.. held.Select(lru => $"{Number(lru.Stock)} of {lru.Lru}")])
                : $"{Count(held.Sum(lru => (long)lru.Stock), "spare")} of {Count(held.Count, "LRU")}";
        var action = held.Count == 0 ? "Hold no spares" : $"Hold {spares}, for {Money(result.Cost, settings.Currency)}";
        var availability = result.Availability is { } share ? $", availability is {Percent(share, 2)}" : "";
        var claim = (budget, result.Gap) switch
        {
            (null, 0) => "nothing cheaper reaches the target",
            (null, _) => $"a better choice could cost at most {Percent(result.Gap, 10)} less",
            (_, 0) => $"nothing within {Money(budget.Value, settings.Currency)} does better",
            _ => $"a better choice could have at most {Percent(result.Gap, 10)} fewer backorders",
        };
        var leftOut = result.LeftOut.Count == 0 ? "" : $"Left out for want of a price or a turnaround time: {List(result.LeftOut)}. ";
        return result with
        {
            Conclusion = $"{leftOut}{action}: backorders then average {Number(result.Backorders)}{availability}, and {claim}.",
        };
    }
}
