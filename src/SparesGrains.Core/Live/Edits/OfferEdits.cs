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
        var inForce = rows.GroupBy(BreakOf, (_, same) => InForce(same, day)).ToList();
        if (!isDated && inForce.MinBy(BreakOf) is { } basis)
        {
            inForce.RemoveAll(offer => offer.LapsesUnder(basis, rows));
        }

        var quote = isDated ? rows.FindAll(offer => offer.ValidFrom == asked.ValidFrom) : inForce;

        // An imported offer may begin at a break. One that an event made may only have overtaken its base row.
        var meant = quote.Find(offer => BreakOf(offer) == BreakOf(asked))
            ?? (asked.BreakQuantity is null ? quote.Where(offer => edit.Ledger.MakerOf(offer) is null).MinBy(BreakOf) : null);
        var model = meant ?? inForce.Find(offer => BreakOf(offer) == BreakOf(asked)) ?? inForce.MinBy(BreakOf);
        var isBase = BreakOf(asked) == 1;
        Offer Edited(Offer offer) =>
            ReferenceEquals(offer, meant) ? edit.Write(Table, offer, offer.Supplier + Qualifier(asked))
            : !rows.Contains(offer) ? offer
            : isBase && quote.Contains(offer)
                ? edit.Write(Table, offer, null, edit.Cells.Where(pair => Follows(offer, model!, pair.Column)))
            : isDated ? offer
            // A quote that a later event began would have copied these cells, had this event come in time.
            : BreakOf(offer) == BreakOf(asked) && edit.Precedes(edit.Ledger.MakerOf(offer))
                ? edit.Write(Table, offer, null, edit.Cells.Where(pair => pair.Column.Name != "valid_to"))
            : isBase ? edit.Write(Table, offer, null, edit.Cells.Where(IsDiscontinuation))
            : offer;
        if (meant is not null)
        {
            return [.. offers.Select(Edited)];
        }

        var what = $"{(rows.Count == 0 ? "offer" : isBase ? "quote" : "price break")} from {asked.Supplier}{Qualifier(asked)}";
        var cells =
            model is null ? []
            : BreakOf(model) < BreakOf(asked)
                ? Table.CellsOf(model with { BreakQuantity = null }).Where(pair => pair.Column.IsKey || pair.Column.IsRequired)
            : Table.CellsOf(model with { ValidFrom = null, ValidTo = null, BreakQuantity = null });
        return edit.Add(Table, what, cells) is { } added
            ? [.. offers.Select(Edited), added with { Sku = sku, Supplier = supplied.FirstOrDefault()?.Supplier ?? added.Supplier }]
            : offers;
    }

    /// <summary>Quotes that events made and that others replaced for good long ago. Daily price lists would pile them up without end.</summary>
    public static List<Offer> Outlived(IReadOnlyList<Offer> offers, Ledger ledger, DateOnly today)
    {
        var longAgo = today.AddDays(-DaysKept);
        bool Replaces(Offer later, Offer offer) =>
            later.ValidFrom > offer.ValidFrom
            && later.ValidFrom < longAgo
            && (later.ValidTo is null || offer.ValidTo <= later.ValidTo)
            && Ids.Same(later.Supplier, offer.Supplier)
            && (later.Process ?? 0, BreakOf(later)) == (offer.Process ?? 0, BreakOf(offer));
        return [.. offers.Where(offer => offers.Any(later => Replaces(later, offer)) && ledger.MakerOf(offer) is not null)];
    }

    private static int BreakOf(Offer offer) => Math.Max(1, offer.BreakQuantity ?? 1);

    private static bool IsDiscontinuation((Column Column, object? Cell) pair) => pair.Column.Name == "discontinued";

    // A price break that only repeats the base row's lead time must not keep the old one.
    private static bool Follows(Offer priceBreak, Offer basis, Column column) =>
        column.CellOf(priceBreak) is { } cell
        && (
            column.Name == "discontinued"
            || (column.Name is not ("price" or "price_per" or "currency") && cell.Equals(column.CellOf(basis)))
        );

    /// <summary>Of one break's rows, the latest that has begun by that day, a running one if possible, or else the first to come.</summary>
    private static Offer InForce(IEnumerable<Offer> rows, DateOnly day) =>
        rows.Where(offer => !(offer.ValidFrom > day))
            .OrderBy(offer => !(offer.ValidTo < day))
            .ThenBy(offer => offer.ValidFrom)
            .LastOrDefault()
        ?? rows.MinBy(offer => offer.ValidFrom)!;

    private static string Qualifier(Offer asked) =>
        (asked.BreakQuantity > 1 ? $" (from {RowChange.TextOf(asked.BreakQuantity)} units)" : "")
        + (asked.ValidFrom is null ? "" : $" (valid from {RowChange.TextOf(asked.ValidFrom)})");
}
