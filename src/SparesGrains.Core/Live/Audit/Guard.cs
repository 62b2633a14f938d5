using SparesGrains.Core.Catalogs;
using static SparesGrains.Core.Phrases;

namespace SparesGrains.Core.Live.Audit;

/// <summary>Tells the changes between two catalogs that are more likely a slip than news.</summary>
internal sealed class Guard(Catalog before, Catalog after)
{
    private const double WidestFactor = 5;

    private readonly Lazy<ILookup<string, Offer>> oldOffers = new(() => before.Offers.ToLookup(offer => offer.Sku, Ids.Comparer));
    private readonly Lazy<ILookup<string, Offer>> newOffers = new(() => after.Offers.ToLookup(offer => offer.Sku, Ids.Comparer));

    /// <param name="old">Null for a new row.</param>
    public string? WarningOf(object? old, object row) =>
        (old, row) switch
        {
            (_, Offer offer) => (old as Offer ?? Replaced(offer)) is { } was ? Of(was, offer) : null,
            (Part { StockUnit: { } was }, Part { StockUnit: { } now }) when !Ids.Same(was, now) =>
                $"The stock unit changes from {was} to {now}.",
            (Settings { Currency: { } was }, Settings { Currency: { } now }) when !Ids.Same(was, now) =>
                $"The currency of all amounts changes from {was} to {now}, and none is converted.",
            (ExchangeRate was, ExchangeRate now) when IsLeap(was.Rate, now.Rate) =>
                $"The rate of {now.Currency} goes from {Number(was.Rate)} to {Number(now.Rate)}.",
            _ => null,
        };

    public string? CurrencyOf(object row) =>
        row is Offer offer
            ? UnitPrice(offer, offer.IsBreak ? newOffers.Value[offer.Sku] : [], after.Settings).Currency
            : after.Settings.Currency;

    private static bool IsLeap(double from, double to) => from > 0 && Math.Max(to / from, from / to) >= WidestFactor * (1 - 1e-12);

    /// <summary>A price break takes both from its base row.</summary>
    private static (double Price, string? Currency) UnitPrice(Offer offer, IEnumerable<Offer> ofPart, Settings settings)
    {
        var basis = offer.IsBreak ? QuotesInForce.BaseRowOf(offer, ofPart) : null;
        return (offer.Price / (offer.PricePer ?? basis?.PricePer ?? 1), offer.Currency ?? basis?.Currency ?? settings.Currency);
    }

    /// <summary>A quote with a new date is a new row, but the supplier's last one is what it changes.</summary>
    private Offer? Replaced(Offer offer) =>
        oldOffers
            .Value[offer.Sku]
            .Where(old => old.HasSourceOf(offer) && old.LeastQuantity == offer.LeastQuantity)
            .MaxBy(old => old.ValidFrom);

    private string? Of(Offer old, Offer offer)
    {
        // A new currency for the whole catalog is one warning, and not one for each offer.
        var (was, now) = (
            UnitPrice(old, oldOffers.Value[offer.Sku], after.Settings),
            UnitPrice(offer, newOffers.Value[offer.Sku], after.Settings)
        );
        var prices = $"{Price(was.Price, was.Currency)} to {Price(now.Price, now.Currency)}";
        string?[] warnings =
        [
            was.Currency is not null && now.Currency is not null && !Ids.Same(was.Currency, now.Currency)
                ? $"The currency changes: a unit goes from {prices}."
            : !IsLeap(was.Price, now.Price) ? null
            : now.Price == 0 ? $"The price falls from {prices}."
            : $"The price of a unit moves by a factor of {Number(Math.Round(Math.Max(now.Price / was.Price, was.Price / now.Price), 1))}, from {prices}.",
            old.LeadTime.Value > 0 && offer.LeadTime.Value == 0 ? $"The lead time falls from {Days(old.LeadTime.Days)} to zero." : null,
        ];
        return Array.Exists(warnings, warning => warning is not null) ? string.Join(' ', warnings.OfType<string>()) : null;
    }
}
