using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing;

/// <summary>What stands against a choice, and how to say so to a planner.</summary>
internal static class Obstacles
{
    public static bool HasRoom(Supply supply, ShadowPrices prices) =>
        supply is not { Machine: { } machine, Load: { } load } || MachineModel.Fits(load.HoursPerYear, prices.Of(machine).FreeHours);

    public static bool MissesOwnTarget(PolicyTable table, Policy policy) =>
        MissesFillRate(table, policy) || MissesBackorderLimit(table, policy) || MissesMinStock(table, policy);

    public static string? NoRoom(Supply supply, ShadowPrices prices) =>
        HasRoom(supply, prices)
            ? null
            : $"Machine {supply.Source} has no room for its {Phrases.Number(supply.Load!.HoursPerYear)} hours a year.";

    /// <summary>Why a source may be passed over although it looks cheaper.</summary>
    public static string? PassedOver(StockPointModel part, Supply supply, ShadowPrices prices) =>
        part.MayChoose(supply) ? Crowding(supply, prices) : "The present stock outlasts the horizon, so a new source would never be used.";

    private static string? Crowding(Supply supply, ShadowPrices prices) =>
        supply.Machine is { } machine
        && prices.Of(machine) is { Carries: false } there
        && there.Queue.Load > (machine.BackgroundUtilisation ?? 0) + 1e-9
            ? $"It would make the other parts on machine {machine.Id} wait longer, which this cost leaves out."
            : null;

    public static string? OwnTarget(PolicyTable table, Policy policy)
    {
        var (part, window) = (table.Supply.Part, table.WindowOf(policy));
        var cause =
            table.Supply.Option.IsAm() && !part.MayStockPrinted && policy.ReorderPoint < 0
                ? ", because printed units may not be stocked"
                : "";
        if (MissesFillRate(table, policy))
        {
            var fillRate = Math.Max(0, 1 - table.Positions.Mean(Figure.Shortfall, window));
            return $"The fill rate of {Phrases.Miss(fillRate, part.FillRateTarget)}"
                + (cause.Length == 0 && part.FillRateTarget >= 1 ? ", which no stock can promise." : $"{cause}.");
        }

        if (MissesMinStock(table, policy))
        {
            return $"Its stock can fall to {Phrases.Number(window.First)}, below its minimum of {Phrases.Number(part.MinStock)}{cause}.";
        }

        return !MissesBackorderLimit(table, policy)
            ? null
            : $"Backorders of {Phrases.Number(table.Positions.Mean(Figure.Backorders, window))} exceed the limit of {Phrases.Number(part.Part.BackorderLimit!.Value)}{cause}.";
    }

    /// <summary>Why a policy would break the target of an LRU or of the part's group, with the rest of the plan held.</summary>
    public static string? SharedTarget(PolicyTable table, Policy policy, Goal goal)
    {
        var part = table.Supply.Part;
        for (var need = 0; need < goal.Caps.Length; need++)
        {
            if (!Goal.Within(table.Late(need, policy), goal.Caps[need] + 1e-9))
            {
                if (part.Needs[need].IsOfGroup)
                {
                    return $"It serves less demand from the shelf than the target of group {part.Group!.Id} counts on.";
                }

                var lrus = part
                    .Inputs.Uses.Where(use => use.Need == part.Needs[need])
                    .Select(use => use.Lru)
                    .Distinct(Ids.Comparer)
                    .ToList();
                return $"It is late too often for the on-time target of {(lrus.Count > 1 ? "one of " : "")}{Phrases.List(lrus, 3)}.";
            }
        }

        return null;
    }

    /// <summary>Why a part has no plan.</summary>
    public static string NoSource(PartFacts part, IReadOnlyList<Supply> supplies, ShadowPrices prices)
    {
        if (supplies.Any(supply => supply.IsTooLarge))
        {
            return $"Its demand in one lead time, or until the horizon for a last-time buy, is over {Phrases.Number(Supply.MostUnits)} units. Plan it in packs.";
        }

        var (offers, today) = (part.Inputs.Offers, part.Inputs.Today);
        return supplies.Select(supply => NoRoom(supply, prices)).OfType<string>().FirstOrDefault() is { } noRoom
                ? $"It has no other source. {noRoom}"
            : part.Inputs.Builds is [var build, ..]
                ? $"It has no source: machine {build.Machine} overflows, and no print bureau offers the part."
            : offers.Any(offer => offer.ValidFrom > today)
                ? $"It has no source until its next quote begins on {offers.Where(offer => offer.ValidFrom > today).Min(offer => offer.ValidFrom):yyyy-MM-dd}."
            : part.Demand.OfSites.Length > 0 && part.Quotes.Any(quote => !quote.IsAm)
                ? "Its supplier has discontinued it, and a final order is not planned for a depot that supplies sites. Give the part one stock point to size that order."
            : part.Quotes.Count > 0 ? "It has no source: its print bureau has discontinued it."
            : offers.Any(offer => QuotesInForce.StatusOf(offer, today, offers) == OfferStatus.Blocked)
                ? "It has no source: its offer is blocked."
            : offers.Count > 0 ? $"It has no source: its last quote expired on {offers.Max(offer => offer.ValidTo):yyyy-MM-dd}."
            : "It has no source: no supplier offers it and no machine builds it.";
    }

    private static bool MissesFillRate(PolicyTable table, Policy policy) =>
        table.Supply.Part.FillRateTarget is > 0 and var target
        && !Goal.Within(table.Positions.Mean(Figure.Shortfall, table.WindowOf(policy)), 1 - target);

    private static bool MissesMinStock(PolicyTable table, Policy policy) =>
        table.Supply.Part.MinStock is > 0 and var least && table.WindowOf(policy).First < least;

    private static bool MissesBackorderLimit(PolicyTable table, Policy policy) =>
        table.Supply.Part.Part.BackorderLimit is { } limit
        && !Goal.Within(table.Positions.Mean(Figure.Backorders, table.WindowOf(policy)), limit);
}
