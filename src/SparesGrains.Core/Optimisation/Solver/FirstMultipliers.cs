using SparesGrains.Core.Optimisation.ServiceLevels;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Optimisation.Solver;

/// <summary>The multipliers that a search starts from: those of the plan in force, or else a guess.</summary>
internal static class FirstMultipliers
{
    public static void Set(Block block, PresentPlan present)
    {
        var holdingCosts = block.Parts.ToDictionary(part => part.Variable, part => part.Outline.MarginalHoldingCost);
        foreach (var constraint in block.ServiceLevels.OfRepairs)
        {
            var known = present.Multipliers.GetValueOrDefault(constraint.Lru.Lru.Id);
            constraint.SetMultiplier(
                known?.Length == constraint.Lru.Targets.Length
                    ? known[Array.IndexOf(constraint.Lru.Targets, constraint.Target)]
                    : GuessForRepairs(constraint, holdingCosts)
            );
        }

        foreach (var constraint in block.ServiceLevels.OfGroups)
        {
            var known = present.Groups.GetValueOrDefault(constraint.Group.Id)?.ShortageCost;
            constraint.SetMultiplier(known > 0 ? known.Value * constraint.Demand : GuessForGroup(constraint, holdingCosts));
        }
    }

    /// <summary>
    /// One more request's stock cuts a slow mover's lateness to about a seventh, e to the power of -2. So at the optimum each part's
    /// lateness is worth about half the cost of that stock, and the budget is worth the sum. A shared part's cost is split.
    /// </summary>
    private static double GuessForRepairs(ServiceConstraint constraint, Dictionary<PartVariable, double> holdingCosts)
    {
        var allowed = Math.Max(constraint.Allowed, PartFacts.NearlyNever);
        var holding = constraint.Coefficients.Sum(one =>
            holdingCosts[one.Part] * Math.Min(1, one.TotalWeight / allowed) / one.Part.Coefficients.Count
        );
        return holding / 2 / allowed;
    }

    /// <summary>
    /// Were each part's shortfall to fall by a factor of e with one more request's stock, its best use of the budget would be the cost of
    /// that stock over the multiplier. It can use no more than its weight, which the dearest parts reach by holding no stock.
    /// </summary>
    private static double GuessForGroup(ServiceConstraint constraint, Dictionary<PartVariable, double> holdingCosts)
    {
        var (budget, holding) = (
            Math.Max(constraint.Allowed, PartFacts.NearlyNever),
            constraint.Coefficients.Sum(one => holdingCosts[one.Part])
        );
        foreach (var dearest in constraint.Coefficients.OrderByDescending(one => holdingCosts[one.Part] / one.TotalWeight))
        {
            if (holdingCosts[dearest.Part] * budget <= dearest.TotalWeight * holding || dearest.TotalWeight >= budget)
            {
                break;
            }

            (budget, holding) = (budget - dearest.TotalWeight, holding - holdingCosts[dearest.Part]);
        }

        return Math.Max(0, holding) / budget;
    }
}
