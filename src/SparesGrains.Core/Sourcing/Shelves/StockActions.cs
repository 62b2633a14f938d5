using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Sourcing.Shelves;

/// <summary>What a policy asks for now, given a part's stock.</summary>
/// <param name="current">Today's practice, if it is known. What is on hand or on order came from its source.</param>
internal sealed class StockActions(StockPointModel part, OptionPlan policy, OptionPlan? current, StockPosition stock)
{
    /// <summary>From this chance on, running out counts as likely.</summary>
    public const double Likely = 0.5;

    private readonly Choice choice = policy.Choice;

    public string Position =>
        $"{Phrases.Number(stock.OnHand)} on hand"
        + (
            stock.Inherited > 0
                ? $" plus {Phrases.Number(stock.Inherited)} from {Phrases.List([.. part.Inputs.Predecessors.Where(old => old.Stock > 0).Select(old => old.Part.Sku)])}"
                : ""
        )
        + (stock.OnOrder > 0 ? $" plus {Phrases.Number(stock.OnOrder)} on order" : "")
        + (stock.Reserved > 0 ? $" less {Phrases.Number(stock.Reserved)} reserved" : "")
        + (stock.Incoming > 0 ? $" plus {Phrases.Number(stock.Incoming)} to be transferred" : "")
        + (stock.Outgoing > 0 ? $" less {Phrases.Number(stock.Outgoing)} to send on" : "");

    /// <summary>A part with no demand and no stock never holds its batch.</summary>
    private long Highest =>
        part.Facts.Demand.UnitsPerYear == 0 && choice.ReorderPoint < 0 ? 0 : (long)choice.ReorderPoint + choice.OrderQuantity;

    /// <summary>The units on the shelf that stand above the Max, whatever becomes of those on order.</summary>
    public int Spare => choice.Option == SupplyOption.LastTimeBuy ? 0 : (int)Math.Max(0, stock.Available - Highest);

    /// <summary>The fewest units that would spare it an order.</summary>
    public long Lacking =>
        choice.Option switch
        {
            SupplyOption.LastTimeBuy => 0,
            SupplyOption.FromDepot => ToOrder(),
            _ => Math.Max(0, choice.ReorderPoint + 1 - stock.Units),
        };

    public RunOutRisk Risk => RunOutRisk.Of(part.Facts, stock, policy, part.SupplyOf(choice)!);

    /// <summary>Null where the catalog states no stock on hand.</summary>
    /// <param name="policy">Null for a part with no source, for which nothing can be ordered.</param>
    /// <param name="afterTransfers">Its stock once those are made, if it has any.</param>
    public static StockReport? Of(StockPointModel part, OptionPlan? policy, OptionPlan? current, StockPosition? afterTransfers = null)
    {
        if (part.Facts.Part.OnHand is null)
        {
            return null;
        }

        var stock = part.Facts.Stock;
        var isMeantToHoldStock = policy is null or { Choice.ReorderPoint: >= 0 } or { FinalOrder: not null };
        return new(stock.OnHand, stock.OnOrder, stock.Reserved)
        {
            IsEmpty = stock.Available < 0 || (stock.Available == 0 && isMeantToHoldStock && part.Facts.Demand.UnitsPerYear > 0),
            Actions = policy is null ? [] : new StockActions(part, policy, current, afterTransfers ?? stock).All(),
        };
    }

    private List<StockAction> All()
    {
        if (part.Facts.Part.SupersededBy is { } successor)
        {
            // What is on the shelf serves the successor, so it is no excess.
            var unpromised = Math.Clamp(stock.Units, 0, stock.OnOrder);
            return unpromised > 0 ? [Action(ActionKind.Cancel, unpromised, $"It is superseded by {successor}.")] : [];
        }

        var isFinal = choice.Option == SupplyOption.LastTimeBuy;
        var wanted = isFinal ? choice.OrderQuantity : ToOrder();
        var actions = new List<StockAction>();
        if (wanted + stock.OnOrder + stock.Incoming > 0)
        {
            var risk = Risk;
            if (risk.Chance >= Likely)
            {
                actions.Add(Expedite(risk, wanted + stock.OnOrder + stock.Incoming) with { ChanceOfRunningOut = risk.Chance });
            }

            if (wanted > 0)
            {
                actions.Add((isFinal ? FinalOrder() : Order(wanted)) with { ChanceOfRunningOut = risk.Chance });
            }
        }

        var above = isFinal ? 0 : stock.Units - Highest;
        var cancelled = Math.Clamp(above, 0, stock.OnOrder);
        if (cancelled > 0)
        {
            var latest = part.Inputs.Orders.Where(order => order.IsOpen).MaxBy(order => order.Due);
            actions.Add(Action(ActionKind.Cancel, cancelled, AboveMax(), latest?.Supplier));
        }

        if (above > cancelled)
        {
            actions.Add(Excess(above - cancelled));
        }

        return actions;
    }

    /// <summary>The fewest batches that lift the position above the reorder point, or under a Min and Max what restores the Max.</summary>
    private long ToOrder()
    {
        var below = choice.ReorderPoint - stock.Units;
        if (below < 0)
        {
            return 0;
        }

        var todays = choice == current?.Choice && choice.Option.OrdersInBatches() ? part.Practice.Policy.Max : null;
        var max = choice.OrdersUpToMax ? choice.Max : todays;
        if (max is { } level && part.SupplyOf(choice) is { } supply)
        {
            return supply.Orderable((int)Math.Min(level - stock.Units, Stocking.PolicyRange.Unlimited));
        }

        return ((below / choice.OrderQuantity) + 1) * choice.OrderQuantity;
    }

    private StockAction Order(long units)
    {
        var qualify = policy.Cost.Development > 0 ? " The printed version has to be qualified first." : "";
        return Action(
            ActionKind.Order,
            units,
            $"{Position} is at or below the reorder point of {Phrases.Number(choice.ReorderPoint)}.{qualify}"
        );
    }

    private StockAction FinalOrder()
    {
        var last = part
            .Facts.Quotes.Where(quote => quote.IsDiscontinued && Ids.Same(quote.Row.Supplier, choice.Source))
            .Min(quote => quote.Row.ValidTo);
        var deadline = last is { } day ? $", and its quote ends on {day:yyyy-MM-dd}" : "";
        var runOut = Phrases.Percent(policy.FinalOrder!.RunOutProbability);
        return Action(
            ActionKind.FinalOrder,
            choice.OrderQuantity,
            $"{choice.Source} stops supplying it{deadline}. With {Position}, this order leaves a chance of {runOut} of running out before the horizon."
        );
    }

    private StockAction Expedite(RunOutRisk risk, long coming)
    {
        var days = Phrases.Count((long)Math.Ceiling(risk.Days), "day");
        var receipt = risk.Next?.Due switch
        {
            { } due when due < part.Inputs.Today => $"the order that was due on {due:yyyy-MM-dd}, taken to need another {days}",
            { } due => $"the receipt on {due:yyyy-MM-dd}",
            _ when risk.IsOfTransfer => $"a transfer comes in {days}",
            _ when stock.OnOrder > 0 => $"the next receipt, which has no date and is taken to need {days}",
            _ when stock.Incoming > 0 => $"a transfer comes, taken to need {days}",
            _ => $"a new order comes in {days}",
        };
        var state =
            stock.Available < 0
                ? $"{(stock.Outgoing > 0 ? "The sites' orders" : "Reservations")} exceed the stock by {Phrases.Number(-stock.Available)} until {receipt}."
                : $"With {Phrases.Number(stock.Available)} free on the shelf, it has a chance of {Phrases.Percent(Math.Min(risk.Chance, 0.999), 0)} of running out before {receipt}.";
        var units = Math.Min(coming, (long)Math.Ceiling(risk.UnitsShort - 1e-9));
        return Action(ActionKind.Expedite, units, $"{state} {risk.Bridge(part)}", risk.Next?.Supplier);
    }

    private StockAction Excess(long units)
    {
        var years = part.Facts.YearsToUse(units);
        var cover = double.IsFinite(years)
            ? $"The excess covers {Phrases.Number(Math.Round(years, 2))} year{(Math.Round(years, 2) == 1 ? "" : "s")} of demand."
            : "It has no recorded demand. If it is kept as insurance, give it a min_stock.";
        return Action(ActionKind.Excess, units, $"{AboveMax()} {cover}") with { YearsOfCover = double.IsFinite(years) ? years : null };
    }

    private string AboveMax() => $"{Position} is above the Max of {Phrases.Number(Highest)}.";

    private StockAction Action(ActionKind kind, long units, string reason, string? source = null)
    {
        var terms = kind is ActionKind.Cancel or ActionKind.Excess ? current ?? policy : policy;
        return new(part.Sku, kind, units, units * terms.UnitCost, source ?? terms.Choice.Source, reason) { Site = part.Site };
    }
}
