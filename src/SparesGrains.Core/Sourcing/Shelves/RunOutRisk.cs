using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Sourcing.Shelves;

/// <summary>Whether what is on the shelf lasts until the next receipt.</summary>
/// <param name="Days">Until that receipt.</param>
/// <param name="Next">The open order that is due first, if any has a date.</param>
/// <param name="Chance">That reservations and demand until then ask for more than is on hand.</param>
/// <param name="UnitsShort">The mean shortfall, if they do.</param>
internal sealed record RunOutRisk(double Days, PurchaseOrder? Next, double Chance, double UnitsShort)
{
    /// <summary>Whether the receipt is a transfer whose time is known.</summary>
    public bool IsOfTransfer { get; init; }

    /// <summary>An order without a date, or past it, is taken to need a whole lead time, as one placed today does.</summary>
    public static RunOutRisk Of(PartFacts part, StockPosition stock, OptionPlan policy, Supply supply)
    {
        var today = part.Inputs.Today;
        double DaysTo(PurchaseOrder order) => order.Due >= today ? order.Due.Value.DayNumber - today.DayNumber : policy.LeadTimeDays;
        var next = part.Inputs.Orders.Where(order => order is { IsOpen: true, Due: not null }).MinBy(order => (DaysTo(order), order.Due));
        var days = next is null ? policy.LeadTimeDays : DaysTo(next);
        var isOfTransfer = stock.IncomingDays is { } sent && (stock.OnOrder == 0 || sent < days);
        (days, next) = isOfTransfer ? (stock.IncomingDays!.Value, null) : (days, next);

        // A mistyped year must not ask for a table larger than any that the plan may use.
        var demand = part.Demand.Times(supply.Failure.Mean);
        var years = Math.Min(Duration.FromDays(days).Years, Supply.MostUnits / Math.Max(1, demand.UnitsPerYear));
        var (chance, shortfall) = (0.0, 0.0);
        foreach (var (units, probability) in CompoundPoisson.Probabilities(demand.Requests, years).Index())
        {
            if (units - (double)stock.Available is > 0 and var lacking)
            {
                (chance, shortfall) = (chance + probability, shortfall + (probability * lacking));
            }
        }

        return new(days, next, Math.Min(1, chance), chance > 0 ? shortfall / chance : 0) { IsOfTransfer = isOfTransfer };
    }

    /// <summary>Whether a rush order or a print would come before the receipt, in a sentence.</summary>
    public string Bridge(StockPointModel part)
    {
        var (facts, ways) = (part.Facts, new List<(double Days, bool IsPrint, string What)>());
        string At(double price) => $"at {Phrases.Price(price, facts.Inputs.Settings.Currency)} a unit";
        foreach (var quote in facts.Quotes.Where(quote => quote is { IsBase: true, IsDiscontinued: false }))
        {
            if (quote.Row is { RushPrice: { } price, RushLeadTime: { } time })
            {
                ways.Add((time.Days, quote.IsAm, $"A rush order from {quote.Row.Supplier}, {At(quote.PerUnit(price))},"));
            }

            if (quote.IsAm)
            {
                ways.Add((quote.Row.LeadTime.Days, true, $"A print by {quote.Row.Supplier}, {At(quote.Price)},"));
            }
        }

        foreach (var own in part.Supplies.Where(supply => supply.Machine is not null))
        {
            var years = own.Load!.BuildHours * Math.Ceiling(UnitsShort) / own.Machine!.OperatingHours.PerYear;
            ways.Add((Duration.FromYears(years).Days, true, $"A print on {own.Source}, ahead of its queue,"));
        }

        bool NeedsQualifying(bool isPrint) => isPrint && !facts.Part.IsAmQualified;
        var sooner = ways.FindAll(way => way.Days < Days);
        if (sooner.Count == 0)
        {
            return "No rush order or print would come sooner.";
        }

        var best = sooner.MinBy(way => (NeedsQualifying(way.IsPrint), way.Days));
        return $"{best.What} would bridge it in {Phrases.Count((long)Math.Ceiling(best.Days), "day")}"
            + (NeedsQualifying(best.IsPrint) ? ", but the printed version is not qualified yet." : ".");
    }
}
