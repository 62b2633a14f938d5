using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Events;

namespace SparesGrains.Core.Live.Edits;

/// <summary>
/// Finds the offer that an event means. Without a process it is the supplier's only one, or else the conventional one. Without a
/// break quantity it is the base row, and without valid_from the one of that break that is in force.
/// </summary>
internal static class OfferEdits
{
    private const int DaysKept = 90;

    private static readonly Table<Offer> Table = Tables.Offers;

    /// <summary>For an offer, the same row with the key cells emptied that only state their default.</summary>
    public static TRow WithPlainKey<TRow>(TRow row)
        where TRow : class =>
        row is Offer offer and ({ Process: Process.Conventional } or { BreakQuantity: <= 1 })
            ? (TRow)
                (object)(
                    offer with
                    {
                        Process = offer.Process == Process.Am ? Process.Am : null,
                        BreakQuantity = offer.BreakQuantity > 1 ? offer.BreakQuantity : null,
                    }
                )
            : row;

    public static IReadOnlyList<Offer> Apply(IReadOnlyList<Offer> offers, string sku, RowChange change, Edit edit, DateOnly today)
    {
        var asked = Table.Create(change.Cells);
        var supplied = offers.Where(offer => Ids.Same(offer.Supplier, asked.Supplier)).ToList();
        var process = asked.Process
            ?? (supplied.Count > 0 && supplied.TrueForAll(offer => offer.Process == Process.Am) ? Process.Am : default);
        var rows = supplied.FindAll(offer => (offer.Process ?? default) == process);
        var (day, isDated) = (asked.ValidFrom ?? today, change.Values.ContainsKey("valid_from"));
        var inForce = QuotesInForce.Nearest(day, rows);
        var first = inForce.FirstOrDefault();
        var baseRow = first is null ? null : QuotesInForce.BaseRowOf(first, rows);
        var quote = isDated ? rows.FindAll(offer => offer.ValidFrom == asked.ValidFrom) : inForce;

        // An imported offer may begin at a break. One that an event made may only have overtaken its base row.
        var meant = quote.Find(offer => offer.LeastQuantity == asked.LeastQuantity);
        if (meant is null && asked.BreakQuantity is null && baseRow is null)
        {
            meant = quote.Where(offer => edit.Ledger.MakerOf(offer) is null).MinBy(offer => offer.LeastQuantity);
        }

        var model = meant ?? inForce.Find(offer => offer.LeastQuantity == asked.LeastQuantity) ?? baseRow ?? first;
        var isBase = !asked.IsBreak;
        Offer Edited(Offer offer) =>
            ReferenceEquals(offer, meant) ? edit.Write(Table, offer, offer.Supplier + Qualifier(asked))
            : !rows.Contains(offer) ? offer
            : isBase && quote.Contains(offer)
                ? edit.Write(Table, offer, null, edit.Cells.Where(pair => Follows(offer, model!, pair.Column)))
            : isDated ? offer
            // A quote that a later event began would have copied these cells, had this event come in time.
            : offer.LeastQuantity == asked.LeastQuantity && edit.Precedes(edit.Ledger.MakerOf(offer))
                ? edit.Write(Table, offer, null, edit.Cells.Where(pair => pair.Column.Name != "valid_to"))
            : isBase ? edit.Write(Table, offer, null, edit.Cells.Where(pair => StopsSupply(pair.Column)))
            : offer;
        if (meant is not null)
        {
            var edited = offers.Select(Edited).ToList();
            return KeepOtherPrices(edited, meant, edited[offers.ToList().IndexOf(meant)], quote, edit);
        }

        // A development cost suggests a print quote, so the sender is told that it was not taken for one.
        var kind = asked is { Process: null, DevelopmentCost: > 0 } ? "conventional offer (no process was given)" : "offer";
        var what = $"{(rows.Count == 0 ? kind : isBase ? "quote" : "price break")} from {asked.Supplier}{Qualifier(asked)}";
        var cells = model is null ? [] : CellsToCopy(model, asked, isDated ? null : first);
        return edit.Add(Table, what, cells) is { } added
            ? [.. offers.Select(Edited), added with { Sku = sku, Supplier = supplied.FirstOrDefault()?.Supplier ?? added.Supplier }]
            : offers;
    }

    /// <summary>Quotes that events made and that others replaced for good long ago. Daily price lists would pile them up.</summary>
    public static List<Offer> Outlived(IReadOnlyList<Offer> offers, Ledger ledger, DateOnly today)
    {
        var longAgo = today.AddDays(-DaysKept);

        // A base row stays until another follows it, since a quote that begins at a break takes its terms from it.
        bool Replaces(Offer later, Offer offer) =>
            later.ValidFrom > offer.ValidFrom
            && later.ValidFrom < longAgo
            && later.HasSourceOf(offer)
            && (offer.IsBreak || !later.IsBreak)
            && (QuotesInForce.LastDayOf(later, offers) is not { } end || QuotesInForce.LastDayOf(offer, offers) <= end);
        return [.. offers.Where(offer => offers.Any(later => Replaces(later, offer)) && ledger.MakerOf(offer) is not null)];
    }

    /// <summary>
    /// A quote's rush price and breaks are in the price unit and currency of its first row. When that row is restated they keep their
    /// worth, and the breaks that a new price leaves in force are named.
    /// </summary>
    private static List<Offer> KeepOtherPrices(List<Offer> offers, Offer before, Offer after, List<Offer> quote, Edit edit)
    {
        var breaks = quote.FindAll(offer => offer.LeastQuantity > before.LeastQuantity);
        if (quote.Exists(offer => offer.LeastQuantity < before.LeastQuantity))
        {
            return offers;
        }

        var unitRatio = (after.PricePer ?? 1) / (before.PricePer ?? 1);
        var keys = breaks.Select(Table.KeyOf).ToHashSet();
        Offer Kept(Offer offer)
        {
            var cells = new List<(Column, object?)>();
            if (ReferenceEquals(offer, after) && unitRatio != 1 && before.RushPrice is { } rush && after.RushPrice == rush)
            {
                cells.Add((Table["rush_price"], rush * unitRatio));
            }
            else if (keys.Contains(Table.KeyOf(offer)))
            {
                cells.AddRange(unitRatio != 1 && offer.PricePer is null ? [(Table["price_per"], before.PricePer ?? 1)] : []);
                var isInOldCurrency = offer.Currency is null && before.Currency is not null && before.Currency != after.Currency;
                cells.AddRange(isInOldCurrency ? [(Table["currency"], before.Currency)] : []);

                // An earlier event that comes late must not put its price beside these.
                cells.AddRange(cells.Count > 0 ? [(Table["price"], offer.Price)] : []);
            }

            return cells.Count == 0 ? offer : edit.Write(Table, offer, null, cells);
        }

        if (unitRatio != 1)
        {
            var (was, now) = (before.Price / (before.PricePer ?? 1), after.Price / (after.PricePer ?? 1));
            edit.Note(FormattableString.Invariant($"so the price of one unit goes from {was:0.######} to {now:0.######}"));
        }

        if (breaks.Count > 0 && (after.Price != before.Price || unitRatio != 1))
        {
            var listed = Phrases.List([.. breaks.Select(offer => RowChange.TextOf(offer.BreakQuantity)!)]);
            edit.Note($"its price {(breaks.Count == 1 ? "break" : "breaks")} from {listed} units did not change with it");
        }

        return offers.ConvertAll(Kept);
    }

    /// <summary>What a new row takes from its model. A price break leaves to its base row what it can.</summary>
    /// <param name="joined">A row of the quote that it joins, unless the event names the date.</param>
    private static IEnumerable<(Column Column, object? Cell)> CellsToCopy(Offer model, Offer asked, Offer? joined)
    {
        var cells = Table.CellsOf(model with { ValidFrom = joined?.ValidFrom, ValidTo = joined?.ValidTo, BreakQuantity = null });
        return asked.IsBreak && !model.IsBreak ? cells.Where(pair => pair.Column.IsKey || pair.Column.IsRequired) : cells;
    }

    /// <summary>Whether the cell is about the supplier, and so about all its quotes.</summary>
    private static bool StopsSupply(Column column) => column.Name is "discontinued" or "blocked";

    // A price break that only repeats the base row's lead time must not keep the old one.
    private static bool Follows(Offer priceBreak, Offer basis, Column column) =>
        column.CellOf(priceBreak) is { } cell
        && (StopsSupply(column) || (column.Name is not ("price" or "price_per" or "currency") && cell.Equals(column.CellOf(basis))));

    private static string Qualifier(Offer asked) =>
        (asked.BreakQuantity > 1 ? $" (from {RowChange.TextOf(asked.BreakQuantity)} units)" : "")
        + (asked.ValidFrom is null ? "" : $" (valid from {RowChange.TextOf(asked.ValidFrom)})");
}
