using SparesGrains.Core.Catalogs.LeadTimes;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Catalogs.Checks;

/// <summary>A value that is allowed, and is planned as given, but may well be a mistake.</summary>
/// <param name="Concern">The same words for every value with the same trouble, so that they can be counted.</param>
internal sealed record Doubt(string Table, string Id, string Column, object? Value, string Concern);

/// <summary>Finds the doubtful values of a catalog.</summary>
internal static class DataQuality
{
    public const string NoDemand = "a part with no demand, history or repair";
    public const string NoSource = "a part with no valid offer and no build";

    private const double LongestLeadTimeYears = 3;
    private const double WidestPriceRatio = 50;

    public static IReadOnlyList<Doubt> Of(Catalog catalog, DateOnly today)
    {
        var offers = catalog
            .Offers.GroupBy(offer => offer.Sku, Ids.Comparer)
            .ToDictionary(ofPart => ofPart.Key, ofPart => ofPart.ToList(), Ids.Comparer);
        return
        [
            .. catalog.Offers.SelectMany(offer => OfOffer(offer, offers[offer.Sku], today)),
            .. offers.Values.Where(ofPart => ofPart.Count > 1).SelectMany(OfPrices),
            .. OfParts(catalog, offers.Where(ofPart => QuotesInForce.On(today, ofPart.Value).Count > 0).Select(ofPart => ofPart.Key)),
            .. StockDoubts.Of(catalog, today),
            .. SiteDoubts.Of(catalog),
            .. HistoryDoubts.Of(catalog, today),
            .. OfGroups(catalog),
            .. LeadTimeRecord
                .AllOf(catalog, today)
                .Where(record => record.IsQuoteWrong && catalog.Settings.UseMeasuredLeadTimes != true)
                .Select(record => new Doubt(
                    "offers",
                    $"{record.Sku} / {record.Measured.Supplier}",
                    "lead_time_days",
                    record.Measured.QuotedDays,
                    "a lead time that the receipts contradict: see 'spares lead-times'"
                )),
            .. catalog
                .History.Where(history => RunsPast(history, today))
                .Select(history => new Doubt("history", history.Sku, "date", null, "a history with periods that have not begun")),
            .. catalog
                .Builds.Where(build => build.BuildTime.Value == 0)
                .Select(build => new Doubt("builds", $"{build.Sku} / {build.Machine}", "build_hours", 0.0, "a build time of zero")),
        ];
    }

    private static string IdOf(Offer offer) => $"{offer.Sku} / {offer.Supplier}";

    /// <summary>With three days' grace, as months differ in length.</summary>
    private static bool RunsPast(DemandHistory history, DateOnly today) =>
        history.Start.DayNumber + (new Duration(history.Quantities.Count - 1, history.Period).Days * 365.25 / 365) > today.DayNumber + 3;

    /// <summary>What systems hold where nobody knew the value.</summary>
    private static bool IsNines(double value, double from) => value >= from && double.IsInteger(Math.Log10(Math.Floor(value) + 1));

    private static IEnumerable<Doubt> OfOffer(Offer offer, List<Offer> ofPart, DateOnly today)
    {
        if (offer.Price == 0 || IsNines(offer.Price, from: 99_999))
        {
            yield return About("price", offer.Price, offer.Price == 0 ? "a price of zero" : "a price that looks like a placeholder");
        }

        var days = offer.LeadTime.Days;
        if (!offer.IsBreak && (days == 0 || IsNines(days, from: 999) || offer.LeadTime.Years > LongestLeadTimeYears))
        {
            yield return About(
                "lead_time_days",
                days,
                days == 0 ? "a lead time of zero"
                    : IsNines(days, from: 999) ? "a lead time that looks like a placeholder"
                    : "a lead time of more than three years"
            );
        }

        if (offer.LeadTimeSd?.Days > Offer.WidestSpread * days)
        {
            yield return About(
                "lead_time_sd_days",
                offer.LeadTimeSd.Value.Days,
                "a deviation of over three times the lead time, planned as that"
            );
        }

        if (offer.ValidTo < today)
        {
            yield return About("valid_to", offer.ValidTo, "an expired quote, which is left out");
        }

        if (offer.ValidFrom > today)
        {
            yield return About("valid_from", offer.ValidFrom, "a future quote, which counts from its date");
        }

        if (offer.Blocked == true)
        {
            yield return About("blocked", true, "a blocked or deleted offer, which is left out");
        }

        if (offer.IsBreak && ReplacesBaseRow(offer, ofPart, today))
        {
            yield return About("break_quantity", offer.BreakQuantity, "a quote that begins at a break, and ends the price for less");
        }

        if (offer.RushLeadTime?.Days > days)
        {
            yield return About("rush_lead_time_days", offer.RushLeadTime.Value.Days, "a rush order that is slower than a normal one");
        }

        if (offer.RushPrice < offer.Price)
        {
            yield return About("rush_price", offer.RushPrice, "a rush order that is cheaper than a normal one");
        }

        Doubt About(string column, object? value, string concern) => new("offers", IdOf(offer), column, value, concern);
    }

    /// <summary>Its sender may have meant only to add a break.</summary>
    private static bool ReplacesBaseRow(Offer priceBreak, List<Offer> ofPart, DateOnly today) =>
        QuotesInForce.BaseRowOf(priceBreak, ofPart) is { } basis
        && basis.ValidFrom != priceBreak.ValidFrom
        && QuotesInForce.On(today, ofPart).Any(quote => quote[0] == priceBreak);

    private static IEnumerable<Doubt> OfPrices(List<Offer> ofPart)
    {
        var comparable = ofPart
            .Where(offer => offer.Price > 0)
            .Select(offer => (Offer: offer, Basis: (offer.IsBreak ? QuotesInForce.BaseRowOf(offer, ofPart) : null) ?? offer))
            .GroupBy(
                row => (row.Offer.Process ?? default, row.Offer.Currency ?? row.Basis.Currency),
                row => (row.Offer, UnitPrice: row.Offer.Price / (row.Offer.PricePer ?? row.Basis.PricePer ?? 1))
            );
        foreach (var rows in comparable.Select(group => group.OrderBy(row => row.UnitPrice).ToList()))
        {
            if (rows[^1].UnitPrice > WidestPriceRatio * rows[0].UnitPrice)
            {
                yield return About(rows[^1].Offer, "a price over 50 times another for the part: is it per pack?");
            }

            foreach (var (offer, unitPrice) in rows.Where(row => row.Offer.IsBreak))
            {
                var smaller = rows.Where(other =>
                    other.Offer.HasSourceOf(offer)
                    && other.Offer.ValidFrom == offer.ValidFrom
                    && other.Offer.LeastQuantity < offer.LeastQuantity
                );
                if (smaller.Any(other => other.UnitPrice < unitPrice * (1 - 1e-12)))
                {
                    yield return About(offer, "a price that rises with the quantity");
                }
            }
        }

        static Doubt About(Offer offer, string concern) => new("offers", IdOf(offer), "price", offer.Price, concern);
    }

    /// <summary>Without a table of groups the parts' column is only a label, such as a class of criticality.</summary>
    private static IEnumerable<Doubt> OfGroups(Catalog catalog)
    {
        var (defined, used) = (
            GroupDirectory.Of(catalog),
            catalog
                .Parts.Select(part => part.ServiceGroup)
                .Concat(catalog.StockPoints.Select(point => point.ServiceGroup))
                .Concat(catalog.Sites.Select(site => site.ServiceGroup))
                .ToHashSet(Ids.Comparer)
        );
        var strays = catalog
            .Parts.Select(part => (Table: "parts", Id: part.Sku, Name: part.ServiceGroup))
            .Concat(
                catalog
                    .StockPoints.Where(point => point.ServiceGroup is not null)
                    .Select(point => (Table: "stock_points", Id: $"{point.Sku} / {point.Site}", Name: point.ServiceGroup))
            )
            .Concat(catalog.Sites.Select(site => (Table: "sites", site.Id, Name: site.ServiceGroup)))
            .Where(row => catalog.ServiceGroups.Count > 0 && row.Name is not null && !Ids.Same(defined.Named(row.Name)?.Id, row.Name));
        var empty = catalog.ServiceGroups.Where(group =>
            !used.Contains(group.Id) && !(Ids.Same(group.Id, GroupDirectory.Fleet) && catalog.Settings.FleetFillRateTarget is not null)
        );
        return
        [
            .. strays.Select(row => new Doubt(
                row.Table,
                row.Id,
                "service_group",
                row.Name,
                "a group that service_groups lacks, which counts as none"
            )),
            .. empty.Select(group => new Doubt("service_groups", group.Id, "group", group.Id, "a group that no part is in")),
            .. catalog.Settings is { FleetMinFillRate: { } least, FleetFillRateTarget: null }
                ?
                [
                    new Doubt(
                        "settings",
                        "fleet_min_fill_rate",
                        "value",
                        least,
                        "a minimum without a fleet_fill_rate_target, which is left out"
                    ),
                ]
                : (Doubt[])[],
        ];
    }

    private static IEnumerable<Doubt> OfParts(Catalog catalog, IEnumerable<string> offered)
    {
        var demanded = catalog
            .Repairs.Select(line => line.Sku)
            .Concat(catalog.History.Select(history => history.Sku))
            .Concat(catalog.StockPoints.Where(point => point.Demand is not null).Select(point => point.Sku))
            .Concat(Supersession.AllOf(catalog.Parts).Values.Select(chain => chain.Successor))
            .ToHashSet(Ids.Comparer);
        var supplied = offered.Concat(catalog.Builds.Select(build => build.Sku)).ToHashSet(Ids.Comparer);
        foreach (var part in catalog.Parts.Where(part => part.SupersededBy is null))
        {
            if (part.Demand is null && !demanded.Contains(part.Sku))
            {
                yield return new("parts", part.Sku, "demand_per_year", null, NoDemand);
            }

            if (!supplied.Contains(part.Sku))
            {
                yield return new("parts", part.Sku, "sku", part.Sku, NoSource);
            }

            if (part.Sku is [>= '1' and <= '9', '.' or ',', .., 'E', '+', _, _])
            {
                yield return new("parts", part.Sku, "sku", part.Sku, "an id that Excel seems to have rounded");
            }

            if (part.HoldingRate > 1)
            {
                yield return new("parts", part.Sku, "holding_rate", part.HoldingRate, "a holding rate above 100% a year");
            }
        }

        if (catalog.Settings.HoldingRate > 1)
        {
            yield return new("settings", "holding_rate", "value", catalog.Settings.HoldingRate, "a holding rate above 100% a year");
        }
    }
}
