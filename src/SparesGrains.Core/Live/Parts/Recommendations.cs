using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing;
using SparesGrains.Core.Sourcing.Networks;
using SparesGrains.Core.Sourcing.Shelves;

namespace SparesGrains.Core.Live.Parts;

/// <summary>Tells planners where a part's plan differs from current practice, and why.</summary>
internal static class Recommendations
{
    /// <summary>The part with its recommendation and its status. Where that is dismissed, its actions follow today's policy.</summary>
    public static PartNode Renewed(PartNode part, Lazy<PartModel> model)
    {
        var stated = Array.Exists(part.Inputs.Places, place => CurrentPractice.IsStatedFor(place.Part));
        if (
            part.Plan.Plan is not { } plan
            || (stated ? part.Plan.Current?.Choice == plan.Choice : plan.Choice.SameSource(part.FirstChoice))
        )
        {
            var isAccepted = part is { Plan.Status: PlanStatus.Current, Accepted: [var last, ..] } && last.To.Choice == part.Choice;
            return part with { Recommendation = null, Plan = isAccepted ? part.Plan with { Status = PlanStatus.Accepted } : part.Plan };
        }

        var current = stated ? part.Plan.Current : PlanHistory.Staying(part, part.FirstChoice!, model);
        var advice = For(part, current, plan);
        var shown =
            !advice.Dismissed || current is null ? part.Plan
            : model.Value is StockPointModel point ? part.Plan with { Stock = StockActions.Of(point, current, current) }
            : stated ? NetworkReport.WithActions(part.Plan, model.Value.StockPoints, site => site.Current)
            : part.Plan;
        return part with
        {
            Recommendation = advice,
            Plan = shown with { Status = advice.Dismissed ? PlanStatus.Dismissed : PlanStatus.Recommended },
        };
    }

    private static Recommendation For(PartNode part, OptionPlan? current, OptionPlan plan)
    {
        var origin = part.History.FirstOrDefault(change => change.Before?.Choice != change.After?.Choice)?.Cause;
        var trigger =
            origin?.Subject is null ? null
            : Ids.Same(origin.Subject, part.Part.Sku) ? origin.Summary
            : $"{origin.Subject}: {origin.Summary}";
        var advice = Advise(current, plan, trigger is null ? "" : " now", part.Settings.Currency);
        var reason = trigger is null ? Phrases.Capitalised(advice) : $"{trigger}; {advice}";
        return new(
            part.Part.Sku,
            part.Part.Name,
            PlanBrief.Of(current),
            PlanBrief.Of(plan)!,
            current?.AnnualCost - plan.AnnualCost,
            reason,
            part.Dismissed == plan.Choice
        );
    }

    /// <summary>Why the plan beats current practice, as the end of a sentence.</summary>
    private static string Advise(OptionPlan? current, OptionPlan plan, string now, string? currency)
    {
        if (current is null)
        {
            return $"current practice is no longer on offer, and {plan.Choice.Name()} is the best that is.";
        }

        var saving = current.AnnualCost - plan.AnnualCost;
        var money = Phrases.Money(Math.Abs(saving), currency);
        var moves = !plan.Choice.SameSource(current.Choice);
        var what =
            moves ? plan.Choice.Name()
            : plan.Choice.Others is not null && Math.Abs(plan.AverageOnHand - current.AverageOnHand) < 0.5
                ? "moving stock between its stock points"
            : plan.Choice.OrderQuantity > current.Choice.OrderQuantity
            && (saving >= 0 || plan.Choice.ReorderPoint <= current.Choice.ReorderPoint)
                ? "ordering larger batches"
            : plan.AverageOnHand > current.AverageOnHand ? "holding more stock"
            : "holding less stock";
        if (saving == 0 && !moves)
        {
            return current.Obstacle is null
                ? $"{what}{now} saves nothing that can be counted before the horizon."
                : $"{what}{now} costs no more, and current practice falls short: {Phrases.Clause(current.Obstacle)}.";
        }

        var how = MostSavedOn(current.Cost, plan.Cost) switch
        {
            "purchases" when plan.UnitCost < current.UnitCost =>
                $", at {Phrases.Money(plan.UnitCost, currency)} a unit instead of {Phrases.Money(current.UnitCost, currency)}",
            var kind => moves ? $", chiefly on {kind}" : "",
        };
        return saving >= 0
                ? $"{what}{now} saves {money} a year{how}."
                    + (
                        plan.GroupFillRate is not null && plan.FillRate < current.FillRate
                            ? $" It then serves {Phrases.Percent(plan.FillRate)} of its demand from the shelf instead of {Phrases.Percent(current.FillRate)}, which other parts of its group make up for."
                            : ""
                    )
                    + (current.Obstacle is null ? "" : $" Current practice also falls short: {Phrases.Clause(current.Obstacle)}.")
            : current.Obstacle is null
                ? $"{what}{now} costs this part {money} a year more, for the sake of the repairs or the machine that it shares."
            : $"{what}{now} costs {money} a year more, but current practice falls short: {Phrases.Clause(current.Obstacle)}.";
    }

    private static string MostSavedOn(CostBreakdown before, CostBreakdown after) =>
        new[]
        {
            (Saved: before.Purchase - after.Purchase, On: "purchases"),
            (Saved: before.Ordering - after.Ordering, On: "ordering"),
            (Saved: before.Holding - after.Holding, On: "holding costs"),
            (Saved: before.Lateness - after.Lateness, On: "lateness"),
            (Saved: before.Rush - after.Rush, On: "rush orders"),
            (Saved: before.Development - after.Development, On: "development"),
        }
            .MaxBy(kind => kind.Saved)
            .On;
}
