using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Sourcing.Shelves;

/// <summary>What it takes to get from today's shelf to the plan's settled state, at mean demand.</summary>
internal static class Changeovers
{
    /// <summary>Null where the plan is current practice, or nothing says what there is today and nothing has to be developed.</summary>
    public static Changeover? Of(PartFacts part, OptionPlan? current, OptionPlan? plan)
    {
        if (plan is null || plan.Choice == current?.Choice)
        {
            return null;
        }

        // A final order is in the plan's purchases, and so is the development of what follows it.
        var isFinal = plan.Choice.Option == SupplyOption.LastTimeBuy;
        var development = isFinal ? 0 : plan.Cost.Development;
        var position =
            part.Part.OnHand is not null ? part.Stock.Units
            : current is null ? (double?)null
            : MeanPosition(part, current);
        if (position is null && development == 0)
        {
            return null;
        }

        var surplus = isFinal ? 0 : position - MeanPosition(part, plan) ?? 0;
        var movesSource = current is not null && !plan.Choice.SameSource(current.Choice) && !isFinal;
        var waitYears = part.YearsToUse(movesSource ? position!.Value : surplus);
        var changeover = new Changeover(Math.Max(0, -surplus) * plan.UnitCost, development * part.DevelopmentYears);

        // The annual cost spreads the development over the years, and here it is paid at once.
        var gain = current?.AnnualCost - plan.AnnualCost + development;
        return current?.AnnualCost > plan.AnnualCost && waitYears < part.HorizonYears
            ? changeover with
            {
                SavingStartsInYears = waitYears,
                PaybackYears = changeover.Investment / gain,
            }
            : changeover;
    }

    /// <summary>Of a part's stock points together. The saving is whole once the last of them has run its stock down.</summary>
    public static Changeover? Sum(PartFacts part, IReadOnlyList<PartPlan> points, OptionPlan? current, OptionPlan? plan)
    {
        var all = points.Select(point => point.Changeover).OfType<Changeover>().ToList();
        if (all.Count == 0 || plan is null)
        {
            return null;
        }

        var sum = new Changeover(all.Sum(one => one.StockToBuy), all.Sum(one => one.Development));
        var saves = current?.AnnualCost > plan.AnnualCost && all.Exists(one => one.SavingStartsInYears < part.HorizonYears);
        return saves
            ? sum with
            {
                SavingStartsInYears = all.Max(one => one.SavingStartsInYears),
                PaybackYears = sum.Investment / (current!.AnnualCost - plan.AnnualCost + plan.Cost.Development),
            }
            : sum;
    }

    /// <summary>The stock on hand and on order, less backorders.</summary>
    private static double MeanPosition(PartFacts part, OptionPlan policy) =>
        policy.AverageOnHand - policy.Backorders + (part.Demand.UnitsPerYear * Units.Duration.FromDays(policy.LeadTimeDays).Years);
}
