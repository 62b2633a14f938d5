using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Events;

namespace SparesGrains.Core.Live.Edits;

/// <summary>
/// Finds the offer that an event means. Without a process it is the supplier's only one, or else the conventional one. Without
/// valid_from it is the quote in force, and without a break quantity that quote's base row.
/// </summary>
internal static class OfferEdits
{
    private static readonly Table<Offer> Table = Tables.Offers;

    /// <summary>For an offer, the same row with the key cells emptied that only state their default.</summary>
    public static TRow WithPlainKey<TRow>(TRow row)
        where TRow : class => row is Offer offer and ({ Process: Process.Conventional } or { BreakQuantity: <= 1 })
            ? (TRow)(object)(offer with
            {
                Process = offer.Process == Process.Am ? Process.Am : null,
                BreakQuantity = offer.BreakQuantity > 1 ? offer.BreakQuantity : null,
            })
            : row;

    public static IReadOnlyList<Offer> Apply(IReadOnlyList<Offer> offers, string sku, RowChange change, Edit edit, DateOnly today)
    {
        var asked = Table.Create(change.Cells);
        var supplied = offers.Where(offer => Ids.Same(offer.Supplier, asked.Supplier)).ToList();
        var process = asked.Process
            ?? (supplied.Count > 0 && supplied.TrueForAll(offer => offer.Process == Process.Am) ? Process.Am : default);
        var rows = supplied.FindAll(offer => (offer.Process ?? default) == process);
        var inForce = QuoteOn(rows, asked.ValidFrom ?? today);
        var quote = change.Values.ContainsKey("valid_from") ? rows.FindAll(offer => offer.ValidFrom == asked.ValidFrom) : inForce;
        var basis = quote.MinBy(BreakOf);
        var meant = asked.BreakQuantity is null ? basis : quote.Find(offer => BreakOf(offer) == BreakOf(asked));
        if (meant is null)
        {
            var model = basis is not null
                ? Table.CellsOf(basis).Where(pair => pair.Column.IsKey || pair.Column.IsRequired)
                : inForce.MinBy(BreakOf) is { } earlier
                    ? Table.CellsOf(earlier with { ValidFrom = null, ValidTo = null, BreakQuantity = null }) : [];
            var what = $"{(rows.Count == 0 ? "offer" : basis is null ? "quote" : "price break")} from {asked.Supplier}{Qualifier(asked)}";
            return edit.Add(Table, what, model) is { } added
                ? [.. offers, added with { Sku = sku, Supplier = supplied.FirstOrDefault()?.Supplier ?? added.Supplier }]
                : offers;
        }

        var wholeQuote = asked.BreakQuantity is null;
        return
        [
            .. offers.Select(offer =>
                ReferenceEquals(offer, meant) ? edit.Write(Table, offer, offer.Supplier + Qualifier(asked))
                : wholeQuote && quote.Contains(offer)
                    ? edit.Write(Table, offer, null, edit.Cells.Where(pair => Follows(offer, meant, pair.Column)))
                : wholeQuote && asked.ValidFrom is null && rows.Contains(offer)
                    ? edit.Write(Table, offer, null, edit.Cells.Where(IsDiscontinuation))
                : offer),
        ];
    }

    private static int BreakOf(Offer offer) => Math.Max(1, offer.BreakQuantity ?? 1);

    private static bool IsDiscontinuation((Column Column, object? Cell) pair) => pair.Column.Name == "discontinued";

    // A price break that only repeats the base row's lead time must not keep the old one.
    private static bool Follows(Offer priceBreak, Offer basis, Column column) => column.CellOf(priceBreak) is { } cell
        && (column.Name == "discontinued"
            || (column.Name is not ("price" or "price_per" or "currency") && cell.Equals(column.CellOf(basis))));

    /// <summary>The rows of the latest quote that has begun by that day, a running one if possible, or else of the first to come.</summary>
    private static List<Offer> QuoteOn(List<Offer> rows, DateOnly day)
    {
        var begun = rows.Where(offer => !(offer.ValidFrom > day)).OrderBy(offer => !(offer.ValidTo < day)).ThenBy(offer => offer.ValidFrom);
        return (begun.LastOrDefault() ?? rows.MinBy(offer => offer.ValidFrom)) is { } one
            ? rows.FindAll(offer => offer.ValidFrom == one.ValidFrom) : [];
    }

    private static string Qualifier(Offer asked) =>
        (asked.BreakQuantity > 1 ? $" (from {RowChange.TextOf(asked.BreakQuantity)} units)" : "")
        + (asked.ValidFrom is null ? "" : $" (valid from {RowChange.TextOf(asked.ValidFrom)})");
}
