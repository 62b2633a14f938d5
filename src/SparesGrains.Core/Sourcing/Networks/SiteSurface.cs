using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing.Networks;

/// <summary>A site's least cost under any weights of its depot's <see cref="DepotStates"/>.</summary>
/// <param name="tables">The site's, for each state.</param>
internal sealed class SiteSurface(PositionTable[] tables, PolicyRange range, double holdingCost, double meanSize)
{
    private readonly int highest = Math.Clamp(tables.Max(table => table.Length), range.LowestPoint, range.HighestPoint);

    /// <summary>The answer of the last search, near which the next one lies.</summary>
    private int lastFirst = range.LowestPoint;

    /// <summary>
    /// A cost of holding and lateness that the site cannot beat under any depot policy between two. Less at the depot means less on its
    /// shelf, and more lateness. For one policy it is the least cost. Infinite where it cannot meet the goal.
    /// </summary>
    public double LeastCost(Goal goal, in StateWeights leanest, in StateWeights fullest)
    {
        var least = double.PositiveInfinity;
        for (
            var point = FirstThatMeets(goal, fullest);
            point <= highest && holdingCost * OnHand(leanest, point) is var holding && holding < least;
            point += StepAt(point)
        )
        {
            var lateness = Mean(fullest, Figure.LateCost, point);
            for (var need = 0; need < goal.Prices.Length; need++)
            {
                lateness += goal.Prices[need] * Late(fullest, need, point);
            }

            least = Math.Min(least, holding + lateness);
            if (lateness == 0)
            {
                break;
            }
        }

        return least;
    }

    /// <summary>Every reorder point while they are few. Further on, about a sixteenth of a standard deviation.</summary>
    private int StepAt(int point) => (int)Math.Max(1, Math.Sqrt(Math.Max(0, point) * meanSize) / 16);

    /// <summary>The least reorder point that meets the goal, or one above the highest. Steps double until they pass it, and then it bisects.</summary>
    private int FirstThatMeets(Goal goal, in StateWeights depot)
    {
        var (low, high, probe) = (range.LowestPoint, highest, lastFirst);
        for (var step = 1L; low <= high; step = Math.Min(2 * step, highest + 2L))
        {
            probe = probe >= low && probe <= high ? probe : low + ((high - low) / 2);
            (low, high, probe) = Meets(goal, depot, probe) ? (low, probe - 1, (int)(probe - step)) : (probe + 1, high, (int)(probe + step));
        }

        return lastFirst = low;
    }

    private bool Meets(Goal goal, in StateWeights depot, int point)
    {
        for (var need = 0; need < goal.Caps.Length; need++)
        {
            if (goal.Caps[need] < 1 && !Goal.Within(Late(depot, need, point), goal.Caps[need]))
            {
                return false;
            }
        }

        return (goal.Shortfall >= 1 || Goal.Within(Mean(depot, Figure.Shortfall, point), goal.Shortfall))
            && (double.IsInfinity(goal.Backorders) || Goal.Within(Mean(depot, Figure.Backorders, point), goal.Backorders));
    }

    private double OnHand(in StateWeights depot, int point)
    {
        var (pipeline, quantity) = (0.0, range.LeastQuantity);
        for (var state = 0; state < depot.Weights.Length; state++)
        {
            pipeline += depot.Weights[state] * tables[depot.First + state].Pipeline;
        }

        return point + ((quantity + 1) / 2.0) - pipeline + Mean(depot, Figure.Surplus, point);
    }

    private double Late(in StateWeights depot, int need, int point) => Mean(depot, PositionTable.FigureOf(need, NeedFigure.Late), point);

    private double Mean(in StateWeights depot, Figure figure, int point)
    {
        var (sum, quantity) = (0.0, range.LeastQuantity);
        for (var state = 0; state < depot.Weights.Length; state++)
        {
            sum += depot.Weights[state] * PositionTable.Sum(tables[depot.First + state][figure], point + 1, quantity);
        }

        return sum / quantity;
    }
}
