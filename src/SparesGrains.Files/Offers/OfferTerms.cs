using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Units;
using SparesGrains.Files.Headers;
using SparesGrains.Files.Measures;
using SparesGrains.Files.Reading;

namespace SparesGrains.Files.Offers;

/// <summary>Completes an offer's cells with all else that its table says, in a catalog and in a price list alike.</summary>
internal sealed class OfferTerms
{
    private static readonly Column IncludedReceipt = Tables.Offers["included_receipt_days"];

    private readonly TableReader table;
    private readonly ReadContext context;
    private readonly bool isPriceList;
    private readonly Binding? price;
    private readonly Binding? pack;
    private readonly bool mayBuyPack;
    private readonly OfferStatuses statuses;
    private readonly OfferUnits units;
    private readonly HeldOffers held;

    public OfferTerms(TableReader table, ReadContext context, bool isPriceList = false)
    {
        (this.table, this.context, this.isPriceList) = (table, context, isPriceList);
        var layout = table.Layout;
        price = layout[OfferRows.Price];
        pack = price is { IsPerPack: true } ? layout[OfferRows.PricePer] ?? layout.PackSize : null;
        (statuses, units, held) = (new(table, hasOffers: true), new(table, context), new(table, context, isPriceList));
        if (price is { Per: null } && !layout.Has(OfferRows.PricePer))
        {
            mayBuyPack =
                price is { IsPerPack: false, Basis: null } && layout.PackSize is not null && !HeaderText.Parse(price.Header).NamesPieces;
            if (price.IsPerPack && pack is null)
            {
                HeaderReport.ReportMissing(layout, "price_per", table.File, context, $", to say how many units {price.Header} buys");
            }
        }
    }

    public OfferStatuses Statuses => statuses;

    public bool HasStatuses => statuses.AreGiven;

    public void Complete(Record record, string sku)
    {
        if (price is not null && record.Has(price.Column))
        {
            CompletePrice(record, price);
        }

        units.Convert(record, sku);
        statuses.Apply(record);
        OfferProcess.Settle(record, sku, context, isPriceList);
        var quote = held.QuoteOf(record, sku);
        held.CheckPrice(record, sku, quote, namesUnit: OfferUnits.UnitOf(record) is not null);
        if (statuses.AreGiven && quote.Exists(offer => offer.Blocked == true))
        {
            record.Default(OfferStatuses.Blocked, false);
        }

        CompleteLeadTime(record, sku, quote.FirstOrDefault());
    }

    public void Finish() => held.Finish();

    /// <summary>Adds what the header and the remarks say of a row's price.</summary>
    private void CompletePrice(Record record, Binding price)
    {
        if (pack is not null && record[pack.Column] is not > 0.0 && (record[pack.Column] is not null || !record.Has(pack.Column)))
        {
            record.Error(pack.Column, "must say how many units the pack holds");
        }

        record.Default(OfferRows.PricePer, pack is not null && record[pack.Column] is double size and > 0 ? size : price.Per);
        foreach (var (column, cell) in table.Remarks.Terms)
        {
            record.Default(column, cell);
        }

        var isPacked = mayBuyPack && record[Tables.Offers["order_multiple"]] is > 1.0;
        if (isPacked && !record.Has(OfferRows.PricePer) && OfferUnits.UnitOf(record) is null)
        {
            record.Doubt(
                price.Column,
                "a price beside a pack size, which may be the pack's",
                $"was read as the price of one unit. If it buys a pack, use {price.MapTo("price per pack")}"
            );
        }
    }

    private void CompleteLeadTime(Record record, string sku, Offer? stored)
    {
        // A break takes the lead time of its base row, if there is a column for that to stand in.
        var isInherited = record[Tables.Offers["break_quantity"]] is > 1.0 && table.Layout.Has(OfferRows.LeadTime);
        if (!record.Has(OfferRows.LeadTime) && !isInherited && record.Has(OfferRows.Price) && context.DefaultLeadTime is { } usual)
        {
            if (stored is not null)
            {
                record.Default(OfferRows.LeadTime, isPriceList ? null : stored.LeadTime.Days);
                return;
            }

            record.Add(OfferRows.LeadTime, usual.Days);
            record.Doubt(OfferRows.LeadTime, "an offer without a lead time, which took the setting's");
        }

        if (record[OfferRows.LeadTime] is not double days || record.Has(IncludedReceipt))
        {
            return;
        }

        // Under the product's own header an imported lead time is the whole of it.
        var isSuppliers = isPriceList || table.Layout[OfferRows.LeadTime]?.Certainty != Certainty.OwnName;
        var given = record[Qualifiers.ReceiptTime] as double? ?? context.ReceiptDaysOf(sku);
        var kept = stored?.IncludedReceiptTime?.Days;
        if ((given ?? (isSuppliers ? kept : null)) is { } receipt && (receipt > 0 || kept > 0))
        {
            record.Set(OfferRows.LeadTime, Math.Min(days + receipt, Duration.FromYears(100).Days));
            record.Add(IncludedReceipt, receipt);
            context.Tally(record.Place(OfferRows.LeadTime), $"had {(given is null ? "the stored" : "its")} receipt time added");
        }
    }
}
