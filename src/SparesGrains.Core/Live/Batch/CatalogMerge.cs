using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Live.Batch;

internal static class CatalogMerge
{
    /// <summary>The live catalog with the cells and the periods of history that the import carries.</summary>
    public static (Catalog Catalog, HistoryEffect History) Merge(Catalog live, Catalog import)
    {
        import = AtHomes(import, live);
        var (histories, effect) = HistoryMerge.Merge(live, import.History);
        var merged = new Catalog
        {
            Parts = Rows(Tables.Parts, live.Parts, import.Parts),
            Offers = Rows(Tables.Offers, live.Offers, import.Offers),
            Machines = Rows(Tables.Machines, live.Machines, import.Machines),
            Builds = Rows(Tables.Builds, live.Builds, import.Builds),
            Lrus = Rows(Tables.Lrus, live.Lrus, import.Lrus),
            Repairs = Rows(Tables.Repairs, live.Repairs, import.Repairs),
            Outlook = Rows(Tables.Outlook, live.Outlook, import.Outlook),
            ExchangeRates = Rows(Tables.ExchangeRates, live.ExchangeRates, import.ExchangeRates),
            PurchaseOrders = Rows(Tables.PurchaseOrders, StillKnown(live.PurchaseOrders, import), import.PurchaseOrders),
            ServiceGroups = Rows(Tables.ServiceGroups, live.ServiceGroups, import.ServiceGroups),
            Bureaus = Rows(Tables.Bureaus, live.Bureaus, import.Bureaus),
            Sites = Rows(Tables.Sites, live.Sites, import.Sites),
            StockPoints = Rows(Tables.StockPoints, live.StockPoints, import.StockPoints),
            LruBases = Rows(Tables.LruBases, live.LruBases, import.LruBases),
            History = histories,
            Settings = Tables.Settings.With(live.Settings, Tables.Settings.CellsOf(import.Settings)),
        };
        return (merged, effect);
    }

    /// <summary>
    /// An import that names no site speaks of each part's home. Where that is stored under its name, the import's amounts and history go there.
    /// Otherwise the old stock would hide the new, and the two histories would be added up.
    /// </summary>
    private static Catalog AtHomes(Catalog import, Catalog live)
    {
        var points = live.StockPoints.ToLookup(point => point.Sku, Ids.Comparer);
        var histories = live.History.ToLookup(history => history.Sku, history => history.Site, Ids.Comparer);
        if (points.Count == 0 && live.History.Concat(import.History).All(history => history.Site is null))
        {
            return import;
        }

        string? HomeOf(string sku, string? named = null) =>
            Placement.HomeOf(points[sku].Select(point => point.Site).Concat(histories[sku]).Append(named), live.Sites)?.Id;
        DemandHistory Placed(DemandHistory history) =>
            histories[history.Sku].Contains(history.Site, Ids.Comparer) || HomeOf(history.Sku, history.Site) is not { } home ? history
            : history.Site is null && histories[history.Sku].Contains(home, Ids.Comparer) ? history with { Site = home }
            : Ids.Same(history.Site, home) && histories[history.Sku].Contains(null) ? history with { Site = null }
            : history;

        var (parts, moved) = (new List<Part>(), new List<StockPoint>());
        foreach (var part in import.Parts)
        {
            var amounts = points.Contains(part.Sku)
                ? Tables.Parts.CellsOf(part).Where(cell => StockPoint.Amounts.Contains(cell.Column.Name)).ToList()
                : [];
            var home = amounts.Count == 0 ? null : points[part.Sku].FirstOrDefault(point => Ids.Same(point.Site, HomeOf(part.Sku)));
            parts.Add(home is null ? part : Tables.Parts.With(part, amounts.Select(cell => (cell.Column, (object?)null))));
            moved.AddRange(
                home is null
                    ? []
                    :
                    [
                        Tables.StockPoints.With(
                            new() { Sku = home.Sku, Site = home.Site },
                            amounts.Select(cell => (Tables.StockPoints[cell.Column.Name], cell.Cell))
                        ),
                    ]
            );
        }

        var placed = import.History.Select(Placed).ToList();
        return import with
        {
            Parts = parts,
            StockPoints = Rows(Tables.StockPoints, moved, import.StockPoints),
            History = placed.DistinctBy(history => history.Key, Ids.Comparer).Count() == placed.Count ? placed : import.History,
        };
    }

    /// <summary>
    /// An order that has arrived is simply missing from the next list. So a list takes the place of all open orders, and a new stock
    /// figure that says what is on order takes the place of its part's.
    /// </summary>
    private static List<PurchaseOrder> StillKnown(IReadOnlyList<PurchaseOrder> stored, Catalog import)
    {
        var restated = import
            .Parts.Where(part => part.OnOrder is not null)
            .Select(part => part.Sku)
            .Concat(
                import.StockPoints.Where(point => point.OnOrder is not null).Select(point => DemandHistory.KeyOf(point.Sku, point.Site))
            )
            .ToHashSet(Ids.Comparer);
        return
        [
            .. stored.Where(order =>
                order.Received is not null
                || (import.PurchaseOrders.Count == 0 && !restated.Contains(DemandHistory.KeyOf(order.Sku, order.Site)))
            ),
        ];
    }

    private static IReadOnlyList<TRow> Rows<TRow>(Table<TRow> table, IReadOnlyList<TRow> live, IReadOnlyList<TRow> import)
        where TRow : class
    {
        if (live.Count == 0 || import.Count == 0)
        {
            return live.Count == 0 ? import : live;
        }

        var rows = live.ToList();
        var places = live.Index().ToDictionary(pair => pair.Item, pair => pair.Index, new RowKey<TRow>(table));
        foreach (var row in import)
        {
            if (places.Remove(row, out var place))
            {
                rows[place] = table.With(
                    rows[place],
                    CurrentPolicy.Replacing(table, [.. table.CellsOf(row).Where(pair => !pair.Column.IsKey)])
                );
            }
            else
            {
                rows.Add(row);
            }
        }

        return rows;
    }
}
