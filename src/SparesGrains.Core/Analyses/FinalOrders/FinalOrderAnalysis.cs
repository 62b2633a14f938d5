using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing;
using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;
using SparesGrains.Core.Units;
using static SparesGrains.Core.Phrases;

namespace SparesGrains.Core.Analyses.FinalOrders;

/// <summary>The planner's last-time buy, with what a smaller or a larger order would risk and cost.</summary>
internal static class FinalOrderAnalysis
{
    /// <summary>A run-out that is likelier than this needs a warning where nothing can take over.</summary>
    private const double LowRisk = 0.05;

    private static readonly double[] Risks = [0.75, 0.5, 0.25, 0.1, LowRisk, 0.01];

    public static Outcome<FinalOrderResult> Run(PartCase part)
    {
        if (part.HasSites is { } hasSites)
        {
            return hasSites;
        }

        var (plan, model) = (part.Plan, new StockPointModel(part.Inputs));
        if (plan.Options.FirstOrDefault(option => option.FinalOrder is not null) is not { } best)
        {
            return new NotApplicable(WhyNone(model.Facts));
        }

        var alternatives = plan.Options.Where(option => option.FinalOrder is null).ToList();
        var (facts, decision) = (model.Facts, plan.Options[0]);
        var result = new FinalOrderResult
        {
            Sku = part.Sku,
            Supplier = best.Choice.Source,
            HorizonYears = facts.HorizonYears,
            OnHand = facts.Stock.Usable,
            ExpectedDemand = model.SupplyOf(best.Choice)!.UnitsPerYear * facts.HorizonYears,
            Decision = decision.Choice,
            Order = SizeOf(best),
            Fallback = best.FinalOrder!.Fallback,
            Sizes =
            [
                .. AtRisks(model, best.Choice, part.Held)
                    .Prepend(best)
                    .Select(SizeOf)
                    .DistinctBy(size => size.Quantity)
                    .OrderBy(size => size.Quantity),
            ],
            Alternatives = alternatives,
            Notes = [.. Notes(part, facts, best, alternatives)],
            Conclusion = "",
        };
        return result with { Conclusion = Conclude(result, decision, plan.Pinned, part.Currency) };
    }

    private static string WhyNone(PartFacts part) =>
        part.Quotes.FirstOrDefault(quote => quote.IsDiscontinued && !quote.IsAm) is not null
            ? $"The demand for {part.Part.Sku} up to the horizon is too high to size a final order: plan it in packs, or shorten horizon_years."
        : part.Quotes.Any(quote => quote.IsDiscontinued)
            ? $"A final order of printed {part.Part.Sku} needs am_qualified and may_stock_printed both to be yes."
        : $"No valid offer for {part.Part.Sku} is discontinued: set discontinued to yes on the offer that ends.";

    /// <summary>For each risk of running out, the least order within it. Each price break is a supply of its own.</summary>
    private static IEnumerable<OptionPlan> AtRisks(StockPointModel model, Choice best, ShadowPrices prices)
    {
        var tables = model
            .Supplies.Where(supply => supply.Option == SupplyOption.LastTimeBuy && Ids.Same(supply.Source, best.Source))
            .Where(supply => !supply.Range.IsEmpty)
            .OrderBy(supply => supply.Range.LeastQuantity)
            .Select(supply => supply.Tabulate(prices, Detail.Part))
            .OfType<PolicyTable>()
            .ToList();
        var orders = tables.SelectMany(table => table.Policies(table.Supply.Range), (table, policy) => (Table: table, Policy: policy));
        return Risks
            .SelectMany(risk =>
                orders.Where(one => one.Table.Positions.Mean(Figure.RunOut, one.Table.WindowOf(one.Policy)) <= risk).Take(1)
            )
            .Select(one => PartReport.Describe(one.Table, one.Policy, prices, model.Facts.GoalOf(prices)));
    }

    private static FinalOrderSize SizeOf(OptionPlan plan) =>
        new(
            plan.Choice.OrderQuantity,
            plan.Choice.OrderQuantity * plan.UnitCost,
            plan.FinalOrder!.RunOutProbability,
            plan.FinalOrder.ExpectedLeftover,
            plan.FillRate,
            plan.LifecycleCost,
            plan.Obstacle
        );

    private static IEnumerable<string> Notes(PartCase part, PartFacts facts, OptionPlan best, List<OptionPlan> alternatives)
    {
        yield return best.FinalOrder!.Fallback is { } fallback
            ? $"After a run-out {fallback.Name()} takes over at once. Any development is paid only then."
            : "Nothing else supplies the part, so after a run-out demand waits until the horizon.";
        if (!alternatives.Exists(option => option.Choice.Option.IsAm()))
        {
            yield return "There is no AM option to compare with: add an offer with process am, or a build.";
        }

        yield return facts.Part.OnHand switch
        {
            null => "No stock on hand is given, so the shelf starts empty.",
            0 => "The shelf starts empty.",
            _ => "The stock on hand is costed at the supplier's price without a break, so that the options compare fairly.",
        };
        if (facts.Stock is { OnOrder: > 0 } or { Reserved: > 0 })
        {
            yield return "Units on order count as on hand, and reserved ones do not.";
        }

        if (facts.Demand.UnitsPerYear * Duration.FromDays(best.LeadTimeDays).Years > facts.Stock.Available && best.Choice.OrderQuantity > 0)
        {
            yield return $"The order counts as stock from today, but the shelf may be empty within the {Number(best.LeadTimeDays)} days that it takes.";
        }

        if (facts.Part.Horizon is null && part.Inputs.Settings.Horizon is null)
        {
            yield return $"No horizon is given, so it is {Number(facts.HorizonYears)} years. The order grows with it, so check it first.";
        }

        if (part.Outlook.Count > 0)
        {
            yield return "Demand stays at today's rate here: the outlook is not used.";
        }
    }

    private static string Conclude(FinalOrderResult result, OptionPlan decision, bool isPinned, string? currency)
    {
        var (order, span) = (result.Order, $"over {Number(result.HorizonYears)} years");
        string Against(double more) => $"{Money(Math.Abs(more), currency)} {(more < 0 ? "less" : "more")} {span}";
        if (decision.FinalOrder is null)
        {
            var why =
                isPinned ? "The part is pinned to another source."
                : order.Obstacle is { } obstacle ? $"No final order will do: {Clause(obstacle)}."
                : $"The best final order, of {Count(order.Quantity, "unit")}, would cost {Against(order.LifecycleCost - decision.LifecycleCost)}.";
            return $"{why} Place no final order for {result.Sku}, and use {decision.Choice.Name()}.";
        }

        var rival = result.Alternatives.FirstOrDefault(option => option.Obstacle is null) is { } other
            ? $"Moving to {other.Choice.Name()} today would cost {Against(other.LifecycleCost - order.LifecycleCost)}. "
            : "";
        var missed = order.Obstacle is { } unmet ? $"{unmet} " : "";
        var action =
            order.Quantity == 0
                ? $"Place no final order for {result.Sku}, and use up the {Count(result.OnHand, "unit")} on hand"
                : $"Order {Count(order.Quantity, "unit")} of {result.Sku} from {result.Supplier}, for {Money(order.Outlay, currency)}";
        var safer =
            result.Fallback is null && order.RunOutProbability > LowRisk
                ? result.Sizes.FirstOrDefault(size => size.RunOutProbability <= LowRisk)
                : null;
        var warning = safer is null
            ? ""
            : " Nothing can supply the part after a run-out, and its targets hold only as averages up to the horizon: to cut the risk to "
                + $"{Percent(safer.RunOutProbability)}, order {Number(safer.Quantity)} instead, for {Money(safer.Outlay, currency)}.";
        return $"{rival}{missed}{action}: the chance of running out is then {Percent(order.RunOutProbability, 2)}, "
            + $"and the expected leftover is {Number(Math.Round(order.ExpectedLeftover, 1))}.{warning}";
    }
}
