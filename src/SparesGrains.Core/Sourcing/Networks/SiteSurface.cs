using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing.Networks;

/// <summary>
/// A site's figures for each of its reorder points, summed over the depot's positions. Those are uniform under (R, Q), so the figure under
/// any policy of the depot is a difference of two sums.
/// </summary>
internal sealed class SiteSurface
{
    /// <summary>More stock than brings every figure below this changes no choice.</summary>
    private const double Negligible = 1e-9;

    private readonly int[] points;
    private readonly double holdingCost;
    private readonly double[] onHand;
    private readonly double[]? shortfall;
    private readonly double[]? backorders;
    private readonly double[]? lateCost;
    private readonly double[]?[] late;

    /// <param name="tables">The site's, for each block of the grid.</param>
    public SiteSurface(PolicyTable[] tables, DepotGrid grid, PolicyRange range)
    {
        var (worst, part) = (tables[0].Positions, tables[0].Supply.Part);
        (points, holdingCost) = (
            PointsOf(worst, range, part.Demand.MeanPlace),
            Math.Max(tables[0].HoldingCost, PolicySearch.LeastHoldingCost)
        );
        var quantity = range.LeastQuantity;
        double[] Sums(Func<PositionTable, double[]?> column, bool isOnHand = false)
        {
            var sums = new double[(tables.Length + 1) * points.Length];
            for (var block = 0; block < tables.Length; block++)
            {
                var (table, width, row) = (tables[block].Positions, grid.Width(block), block * points.Length);
                var figures = column(table);
                for (var at = 0; at < points.Length; at++)
                {
                    var figure = PositionTable.Sum(figures, points[at] + 1, quantity) / quantity;
                    figure += isOnHand ? points[at] + ((quantity + 1) / 2.0) - table.Pipeline : 0;
                    sums[row + points.Length + at] = sums[row + at] + (width * figure);
                }
            }

            return sums;
        }

        double[]? SumsIf(bool isNeeded, Func<PositionTable, double[]?> column) =>
            isNeeded && column(worst) is not null ? Sums(column) : null;
        onHand = Sums(table => table[Figure.Surplus], isOnHand: true);
        shortfall = SumsIf(part.FillRateTarget > 0, table => table[Figure.Shortfall]);
        backorders = SumsIf(part.Part.BackorderLimit is not null, table => table[Figure.Backorders]);
        lateCost = SumsIf(true, table => table[Figure.LateCost]);
        late = [.. Enumerable.Range(0, worst.Needs).Select(need => SumsIf(true, table => table[need, NeedFigure.Late]))];
    }

    /// <summary>
    /// A cost of holding and lateness that the site cannot beat under any depot policy between two. Less at the depot means less on its
    /// shelf, and more lateness. For one policy it is the least cost. Infinite where it cannot meet the goal.
    /// </summary>
    public double LeastCost(Goal goal, in GridWindow leanest, in GridWindow fullest)
    {
        var (first, last) = (0, points.Length);
        while (first < last)
        {
            var middle = (first + last) / 2;
            (first, last) = Meets(goal, fullest, middle) ? (first, middle) : (middle + 1, last);
        }

        var least = double.PositiveInfinity;
        for (var at = first; at < points.Length && holdingCost * leanest.Mean(onHand, points.Length, at) is var cost && cost < least; at++)
        {
            var lateness = fullest.Mean(lateCost, points.Length, at);
            for (var need = 0; need < late.Length; need++)
            {
                lateness += goal.Prices[need] * fullest.Mean(late[need], points.Length, at);
            }

            least = Math.Min(least, cost + lateness);
            if (lateness == 0)
            {
                break;
            }
        }

        return least;
    }

    /// <summary>Every reorder point while they are few. Further on, steps of about a twentieth of a standard deviation.</summary>
    private static int[] PointsOf(PositionTable worst, PolicyRange range, double meanSize)
    {
        var points = new List<int> { range.LowestPoint };
        while (points[^1] < range.HighestPoint && worst.Mean(Figure.Shortfall, new(points[^1] + 1, 1)) > Negligible)
        {
            points.Add((int)Math.Min(range.HighestPoint, points[^1] + Math.Max(1, Math.Sqrt(Math.Max(0, points[^1]) * meanSize) / 16)));
        }

        return [.. points];
    }

    private bool Meets(Goal goal, in GridWindow depot, int at)
    {
        for (var need = 0; need < goal.Caps.Length; need++)
        {
            if (goal.Caps[need] < 1 && !Goal.Within(depot.Mean(late[need], points.Length, at), goal.Caps[need]))
            {
                return false;
            }
        }

        return (goal.Shortfall >= 1 || Goal.Within(depot.Mean(shortfall, points.Length, at), goal.Shortfall))
            && Goal.Within(depot.Mean(backorders, points.Length, at), goal.Backorders);
    }
}
