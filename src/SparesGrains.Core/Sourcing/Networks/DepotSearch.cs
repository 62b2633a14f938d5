using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing.Networks;

/// <summary>
/// Finds a depot's (R, Q) together with its sites' stocks. Given the depot's policy each site decides alone, so the search is over that
/// policy only: best-first branch and bound on boxes. It is complete where the depot's states are exact. Elsewhere it is cut short, and a
/// pattern search goes on from its result. Either way the sites' stocks and all figures then come from their true tables.
/// </summary>
/// <param name="ranges">The policies that are open to each site.</param>
internal sealed class DepotSearch(DepotNetwork network, PolicyRange[] ranges, DelayedSites delayed)
{
    /// <summary>The most positions times sites for which each position is a state.</summary>
    private const int MostExactTables = 150;

    private const int MostExactBoxes = 20_000;

    /// <summary>Five times as many gain under 0.05% of the cost on generated fleets.</summary>
    private const int MostEstimatedBoxes = 40;

    /// <summary>The share of the cost of stock and lateness by which an estimate may err.</summary>
    private const double EstimateError = 0.02;

    /// <summary>For each box, the bound of the sites that no price concerns. It serves all later searches.</summary>
    private readonly Dictionary<PolicyBox, double> unpriced = [];

    private readonly PolicyTable depot = network.Depot;
    private readonly int clear = network.ClearPosition();

    public DepotNetwork Network => network;

    private DepotStates States =>
        field ??=
            !depot.Supply.Part.Demand.IsLumpy && (clear + 1) * network.Sites.Count <= MostExactTables
                ? new PositionStates(network, clear)
                : new DelayStates(network, delayed);

    /// <summary>For each site that has demand.</summary>
    private SiteSurface?[] Surfaces =>
        field ??= [
            .. network.Sites.Select(
                (site, index) =>
                    site.UnitsPerYear > 0
                        ? new SiteSurface(
                            States.TablesOf(index),
                            ranges[index],
                            Math.Max(site.Part.HoldingRate * depot.UnitCost, PolicySearch.LeastHoldingCost),
                            site.Part.Demand.MeanPlace
                        )
                        : null
            ),
        ];

    /// <summary>The depot's policy, and then each site's.</summary>
    /// <param name="toBeat">A priced cost without the development. Null comes back once it is clear that nothing costs less.</param>
    public CandidatePolicy[]? Best(PolicyRange range, ShadowPrices prices, double toBeat)
    {
        Goal[] goals = [depot.Supply.Part.GoalOf(prices), .. network.Sites.Select(site => site.Part.GoalOf(prices))];
        var (alone, reachable) = depot.BestEffort(goals[0], range);
        CandidatePolicy[] At(Policy policy) =>
            [
                new(depot, range, reachable, policy, Rank.Of(depot, policy, goals[0], prices)),
                .. network
                    .SitesUnder(policy, Detail.Search)
                    .Select((table, site) => CandidatePolicy.Of(table, ranges[site], goals[site + 1], prices)),
            ];

        var all = PolicyBox.Of(range, Math.Max(depot.Positions.Length, clear));
        if (!network.HasSiteDemand || all.IsOne)
        {
            return At(alone);
        }

        var fullest = States.WeightsOf(depot.WindowOf(all.Fullest));
        Goal[] within = [reachable, .. goals.Skip(1).Select((goal, site) => Reachable(Surfaces[site], goal, fullest))];
        var settled = (depot.UnitCost * depot.Supply.UnitsPerYear) + network.Sites.Sum(site => site.FloorCost);
        if (Search(all, box => Bound(box, within), (toBeat - settled) * (States.IsExact ? 1 : 1 + EstimateError)) is not var (found, cost))
        {
            return null;
        }

        var best = At(found.Fullest);
        var meetsGoals = best.Zip(within)
            .All(one => one.Second.IsMetBy(one.First.Table.Positions, one.First.Table.WindowOf(one.First.Policy)));
        var isAsEstimated = meetsGoals && Score.Of(best).Cost - settled <= cost * (1 + EstimateError);
        return States.IsExact || isAsEstimated ? best : Polished(best, range, At);
    }

    /// <summary>As much of a site's goal as it can meet with the depot at its fullest: the caps go first, and then its targets.</summary>
    private static Goal Reachable(SiteSurface? site, Goal goal, StateWeights fullest) =>
        goal.AndEasier().FirstOrDefault(one => site?.LeastCost(one, fullest, fullest) < double.PositiveInfinity) ?? goal;

    /// <summary>Hooke and Jeeves' search, with the diagonals along which the depot's stock and its backorders stay about the same.</summary>
    private static (PolicyBox, double) Descended(PolicyBox all, PolicyBox start, int firstStep, Func<PolicyBox, double> costOf)
    {
        var known = new Dictionary<(int, int), double>();
        double Cost(PolicyBox one) =>
            known.TryGetValue((one.Low, one.First), out var cost) ? cost : known[(one.Low, one.First)] = costOf(one);
        var best = start;
        for (var step = firstStep; step > 0; step /= 2)
        {
            var steps = Math.Max(1, step / all.Range.Step);
            var units = (long)steps * all.Range.Step;
            (long Point, long Steps)[] moves = [(step, 0), (0, steps), (units, -steps), (units, -2 * steps)];
            for (var before = (PolicyBox?)null; before != best;)
            {
                before = best;
                foreach (var (point, quantity) in moves.Concat(moves.Select(move => (-move.Point, -move.Steps))))
                {
                    while (all.Nearest(best.Low + point, best.First + quantity) is var moved && Cost(moved) < Cost(best))
                    {
                        best = moved;
                    }
                }
            }
        }

        return (best, Cost(best));
    }

    /// <summary>No policy in the box has lower costs of ordering, holding and lateness. For one policy it is those costs.</summary>
    /// <param name="goals">The depot's, and then each site's.</param>
    private double Bound(PolicyBox box, Goal[] goals)
    {
        var window = depot.WindowOf(box.Fullest);
        if (!goals[0].IsMetBy(depot.Positions, window))
        {
            return double.PositiveInfinity;
        }

        var cost = depot.Cost(box.Fullest);
        var bound =
            cost.Ordering
            + cost.Lateness
            + goals[0].PriceOfLateness(depot.Positions, window)
            + (Math.Max(depot.HoldingCost, PolicySearch.LeastHoldingCost) * depot.OnHand(box.Leanest));
        var fullest = States.WeightsOf(window);
        var leanest = box.IsOne ? fullest : States.WeightsOf(depot.WindowOf(box.Leanest));
        double OfSites(bool arePriced)
        {
            var sum = 0.0;
            for (var site = 0; site < Surfaces.Length; site++)
            {
                var goal = goals[site + 1];
                sum += goal.Prices.Length > 0 == arePriced ? Surfaces[site]?.LeastCost(goal, leanest, fullest) ?? 0 : 0;
            }

            return sum;
        }

        return bound
            + OfSites(arePriced: true)
            + (unpriced.TryGetValue(box, out var known) ? known : unpriced[box] = OfSites(arePriced: false));
    }

    /// <returns>One policy and its cost. Null if none is below the limit.</returns>
    private (PolicyBox, double)? Search(PolicyBox all, Func<PolicyBox, double> bound, double limit)
    {
        var (open, box, least) = (new PriorityQueue<PolicyBox, double>(), all, bound(all));
        var (most, width) = (States.IsExact ? MostExactBoxes : MostEstimatedBoxes, 0);
        for (var opened = 0; !box.IsOne && least <= limit; opened++)
        {
            if (opened >= most)
            {
                // It dives from here.
                width = Math.Max(width, Math.Max(box.High - box.Low, box.Fullest.Quantity - box.Leanest.Quantity));
                open.Clear();
            }

            var (lower, upper) = box.Halves();
            open.Enqueue(lower, bound(lower));
            open.Enqueue(upper, bound(upper));
            open.TryDequeue(out box, out least);
        }

        return width > 0 ? Descended(all, all.Nearest(box.High, box.Last), width, bound)
            : least <= limit ? (box, least)
            : null;
    }

    /// <summary>Where the estimate was too hopeful: moves R while the true figures gain, in steps that halve.</summary>
    private CandidatePolicy[] Polished(CandidatePolicy[] best, PolicyRange range, Func<Policy, CandidatePolicy[]> at)
    {
        for (var step = (int)Math.Max(1, network.Deviation / 4); step > 0; step /= 2)
        {
            foreach (var direction in (int[])[step, -step])
            {
                while (
                    depot.Moved(best[0].Policy, direction, range) is { } policy
                    && at(policy) is var moved
                    && Score.Of(moved) < Score.Of(best)
                )
                {
                    best = moved;
                }
            }
        }

        return best;
    }
}
