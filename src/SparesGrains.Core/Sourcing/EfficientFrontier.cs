using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing;

/// <summary>
/// A part's trade-off between cost and lateness, as a few choices that no other beats in both. They lie close together near the best
/// at the shadow prices, and further apart out to the cheapest and the most punctual.
/// </summary>
internal static class EfficientFrontier
{
    /// <summary>More stock than makes a part this rarely late changes no digit that is shown.</summary>
    private const double Punctual = 1e-8;

    /// <summary>The best policy at each of these multiples of the prices is listed, so that the list stays good while prices move.</summary>
    private static readonly double[] PriceFactors = [0.4, 2.5, 0];

    /// <summary>Cheapest first.</summary>
    /// <param name="kept">Choices to list in any case, if they are open and meet what their source can meet.</param>
    public static FrontierPoint[] Of(StockPointModel part, ShadowPrices prices, params Choice?[] kept)
    {
        var goal = part.Facts.GoalOf(prices);
        var keptSupplies = Array.ConvertAll(kept, choice => choice is null ? null : part.SupplyOf(choice));
        var points = new List<FrontierPoint>();
        var fewestMisses = (OwnTarget: true, Cap: true);

        // A source whose floor is above the cost of never being late cannot be on the frontier.
        var costOfPunctuality = double.PositiveInfinity;
        foreach (var (supply, range) in part.Open(prices))
        {
            var isWorthListing = supply.FloorCost < costOfPunctuality || keptSupplies.Contains(supply);
            if (!isWorthListing || CandidatePolicy.Of(supply, range, goal, prices, Detail.Search) is not { } best)
            {
                continue;
            }

            // Sources that miss a target or a cap are listed only while none meets them.
            var misses = (best.Rank.MissesOwnTarget, best.Rank.CapMiss > 0);
            var order = misses.CompareTo(fewestMisses);
            if (order > 0)
            {
                continue;
            }

            if (order < 0)
            {
                points.Clear();
                fewestMisses = misses;
            }

            var around = PointsAround(SupplyOutline.Of(part, supply), best, kept.Where((_, index) => keptSupplies[index] == supply));
            points.AddRange(around);
            if (best.Rank.IsFeasible && supply.Machine is null)
            {
                costOfPunctuality = around.Where(IsPunctual).Select(point => point.Cost).Append(costOfPunctuality).Min();
            }
        }

        return Undominated(points, kept);
    }

    public static bool IsPunctual(FrontierPoint point) => Array.TrueForAll(point.Late, late => late < Punctual);

    private static List<FrontierPoint> PointsAround(SupplyOutline supply, CandidatePolicy best, IEnumerable<Choice?> kept)
    {
        var (table, range, goal, centre, _) = best;
        List<FrontierPoint> points = [FrontierPoint.Of(supply, table, centre)];
        FrontierPoint? Add(Policy policy)
        {
            foreach (var point in points)
            {
                if (point.Policy == policy)
                {
                    return point;
                }
            }

            if (!goal.IsMetBy(table.Positions, table.WindowOf(policy)))
            {
                return null;
            }

            points.Add(FrontierPoint.Of(supply, table, policy));
            return points[^1];
        }

        foreach (var policy in kept.Select(choice => StockPointModel.PolicyOf(choice!)).Where(policy => table.IsOpen(policy, range)))
        {
            Add(policy);
        }

        if (table.Positions.Needs == 0)
        {
            return points;
        }

        foreach (var factor in goal.PriceOfLateness(table.Positions, new(0, 1)) > 0 ? PriceFactors : [])
        {
            Add(table.Best(goal with { Prices = Array.ConvertAll(goal.Prices, price => price * factor) }, range)!.Value);
        }

        foreach (var steps in (ReadOnlySpan<int>)[-2, -1])
        {
            if (table.Moved(centre, steps, range) is { } less)
            {
                Add(less);
            }
        }

        // 1, 2, 5, 12, 30, ... steps more stock, until it is all but never late.
        var safest = points[0];
        for (
            var steps = 1;
            steps < Supply.MostUnits && !IsPunctual(safest) && table.Moved(centre, steps, range) is { } more;
            steps = 5 * steps / 2
        )
        {
            safest = Add(more) ?? safest;
        }

        return points;
    }

    public static FrontierPoint[] Undominated(List<FrontierPoint> points, Choice?[] kept)
    {
        var frontier = new List<FrontierPoint>(points.Count);
        foreach (var point in points.OrderBy(point => point.Cost))
        {
            var isDominated = false;
            for (var i = 0; i < frontier.Count && !isDominated; i++)
            {
                isDominated = frontier[i].Dominates(point);
            }

            if (!isDominated || Array.Exists(kept, point.Is))
            {
                frontier.Add(point);
            }
        }

        return [.. frontier];
    }
}
