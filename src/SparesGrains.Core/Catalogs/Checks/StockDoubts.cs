namespace SparesGrains.Core.Catalogs.Checks;

/// <summary>The doubtful values among today's levels, stock and orders.</summary>
internal static class StockDoubts
{
    public static IEnumerable<Doubt> Of(Catalog catalog, DateOnly today)
    {
        var open = catalog.PurchaseOrders.Where(order => order.IsOpen).ToLookup(order => order.Sku, Ids.Comparer);
        var placed = catalog.StockPoints.Select(point => point.Sku).ToHashSet(Ids.Comparer);
        foreach (var part in catalog.Parts)
        {
            if (ConcernOfMax(part) is { } concern)
            {
                yield return new("parts", part.Sku, "current_max", part.CurrentMax, concern);
            }

            if (open.Contains(part.Sku) && part.OnOrder is { } stated && stated != open[part.Sku].Sum(order => (long)order.Quantity))
            {
                yield return new(
                    "parts",
                    part.Sku,
                    "on_order",
                    stated,
                    "units on order that differ from the open orders; the larger counts"
                );
            }

            if (part.OnHand is null && !placed.Contains(part.Sku) && (part.OnOrder > 0 || part.Reserved > 0 || open.Contains(part.Sku)))
            {
                yield return new("parts", part.Sku, "on_hand", null, "orders or reservations without a stock on hand, so no actions");
            }
        }

        foreach (var order in open.SelectMany(orders => orders).Where(order => order.Due < today))
        {
            yield return new("purchase_orders", order.Sku, "due", order.Due, "an overdue order, which still counts as on order");
        }
    }

    private static string? ConcernOfMax(Part part) =>
        part switch
        {
            { CurrentMax: null or 0 } => null,
            { CurrentReorderPoint: null } => "a Max without a Min, which is left out",
            _ when part.CurrentMax < part.CurrentReorderPoint => "a Max below its Min, taken as the Min",
            { CurrentOrderQuantity: > 1 } when CurrentPolicy.Of(part).Max is not null =>
                "a Max beside a small order quantity; the Max counts",
            _ => null,
        };
}
