using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Files.Headers;
using SparesGrains.Files.Reading;

namespace SparesGrains.Files.Offers;

/// <summary>Gathers offers, from their own table and from beside the parts.</summary>
internal sealed class OfferRows(ReadContext context)
{
    public static readonly Column LeadTime = Tables.Offers["lead_time_days"];
    public static readonly Column Price = Tables.Offers["price"];

    public static readonly Column PricePer = Tables.Offers["price_per"];

    private static readonly Column Supplier = Tables.Offers["supplier"];
    private static readonly Column Currency = Tables.Offers["currency"];
    private static readonly Column BreakQuantity = Tables.Offers["break_quantity"];

    private readonly List<(int Index, bool LacksLeadTime)> breaks = [];
    private readonly Dictionary<string, string> names = [];

    /// <summary>By the place of an offer, the site in whose row it first stood.</summary>
    private readonly Dictionary<int, string> sites = [];

    public RowSet<Offer> Set { get; } = new(Tables.Offers, context);

    /// <summary>Null where the row names one that cannot be read.</summary>
    public static string? SupplierOf(Record record) => record[Supplier] as string ?? (record.Has(Supplier) ? null : Offer.Unnamed);

    /// <param name="sku">For an offer that stands beside its part.</param>
    public Added Add(Record record, string? sku = null)
    {
        var isBreak = record[BreakQuantity] is > 1.0;
        record.Require(Price);
        if (!isBreak)
        {
            record.Require(LeadTime, ". Give it, or a default with --set lead_time_days=30");
        }

        record.Default(Tables.Offers.Keys[0], sku);
        record.Set(Supplier, SupplierOf(record) is { } name ? Shared(name) : null);
        record.Set(Currency, context.Money.CurrencyOfOffer(record));
        var offer = Tables.Offers.Create(sku is null ? record.Cells : record.Cells.Where(cell => Money.IsOfOffer(cell.Column)));
        if (
            record[Qualifiers.Site] is string site
            && !record.IsFlawed
            && Set.IndexOf(offer) is { } index
            && Set.Rows[index] != offer
            && !Ids.Same(sites.GetValueOrDefault(index), site)
        )
        {
            Set.Rows[index] = Worst(Set.Rows[index], offer);
            record.Doubt(Price, "terms that differ between sites, of which the highest price and the longest lead time count");
            return Added.Repeated;
        }

        var added = Set.Add(offer, record, isQuiet: sku is not null);
        if (added == Added.New && record[Qualifiers.Site] is string first)
        {
            sites[Set.Rows.Count - 1] = first;
        }

        if (added == Added.New && isBreak)
        {
            breaks.Add((Set.Rows.Count - 1, !record.Has(LeadTime)));
        }

        return added;
    }

    /// <summary>Ties each price break to its quote, wherever in the table that stands.</summary>
    public void CompleteBreaks()
    {
        var offers = Set.Rows;
        var skus = breaks.Select(one => offers[one.Index].Sku).ToHashSet(Ids.Comparer);
        var incomplete = breaks.Where(one => one.LacksLeadTime).Select(one => one.Index).ToHashSet();
        var complete = offers
            .Where((offer, index) => skus.Contains(offer.Sku) && !incomplete.Contains(index))
            .ToLookup(offer => offer.Sku, Ids.Comparer);
        foreach (var (index, lacksLeadTime) in breaks)
        {
            var row = offers[index];
            var quote = QuoteOf(row, complete[row.Sku]);
            if (quote is not null)
            {
                offers[index] = row with
                {
                    LeadTime = lacksLeadTime ? quote.LeadTime : row.LeadTime,
                    Process = row.Process ?? (quote.Process == Process.Am ? Process.Am : null),
                    ValidFrom = row.ValidFrom ?? quote.ValidFrom,
                };
            }
            else if (lacksLeadTime)
            {
                context.Omissions.Error(
                    Set.Origins[index].Place(LeadTime, null),
                    "is empty, and there is not exactly one quote of this supplier to take it from",
                    new(row.Sku, row.Supplier)
                );
            }
        }
    }

    /// <summary>An offer holds for all of a part's depots, so it must promise none too much. Prices in two currencies are not compared.</summary>
    private static Offer Worst(Offer one, Offer other)
    {
        var isDearer = Ids.Same(one.Currency, other.Currency) && other.Price / (other.PricePer ?? 1) > one.Price / (one.PricePer ?? 1);
        return (isDearer ? other : one) with { LeadTime = other.LeadTime.Days > one.LeadTime.Days ? other.LeadTime : one.LeadTime };
    }

    private static Offer? QuoteOf(Offer row, IEnumerable<Offer> offers)
    {
        var quotes = offers
            .Where(offer =>
                Ids.Same(offer.Supplier, row.Supplier)
                && (row.Process is null || row.Process == (offer.Process ?? Process.Conventional))
                && (row.ValidFrom is null || row.ValidFrom == offer.ValidFrom)
            )
            .OrderBy(offer => offer.LeastQuantity)
            .ToList();
        if (quotes.Exists(offer => !offer.IsBreak))
        {
            quotes.RemoveAll(offer => offer.IsBreak);
        }

        return quotes.Find(offer => (offer.Process ?? default) == (row.Process ?? default) && offer.ValidFrom == row.ValidFrom)
            ?? (quotes.DistinctBy(offer => (offer.Process ?? default, offer.ValidFrom)).Count() == 1 ? quotes[0] : null);
    }

    /// <summary>A million offers come from a few thousand suppliers.</summary>
    private string Shared(string name) => names.TryAdd(name, name) ? name : names[name];
}
