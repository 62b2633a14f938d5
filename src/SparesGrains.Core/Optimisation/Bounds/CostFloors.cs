using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Sourcing;
using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Optimisation.Bounds;

/// <summary>A part's least priced cost on a machine, at some queue or any heavier one.</summary>
/// <param name="Cost">While nothing overflows.</param>
/// <param name="OverflowPremium">What it would pay more if everything did.</param>
internal sealed record MachineFloor(MachineLoad Load, double Cost, double OverflowPremium);

/// <summary>A part's own problem in the relaxation that gives the lower bound.</summary>
/// <param name="OffMachines">Its least priced cost from the other sources. Infinite where none meets its own targets.</param>
/// <param name="BestEffort">The same where it need only come as near to them as it can.</param>
internal sealed record CostFloors(double OffMachines, double BestEffort, MachineFloor[] OnMachines)
{
    /// <summary>The least priced costs that meet the part's own targets.</summary>
    /// <param name="prices">With the lightest queue that each machine can have.</param>
    public static CostFloors Of(PartModel whole, ShadowPrices prices)
    {
        if (whole is not StockPointModel part)
        {
            // A part with several stock points has its machines for nothing.
            var best = whole.Pick(prices)?.Rank;
            var cost = best?.PricedCost ?? double.PositiveInfinity;
            return new(best is { MissesOwnTarget: false } ? cost : double.PositiveInfinity, cost, []);
        }

        var open = part.Open(prices);
        var bought = part.Best(open.FindAll(source => source.Supply.Machine is null), prices, Detail.Search);
        var offMachines = bought is { Rank.MissesOwnTarget: false } ? bought.Rank.PricedCost : double.PositiveInfinity;
        var printed = open.Where(source => source.Supply is OwnMachine && source.Supply.FloorCost < offMachines);
        return new(
            offMachines,
            bought?.Rank.PricedCost ?? double.PositiveInfinity,
            [.. printed.Select(source => FloorOn((OwnMachine)source.Supply, source.Range, prices)).OfType<MachineFloor>()]
        );
    }

    /// <summary>The floor on the one machine that the prices name.</summary>
    public static MachineFloor? On(StockPointModel part, ShadowPrices prices) =>
        part.Open(prices).Find(source => Ids.Same(source.Supply.Machine?.Id, prices.Machines[0].Machine)) is (OwnMachine supply, var range)
            ? FloorOn(supply, range, prices)
            : null;

    /// <summary>
    /// A base stock at a heavier queue is a random, lower base stock at the lighter one: less by the demand during the further wait.
    /// So no policy there beats the best mixture of base stocks here, which is the linear relaxation of a knapsack of one class.
    /// A whole base stock would not do, as a longer wait can round it more luckily.
    /// </summary>
    private static MachineFloor? FloorOn(OwnMachine supply, PolicyRange range, ShadowPrices prices)
    {
        var (table, morePurchases) = supply.TabulateAtBest(prices.Of(supply.Machine).Queue);
        if (table is null)
        {
            return null;
        }

        var goal = supply.Part.GoalOf(prices);
        var policies = table.Policies(range with { LowestPoint = -1 }).ToArray();
        var costs = Array.ConvertAll(policies, policy => table.PricedCost(policy, goal));
        var cheapest = policies[Array.IndexOf(costs, costs.Min())];
        double LeastWithin(Figure figure, double limit)
        {
            if (Goal.Within(table.Positions.Mean(figure, table.WindowOf(cheapest)), limit))
            {
                return costs.Min();
            }

            var figures = Array.ConvertAll(policies, policy => table.Positions.Mean(figure, table.WindowOf(policy)));
            if (!Goal.Within(figures.Min(), limit))
            {
                return double.PositiveInfinity;
            }

            var knapsack = new MultipleChoiceKnapsack();
            knapsack.Add(costs, figures);
            var price = knapsack.Price(limit);
            return costs.Zip(figures, (cost, value) => cost + (price * (value - limit))).Min();
        }

        var least = Math.Max(LeastWithin(Figure.Shortfall, goal.Shortfall), LeastWithin(Figure.Backorders, goal.Backorders));
        return double.IsFinite(least) ? new(supply.Load, least + morePurchases, supply.OverflowPremium) : null;
    }
}
