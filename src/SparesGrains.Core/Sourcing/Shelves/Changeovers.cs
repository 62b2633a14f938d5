using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Sourcing.Shelves;

/// <summary>What it takes to get from today's shelf to the plan's settled state, at mean demand.</summary>
internal static class Changeovers
{
    /// <summary>Null where the plan is current practice, or nothing says what there is today and nothing has to be developed.</summary>
    public static Changeover? Of(PartFacts part, OptionPlan? current, OptionPlan? plan) => Of([(part, current, plan)], current, plan);

    /// <summary>Of a part's stock points together. A surplus at one place is transferred to another before anything is bought.</summary>
    /// <param name="current">The whole part's, as the plan is.</param>
    public static Changeover? Of(
        IReadOnlyList<(PartFacts Facts, OptionPlan? Current, OptionPlan? Plan)> points,
        OptionPlan? current,
        OptionPlan? plan
    )
    {
        if (plan is null || plan.Choice == current?.Choice)
        {
            return null;
        }

        var steps = points.Where(point => point.Plan is not null).Select(point => StepOf(point.Facts, point.Current, point.Plan!)).ToList();
        if (steps.TrueForAll(step => step is { Surplus: null, Development: 0 }))
        {
            return null;
        }

        var surplus = steps.Sum(step => step.Surplus ?? 0);
        var yearsOfSurplus = surplus > 0 ? surplus / points.Sum(point => point.Facts.OwnUnitsPerYear) : 0;
        var waitYears = Math.Max(yearsOfSurplus, steps.Max(step => step.YearsOnOldSource));
        var changeover = new Changeover(Math.Max(0, -surplus) * plan.UnitCost, steps.Sum(step => step.Development * step.DevelopmentYears));

        // The annual cost spreads the development over the years, and here it is paid at once.
        var gain = current?.AnnualCost - plan.AnnualCost + steps.Sum(step => step.Development);
        return current?.AnnualCost > plan.AnnualCost && waitYears < points[0].Facts.HorizonYears
            ? changeover with
            {
                SavingStartsInYears = waitYears,
                PaybackYears = changeover.Investment / gain,
            }
            : changeover;
    }

    private static Step StepOf(PartFacts part, OptionPlan? current, OptionPlan plan)
    {
        var position =
            part.Part.OnHand is not null ? part.Stock.Units
            : current is null ? (double?)null
            : MeanPosition(part, current);

        // A final order is in the plan's purchases, and so is the development of what follows it.
        if (plan.Choice.Option == SupplyOption.LastTimeBuy)
        {
            return new(position is null ? null : 0, 0, 0, 0);
        }

        var movesSource = current is not null && !plan.Choice.SameSource(current.Choice);
        var years = movesSource ? part.YearsToUse(position!.Value) : 0;
        return new(position - MeanPosition(part, plan), years, plan.Cost.Development, part.DevelopmentYears);
    }

    /// <summary>The stock on hand and on order, less backorders.</summary>
    private static double MeanPosition(PartFacts part, OptionPlan policy) =>
        policy.AverageOnHand - policy.Backorders + (part.Demand.UnitsPerYear * Units.Duration.FromDays(policy.LeadTimeDays).Years);

    /// <summary>At one stock point.</summary>
    /// <param name="Surplus">Of today's position over the plan's mean. Null where today's is not known.</param>
    /// <param name="YearsOnOldSource">Until its stock is used, if its source changes.</param>
    /// <param name="Development">A year.</param>
    private readonly record struct Step(double? Surplus, double YearsOnOldSource, double Development, double DevelopmentYears);
}
