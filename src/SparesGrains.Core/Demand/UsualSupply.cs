using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Demand;

/// <summary>What kind of part this is, as its cheapest conventional offer tells. Expired quotes count, so no fit depends on the day.</summary>
/// <param name="Price">Of one unit, in the catalog's currency. It is 0 without an offer.</param>
internal readonly record struct UsualSupply(double Price, Duration LeadTime)
{
    public static Dictionary<string, UsualSupply> BySku(Catalog catalog, Func<string, bool> isWanted)
    {
        UsualSupply Of(Offer offer)
        {
            var rate = catalog.ExchangeRates.FirstOrDefault(rate => Ids.Same(rate.Currency, offer.Currency))?.Rate ?? 1;
            return new(offer.Price * rate / (offer.PricePer ?? 1), offer.LeadTime);
        }

        return catalog
            .Offers.Where(offer => isWanted(offer.Sku))
            .GroupBy(offer => offer.Sku, Ids.Comparer)
            .ToDictionary(
                offers => offers.Key,
                offers =>
                    Of(
                        offers.MinBy(offer =>
                            (offer.Process == Process.Am, offer.BreakQuantity ?? 0, Of(offer).Price, offer.LeadTime.Days)
                        )!
                    ),
                Ids.Comparer
            );
    }
}
