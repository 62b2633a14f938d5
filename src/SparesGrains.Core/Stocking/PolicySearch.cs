namespace SparesGrains.Core.Stocking;

/// <summary>
/// Finds the cheapest (R, Q) that meets a goal, by branch and bound over boxes of policies. The cost that depends on the policy is
/// <c>h (R + Q / 2) + (K m + the sum of the window's penalties) / Q</c>. The search needs only that penalties fall as the position
/// rises, so it is exact for lumpy demand too, where the cost has many local minima.
/// </summary>
internal struct PolicySearch
{
    /// <summary>Of equally cheap policies, this much cost a unit picks the one with the least stock.</summary>
    public const double LeastHoldingCost = 1e-9;

    private readonly PositionTable table;
    private readonly Goal goal;
    private readonly double holding;
    private readonly double ordering;
    private readonly int least;
    private readonly int step;
    private double lowestCost = double.PositiveInfinity;
    private Policy? best;

    private PolicySearch(PositionTable table, Goal goal, PolicyRange range, double holding, double ordering) =>
        (this.table, this.goal, this.holding, this.ordering, least, step) = (
            table,
            goal,
            Math.Max(holding, LeastHoldingCost),
            ordering,
            range.LeastQuantity,
            range.Step
        );

    /// <param name="holding">The yearly cost of one unit on hand.</param>
    /// <param name="ordering">The yearly order cost at Q = 1.</param>
    public static Policy? Best(PositionTable table, Goal goal, PolicyRange range, double holding, double ordering)
    {
        var search = new PolicySearch(table, goal, range, holding, ordering);
        var highest = Math.Clamp(table.Length - 1, range.LowestPoint, range.HighestPoint);
        search.Explore(range.LowestPoint, highest, 0, (range.MostQuantity - range.LeastQuantity) / range.Step);
        return search.best;
    }

    /// <summary>Searches the reorder points from low to high, with the quantities from the first to the last step.</summary>
    private void Explore(int low, int high, int first, int last)
    {
        // The highest reorder point gives the best service, so what fails there fails in the whole box.
        first = FirstThatMeetsGoal(high, first, last);
        if (first > last)
        {
            return;
        }

        // No policy in the box costs less than h low + h Q / 2 + fixedCost / Q, which is below the best only between two roots.
        var fixedCost = ordering + Penalties(high, Quantity(first));
        var room = lowestCost - (holding * low);
        if (double.IsFinite(room))
        {
            var discriminant = (room * room) - (2 * holding * fixedCost);
            if (room <= 0 || discriminant <= 0)
            {
                return;
            }

            var sum = room + Math.Sqrt(discriminant);
            first = (int)Math.Clamp(Math.Ceiling(((2 * fixedCost / sum) - least) / step), first, last + 1.0);
            last = (int)Math.Clamp(Math.Floor(((sum / holding) - least) / step), -1, last);
            if (first > last)
            {
                return;
            }
        }

        var middle = (int)Math.Clamp(Math.Round((Math.Sqrt(2 * fixedCost / holding) - least) / step), first, last);
        var quantity = Quantity(middle);
        var exact = ordering + Penalties(high, quantity);
        var cost = (holding * (high + (quantity / 2.0))) + (exact / quantity);
        if (cost < lowestCost)
        {
            (lowestCost, best) = (cost, new Policy(high, quantity));
        }

        // Split the side that leaves the bound further from the truth.
        if (low < high && (first == last || holding * (high - low) * quantity >= exact - fixedCost))
        {
            var half = low + ((high - low) / 2);
            Explore(low, half, first, last);
            Explore(half + 1, high, first, last);
        }
        else if (low < high)
        {
            var half = first + (Math.Max(0, middle - first - 1) / 2);
            Explore(low, high, half + 1, last);
            Explore(low, high, first, half);
        }
        else
        {
            Explore(low, high, middle + 1, last);
            Explore(low, high, first, middle - 1);
        }
    }

    private readonly int FirstThatMeetsGoal(int reorderPoint, int first, int last)
    {
        if (first > last || Meets(reorderPoint, first))
        {
            return first;
        }

        if (!Meets(reorderPoint, last))
        {
            return last + 1;
        }

        while (last - first > 1)
        {
            var half = first + ((last - first) / 2);
            (first, last) = Meets(reorderPoint, half) ? (first, half) : (half, last);
        }

        return last;
    }

    private readonly bool Meets(int reorderPoint, int steps) => goal.IsMetBy(table, new(reorderPoint + 1, Quantity(steps)));

    private readonly int Quantity(int steps) => least + (steps * step);

    private readonly double Penalties(int reorderPoint, int quantity) =>
        (holding * PositionTable.Sum(table[Figure.Surplus], reorderPoint + 1, quantity))
        + PositionTable.Sum(table[Figure.LateCost], reorderPoint + 1, quantity)
        + (quantity * goal.PriceOfLateness(table, new(reorderPoint + 1, quantity)));
}
