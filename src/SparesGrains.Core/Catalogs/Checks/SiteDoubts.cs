namespace SparesGrains.Core.Catalogs.Checks;

/// <summary>The doubtful values among sites and stock points.</summary>
internal static class SiteDoubts
{
    public static IEnumerable<Doubt> Of(Catalog catalog) => OfSites(catalog).Concat(OfPoints(catalog)).Concat(OfLrus(catalog));

    private static IEnumerable<Doubt> OfSites(Catalog catalog)
    {
        var described = catalog.Sites.Select(site => site.Id).ToHashSet(Ids.Comparer);
        (string Table, IEnumerable<string?> Names)[] uses =
        [
            ("sites", catalog.Sites.Select(site => site.SuppliedBy)),
            ("stock_points", catalog.StockPoints.Select(point => point.Site)),
            ("history", catalog.History.Select(history => history.Site)),
            ("purchase_orders", catalog.PurchaseOrders.Select(order => order.Site)),
            ("lrus", catalog.Lrus.Select(lru => lru.Site)),
            ("lru_bases", catalog.LruBases.Select(row => row.Site)),
            ("machines", catalog.Machines.Select(machine => machine.Site)),
        ];
        foreach (var (table, names) in described.Count == 0 ? [] : uses)
        {
            foreach (var name in names.OfType<string>().Where(described.Add))
            {
                yield return new(
                    table,
                    name,
                    table == "sites" ? "supplied_by" : "site",
                    name,
                    "a site that the sites table lacks, which counts as a depot"
                );
            }
        }

        foreach (var site in catalog.Sites.Where(site => site.SuppliedBy is null && (site.Transit?.Value > 0 || site.ShippingCost > 0)))
        {
            yield return new(
                "sites",
                site.Id,
                "supplied_by",
                null,
                "a transit time or a shipping cost without a depot, so the site buys for itself"
            );
        }

        var depots = catalog
            .Sites.Select(site => site.Depot)
            .Concat(catalog.StockPoints.Select(point => point.Site).Except(catalog.Sites.Select(site => site.Id), Ids.Comparer));
        foreach (var machine in depots.Distinct(Ids.Comparer).Count() > 1 ? catalog.Machines.Where(machine => machine.Site is null) : [])
        {
            yield return new(
                "machines",
                machine.Id,
                "site",
                null,
                "a machine without a site, which prints only for parts that have one depot"
            );
        }
    }

    private static IEnumerable<Doubt> OfPoints(Catalog catalog)
    {
        var supplied = catalog.Sites.Where(site => site.SuppliedBy is not null).Select(site => site.Id).ToHashSet(Ids.Comparer);
        foreach (var point in catalog.StockPoints.Where(point => supplied.Contains(point.Site)))
        {
            if ((point.CurrentMax - point.CurrentReorderPoint ?? point.CurrentOrderQuantity) is > 1 and var batch)
            {
                const string Concern =
                    "a site that orders in batches today: its depot's figures of today take them one by one, and are hopeful";
                yield return new("stock_points", $"{point.Sku} / {point.Site}", "current_order_quantity", batch, Concern);
            }
        }

        var atSites = catalog
            .StockPoints.Where(point => point.Demand?.Value > 0)
            .Select(point => point.Sku)
            .Concat(catalog.History.Where(history => history.Site is not null).Select(history => history.Sku))
            .ToHashSet(Ids.Comparer);
        var unplaced = catalog
            .Parts.Where(part => part.Demand?.Value > 0)
            .Select(part => part.Sku)
            .Union(catalog.History.Where(history => history.Site is null).Select(history => history.Sku), Ids.Comparer);
        foreach (var sku in atSites.Count == 0 ? [] : unplaced.Where(atSites.Contains))
        {
            yield return new(
                "parts",
                sku,
                "demand_per_year",
                null,
                "demand without a site beside that of its sites: it is its depot's own, and no total"
            );
        }
    }

    private static IEnumerable<Doubt> OfLrus(Catalog catalog)
    {
        var bases = catalog.LruBases.ToLookup(row => row.Lru, Ids.Comparer);
        return catalog
            .Lrus.Where(lru => bases[lru.Id].Sum(row => row.SentToShop) > 1.001 * lru.Repairs.PerYear)
            .Select(lru => new Doubt(
                "lrus",
                lru.Id,
                "repairs_per_year",
                lru.Repairs.PerYear,
                "fewer repairs than its bases send in, so its parts are planned for too few"
            ));
    }
}
