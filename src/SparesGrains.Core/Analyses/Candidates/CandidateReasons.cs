using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing;
using static SparesGrains.Core.Phrases;

namespace SparesGrains.Core.Analyses.Candidates;

/// <summary>Why printing would pay or not, in a planner's words.</summary>
internal static class CandidateReasons
{
    /// <summary>A cause that moves the part's yearly cost by less than this share of the largest one is not named.</summary>
    private const double WorthNaming = 0.2;

    public static string NotOpen(StockPointModel part) =>
        part.IsPinned ? "It is pinned to its present source."
        : part.Facts.Demand.UnitsPerYear == 0 ? "It has no demand."
        : "Its stock lasts to the end of the horizon, so a printed unit would never be needed.";

    public static string MissesTarget(PartFacts part) =>
        part.MayStockPrinted
            ? "A bureau could not meet its service target."
            : "Printed units may not be stocked, and without stock it would miss its service target.";

    /// <param name="printed">At today's price.</param>
    public static string Of(StockPointModel part, OptionPlan plan, Comparison printed)
    {
        var (facts, bureau) = (part.Facts, printed.Plan);
        if (facts.Demand.UnitsPerYear == 0 && printed.Extra >= 0)
        {
            return "It has no demand.";
        }

        var causes = plan.FinalOrder is null ? Causes(part, plan, printed) : [Discontinued(plan, bureau)];
        return string.Join(' ', causes.Append(printed.Extra < 0 ? Start(facts) : null).OfType<string>());
    }

    private static string Discontinued(OptionPlan plan, OptionPlan bureau)
    {
        var (before, after) = (plan.Choice.OrderQuantity, bureau.Choice.OrderQuantity);
        var effect =
            bureau.FinalOrder is null
                ? (before > 0 ? $"a bureau would replace the final order of {Number(before)}" : "a bureau would take over")
            : after < before ? $"a bureau to fall back on would cut the final order from {Number(before)} to {Number(after)}"
            : "a bureau would take over if the last units run out";
        return $"{plan.Choice.Source} has discontinued it: {effect}. Above the target price a bureau can still be worth having as a fallback.";
    }

    /// <summary>Those that pull the way that the total does, largest first.</summary>
    private static IEnumerable<string> Causes(StockPointModel part, OptionPlan plan, Comparison printed)
    {
        var (bureau, currency) = (printed.Plan, part.Inputs.Settings.Currency);
        var (was, now) = (plan.Cost, bureau.Cost);
        var failures = printed.Policy.Table.Supply.UnitsPerYear - (part.SupplyOf(plan.Choice)?.UnitsPerYear ?? 0);
        var leftover = was.Purchase - (plan.UnitCost * (part.SupplyOf(plan.Choice)?.UnitsPerYear ?? 0));
        var sign = printed.Extra < 0 ? 1 : -1;
        (double Gain, Func<string> Text)[] causes =
        [
            (was.Holding - now.Holding + leftover, () => Stock(part, plan, bureau)),
            (was.Lateness - now.Lateness, () => sign > 0 ? "Requests would wait less." : "Requests would wait longer."),
            (was.Ordering - now.Ordering, () =>
                sign > 0
                    ? "Orders would cost less."
                    : $"Ordering each unit by itself would cost {Money(now.Ordering - was.Ordering, currency)} a year more."
            ),
            (-now.Development, () => $"The development costs {Money(now.Development, currency)} a year over the time that is left."),
            (-failures * bureau.UnitCost, () => $"Printed units are assumed to fail {(sign > 0 ? "less" : "more")} often."),
            (bureau.AnnualCost - plan.AnnualCost - printed.Extra, () => Shared(part.Facts, isBetter: sign > 0)),
            ((plan.UnitCost - bureau.UnitCost) * part.Facts.Demand.UnitsPerYear, () =>
                $"The plan buys it for {Price(plan.UnitCost, currency)}, not at today's price."
            ),
        ];
        var largest = causes.Max(cause => sign * cause.Gain);
        return Math.Abs(printed.Extra) < 0.005
            ? ["Printing would change its cost by next to nothing."]
            : causes
                .Where(cause => sign * cause.Gain >= WorthNaming * largest)
                .OrderBy(cause => -sign * cause.Gain)
                .Select(cause => cause.Text());
    }

    private static string Stock(StockPointModel part, OptionPlan plan, OptionPlan bureau)
    {
        static string Units(double units) => Number(Math.Round(units, units < 10 ? 1 : 0));
        var stock = $"{Units(plan.AverageOnHand)} to {Units(bureau.AverageOnHand)}";
        var (quantity, years) = (plan.Choice.OrderQuantity, part.Facts.YearsToUse(plan.Choice.OrderQuantity));
        var leadTime =
            $"A lead time of {Count((long)Math.Round(bureau.LeadTimeDays), "day")} instead of {Number(Math.Round(plan.LeadTimeDays))}";
        if (bureau.AverageOnHand > plan.AverageOnHand)
        {
            return bureau.LeadTimeDays > plan.LeadTimeDays
                ? $"{leadTime} raises the mean stock from {stock}."
                : $"Its mean stock would rise from {stock}.";
        }

        // Half a batch is the cycle stock. A minimum order is named where that is most of what goes.
        var isForced = quantity > 1 && part.SupplyOf(plan.Choice)?.Orderable(1) == quantity;
        if (isForced && quantity - 1 > plan.AverageOnHand - bureau.AverageOnHand)
        {
            var lasts = years > part.Facts.HorizonYears ? "is more than will ever be used" : $"lasts {Time(years)}";
            return $"The minimum order of {Number(quantity)} {lasts}. Printing one at a time cuts the mean stock from {stock}.";
        }

        return (bureau.LeadTimeDays < plan.LeadTimeDays, quantity > 1) switch
        {
            (true, true) => $"{leadTime}, and no batches of {Number(quantity)}, cut the mean stock from {stock}.",
            (true, false) => $"{leadTime} cuts the mean stock from {stock}.",
            (false, true) => $"Single units instead of batches of {Number(quantity)} cut the mean stock from {stock}.",
            _ => $"Its mean stock would fall from {stock}.",
        };
    }

    private static string Shared(PartFacts part, bool isBetter)
    {
        var names = part
            .Inputs.Uses.Select(use => use.Lru)
            .Distinct(Ids.Comparer)
            .Concat(part.Group is { } group ? [$"group {group.Id}"] : []);
        return $"The other parts of {List([.. names], 3)} would then need {(isBetter ? "less" : "more")} stock.";
    }

    private static string? Start(PartFacts part) =>
        part.YearsToUse(part.Stock.Usable) is >= 0.5 and var years && double.IsFinite(years)
            ? $"Its stock lasts about {Time(years)}, and the saving starts then."
            : null;
}
