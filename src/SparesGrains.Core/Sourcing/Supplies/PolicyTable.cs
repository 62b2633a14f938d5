using SparesGrains.Core.Planning;
using SparesGrains.Core.Stocking;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Sourcing.Supplies;

/// <param name="Development">A year.</param>
/// <param name="RushPremium">What a rushed unit costs on top of the unit cost.</param>
internal readonly record struct Charges(double UnitCost, double OrderCost, double Development, double RushPremium = 0);

/// <summary>The cost and service of every policy from one source. It holds the one cost function that all options share.</summary>
internal class PolicyTable(Supply supply, PositionTable positions, Charges charges, double leadYears, Method method)
{
    public Supply Supply => supply;

    public PositionTable Positions => positions;

    public double UnitCost => charges.UnitCost;

    /// <summary>The yearly cost of one unit on hand.</summary>
    public double HoldingCost => supply.Part.HoldingRate * charges.UnitCost;

    public virtual Method MethodOf(Policy policy) => policy.UpToMax && !supply.IsExactUpToMax ? Method.Approximate : method;

    /// <summary>A part that has no demand and no stock never orders its batch.</summary>
    public virtual Window WindowOf(Policy policy) =>
        new(
            policy.ReorderPoint + 1,
            supply.UnitsPerYear == 0 && policy.ReorderPoint < 0 ? 1 : policy.Quantity,
            policy.UpToMax ? supply.CycleOf(policy.Quantity) : null
        );

    public virtual double OnHand(Policy policy) => positions.OnHand(WindowOf(policy));

    public virtual CostBreakdown Cost(Policy policy)
    {
        var (cost, leftover) = (RunningCost(policy), LeftoverCost(policy));
        return cost with { Purchase = cost.Purchase + leftover.Purchase, Ordering = cost.Ordering + leftover.Ordering };
    }

    /// <summary>
    /// A batch that is larger than the demand over the horizon is paid in full. This is the yearly cost of the units that are never
    /// used: their price less salvage, and their share of the order cost. A part with no demand never orders, and one that is
    /// ordered one for one has no batch.
    /// </summary>
    public (double Purchase, double Ordering) LeftoverCost(Policy policy)
    {
        var part = supply.Part;
        var leftover = policy.Quantity - (supply.UnitsPerYear * part.HorizonYears);
        if (leftover <= 0 || policy.Quantity == 1 || supply.UnitsPerYear == 0)
        {
            return (0, 0);
        }

        var lostPerUnit = charges.UnitCost * (1 - (part.Part.SalvageRate ?? 0));
        return (lostPerUnit * leftover / part.HorizonYears, charges.OrderCost * leftover / policy.Quantity / part.HorizonYears);
    }

    /// <summary>The cost of the units that are used, of the stock and of waiting: all but that of the leftover.</summary>
    public virtual CostBreakdown RunningCost(Policy policy) =>
        new(
            charges.UnitCost * supply.UnitsPerYear,
            charges.OrderCost * (WindowOf(policy).Cycle?.OrdersPerYear ?? OrdersPerYear(policy.Quantity)),
            HoldingCost * OnHand(policy),
            positions.Mean(Figure.LateCost, WindowOf(policy)),
            charges.RushPremium == 0 ? 0 : charges.RushPremium * supply.UnitsPerYear * positions.Mean(Figure.Diverted, WindowOf(policy)),
            charges.Development
        );

    /// <summary>The cost with the goal's price of lateness.</summary>
    public double PricedCost(Policy policy, Goal goal) => Cost(policy).Total + goal.PriceOfLateness(positions, WindowOf(policy));

    /// <summary>A need's chance of getting the part late. It is 0 only where no demand ahead of it could make it so.</summary>
    public double Late(int need, Policy policy) =>
        positions[need, NeedFigure.Late] is null
            ? 0
            : Math.Max(Share(positions.Mean(need, NeedFigure.Late, WindowOf(policy))), positions.Pipeline > 0 ? 1e-13 : 0);

    public Choice ChoiceOf(Policy policy) =>
        new(supply.Option, supply.Source, policy.ReorderPoint, policy.Quantity) { OrdersUpToMax = policy.UpToMax };

    /// <summary>The policy of the least priced cost that meets the goal, if any does.</summary>
    /// <remarks>The search need not know the leftover: a range that reaches past the horizon's demand has only one quantity.</remarks>
    public virtual Policy? Best(Goal goal, PolicyRange range) =>
        (positions.Falls || range.LeastQuantity < range.MostQuantity) && supply.UnitsPerYear > 0 && !range.UpToMax
            ? PolicySearch.Best(positions, goal, range, HoldingCost, charges.OrderCost * supply.UnitsPerYear)
            : Scan(goal, range);

    /// <summary>The best policy, and the goal that it meets: the caps go if no policy can meet them, and then the part's targets.</summary>
    public (Policy Policy, Goal Goal) BestEffort(Goal goal, PolicyRange range)
    {
        if (Best(goal, range) is { } best)
        {
            return (best, goal);
        }

        return goal.AndEasier()
            .Skip(1)
            .Select(easier => (Policy: Best(easier, range), Goal: easier))
            .Where(attempt => attempt.Policy is not null)
            .Select(attempt => (attempt.Policy!.Value, attempt.Goal))
            .First();
    }

    /// <summary>Policies from no stock up to the stock past which nothing improves, at the least quantity.</summary>
    public virtual IEnumerable<Policy> Policies(PolicyRange range)
    {
        for (var point = range.LowestPoint; point <= Math.Clamp(positions.Length - 1, range.LowestPoint, range.HighestPoint); point++)
        {
            yield return new(point, range.LeastQuantity, range.UpToMax);
        }
    }

    /// <summary>Whether the policy is one of those that a search of the range may give.</summary>
    public virtual bool IsOpen(Policy policy, PolicyRange range) => range.Contains(policy);

    /// <summary>The policy with so many steps more stock, or less. Null outside the range.</summary>
    public virtual Policy? Moved(Policy policy, int steps, PolicyRange range) =>
        policy.ReorderPoint + steps is var point && point >= range.LowestPoint && point <= range.HighestPoint
            ? policy with
            {
                ReorderPoint = point,
            }
            : null;

    public virtual OptionPlan Describe(Policy policy)
    {
        var (window, cost, part) = (WindowOf(policy), Cost(policy), supply.Part);
        return new OptionPlan
        {
            Choice = ChoiceOf(policy),
            FillRate = 1 - Share(positions.Mean(Figure.Shortfall, window)),
            GroupFillRate = part.Group is null ? null : 1 - Late(positions.Needs - 1, policy),
            OnTimeRate = 1 - Share(positions.Mean(Figure.Overdue, window)),
            Backorders = positions.Mean(Figure.Backorders, window),
            AverageOnHand = OnHand(policy),
            UnitCost = charges.UnitCost,
            LeadTimeDays = Duration.FromYears(leadYears).Days,
            Cost = cost,
            LifecycleCost = (part.HorizonYears * cost.Total) - ((part.HorizonYears - part.DevelopmentYears) * cost.Development),
            SafetyStock = Math.Max(0, policy.ReorderPoint - positions.Pipeline),
            Method = MethodOf(policy),
        };
    }

    protected virtual double OrdersPerYear(int quantity) => supply.UnitsPerYear / quantity;

    /// <summary>For sources whose figures do not all fall as the stock rises. They have no choice of quantity.</summary>
    protected Policy? Scan(Goal goal, PolicyRange range)
    {
        var (best, lowest) = ((Policy?)null, double.PositiveInfinity);
        foreach (var policy in Policies(range))
        {
            var window = WindowOf(policy);
            if (HoldingCost * (window.First - positions.Pipeline) > lowest - supply.FloorCost)
            {
                break;
            }

            if (
                goal.IsMetBy(positions, window)
                && PricedCost(policy, goal) + (PolicySearch.LeastHoldingCost * window.First) is var cost
                && cost < lowest
            )
            {
                (best, lowest) = (policy, cost);
            }
        }

        return best;
    }

    /// <summary>A share that is 1 but for rounding is 1: with no stock, the fill rate is exactly 0.</summary>
    private static double Share(double value) => value > 1 - 1e-11 ? 1 : value;
}
