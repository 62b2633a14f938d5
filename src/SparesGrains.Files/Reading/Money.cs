using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Files.Values;

namespace SparesGrains.Files.Reading;

/// <summary>Keeps track of currencies. An offer may be in any; all other money must be in the catalog's.</summary>
internal sealed class Money(ReadContext context)
{
    private static readonly HashSet<Column> OfOffers = [.. Tables.Offers.Columns];
    private static readonly Column CurrencyColumn = Tables.Offers["currency"];

    private readonly Dictionary<string, Place> elsewhere = new(Ids.Comparer);
    private readonly HashSet<string> offered = new(Ids.Comparer);
    private bool hasPlainOffers;
    private bool hasCurrencyCells;

    /// <summary>The catalog's currency, where a setting gives it.</summary>
    public string? Own { get; set; }

    public static bool IsOfOffer(Column column) => OfOffers.Contains(column);

    /// <summary>Notes a currency sign on an amount that is not part of an offer.</summary>
    public void Saw(string mark, Place place) => elsewhere.TryAdd(mark, place);

    /// <summary>The code of the currency that the row's currency cell and the signs on its amounts agree on.</summary>
    public string? CurrencyOfOffer(Record record)
    {
        var code = record[CurrencyColumn] is string stated ? Currencies.CodeOf(stated, Own) : null;
        hasCurrencyCells |= code is not null;
        foreach (var (column, mark) in record.OfferMarks)
        {
            code ??= Currencies.CodeOf(mark, Own);
            if (!Currencies.CanMean(mark, code))
            {
                record.Error(column, $"is in {mark}, but the row is in {code}. All money of one offer must be in one currency");
            }
        }

        hasPlainOffers |= code is null && record[Tables.Offers["break_quantity"]] is not > 1.0;
        if (code is not null)
        {
            offered.Add(code);
        }

        return code;
    }

    /// <summary>The catalog's currency: that of the setting, or else the only one in the input.</summary>
    public string? Settle(IEnumerable<ExchangeRate> rates, string file)
    {
        var own = Own;
        var seen = offered.Concat(elsewhere.Keys.Select(mark => Currencies.CodeOf(mark, offered.FirstOrDefault()))).ToHashSet(Ids.Comparer);
        seen.ExceptWith(rates.Where(rate => rate.Rate != 1).Select(rate => rate.Currency));

        // An empty currency cell beside filled ones means the catalog's currency, which is then another.
        if (own is null && seen.Count == 1 && !(hasPlainOffers && hasCurrencyCells) && !context.Options.IsUpdate)
        {
            own = seen.Single();
            context.Notice(new(file), $"has no currency setting, so its amounts are taken to be in {own}, which it names");
        }

        foreach (var (mark, place) in elsewhere.Where(one => !Currencies.CanMean(one.Key, own) && (own is not null || seen.Count != 1)))
        {
            context.Error(
                place,
                $"is in {mark}, but only offers may be in another currency than the catalog's"
                    + (own is null ? ". Name that with --set currency=CODE" : $", {own}")
            );
        }

        return own;
    }
}
