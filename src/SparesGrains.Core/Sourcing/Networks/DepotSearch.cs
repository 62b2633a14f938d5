using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing.Networks;

/// <summary>
/// Finds a depot's (R, Q) together with its sites' stocks. Given the depot's policy each site decides alone, so the search is over that
/// policy only: best-first branch and bound on boxes. It is complete where the grid is exact. Elsewhere a pattern search on the true
/// figures goes on from its result.
/// </summary>
/// <param name="ranges">The policies that are open to each site.</param>
internal sealed class DepotSearch(DepotNetwork network, PolicyRange[] ranges)
{
    private const int MostBoxes = 20_000;

    /// <summary>A coarse grid errs by more than this share of the cost, so no smaller gain is looked for on it.</summary>
    private const double CoarseTolerance = 0.003;

    private readonly PolicyTable depot = network.Depot;

    private DepotGrid Grid => field ??= new(depot.Positions);

    private SiteSurface?[] Surfaces => field ??= network.Surfaces(Grid, ranges);

    /// <summary>The depot's policy, and then each site's.</summary>
    public CandidatePolicy[] Best(PolicyRange range, ShadowPrices prices)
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

        var highest = Math.Clamp(
            Math.Max(depot.Positions.Length, network.HasSiteDemand ? Grid.Clear : 0),
            range.LowestPoint,
            range.HighestPoint
        );
        var all = new Box(range.LowestPoint, highest, 0, (range.MostQuantity - range.LeastQuantity) / range.Step);
        if (!network.HasSiteDemand || all.IsOne)
        {
            return At(alone);
        }

        var (found, isComplete) = Search(
            all,
            range,
            reachable,
            [.. goals.Skip(1).Select((goal, site) => Reachable(site, goal, all, range))]
        );
        return isComplete ? At(found) : Polished(found, range, At);
    }

    private static Policy PolicyOf(PolicyRange range, int point, int steps) =>
        new(point, range.LeastQuantity + (steps * range.Step), range.UpToMax);

    /// <summary>As much of a site's goal as it can meet with the depot at its fullest: the caps go first, and then its targets.</summary>
    private Goal Reachable(int site, Goal goal, Box all, PolicyRange range)
    {
        var fullest = Grid.Of(all.High, PolicyOf(range, all.High, all.Last).Quantity);
        return goal.AndEasier().FirstOrDefault(one => Surfaces[site]?.LeastCost(one, fullest, fullest) < double.PositiveInfinity) ?? goal;
    }

    private (Policy Policy, bool IsComplete) Search(Box all, PolicyRange range, Goal goal, Goal[] ofSites)
    {
        double Bound(Box box)
        {
            var (leanest, fullest) = (PolicyOf(range, box.Low, box.First), PolicyOf(range, box.High, box.Last));
            if (!goal.IsMetBy(depot.Positions, depot.WindowOf(fullest)))
            {
                return double.PositiveInfinity;
            }

            var cost = depot.Cost(fullest);
            var bound =
                cost.Ordering
                + cost.Lateness
                + goal.PriceOfLateness(depot.Positions, depot.WindowOf(fullest))
                + (Math.Max(depot.HoldingCost, PolicySearch.LeastHoldingCost) * depot.OnHand(leanest));
            var (lean, full) = (Grid.Of(leanest.ReorderPoint, leanest.Quantity), Grid.Of(fullest.ReorderPoint, fullest.Quantity));
            for (var site = 0; site < ofSites.Length; site++)
            {
                bound += Surfaces[site]?.LeastCost(ofSites[site], lean, full) ?? 0;
            }

            return bound;
        }

        // Small boxes are preferred a little on a coarse grid, and after too many the search dives.
        var (open, box) = (new PriorityQueue<Box, double>(), all);
        for (var opened = 0; !box.IsOne; opened++, box = open.Dequeue())
        {
            if (opened >= MostBoxes)
            {
                open.Clear();
            }

            foreach (var half in box.Halves(range))
            {
                open.Enqueue(half, Bound(half) * (Grid.IsExact || half.IsOne ? 1 : 1 + CoarseTolerance));
            }

            if (opened >= MostBoxes && open.Peek().IsOne)
            {
                return (PolicyOf(range, open.Peek().Low, open.Peek().First), false);
            }
        }

        return (PolicyOf(range, box.Low, box.First), Grid.IsExact);
    }

    /// <summary>Moves R while that gains, in steps that halve from the width of its block.</summary>
    private CandidatePolicy[] Polished(Policy start, PolicyRange range, Func<Policy, CandidatePolicy[]> at)
    {
        var best = at(start);
        for (var step = Math.Max(1, Grid.WidthAt(start.ReorderPoint + 1) / 2); step > 0; step /= 2)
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

    /// <summary>The reorder points from low to high, with the quantities from the first step to the last.</summary>
    private readonly record struct Box(int Low, int High, int First, int Last)
    {
        public bool IsOne => Low == High && First == Last;

        /// <summary>A unit of Q adds half as much stock as one of R. Quantities span powers of ten, so they are split by their ratio.</summary>
        public Box[] Halves(PolicyRange range)
        {
            if (Low < High && 2.0 * (High - Low) >= (double)(Last - First) * range.Step)
            {
                var middle = Low + ((High - Low) / 2);
                return [this with { High = middle }, this with { Low = middle + 1 }];
            }

            var mean = Math.Sqrt((double)PolicyOf(range, 0, First).Quantity * PolicyOf(range, 0, Last).Quantity);
            var half = (int)Math.Clamp((mean - range.LeastQuantity) / range.Step, First, Last - 1);
            return [this with { Last = half }, this with { First = half + 1 }];
        }
    }
}
