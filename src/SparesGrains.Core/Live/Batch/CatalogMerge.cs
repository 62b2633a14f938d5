using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Demand;

namespace SparesGrains.Core.Live.Batch;

internal static class CatalogMerge
{
    /// <summary>The live catalog with the cells and the periods of history that the import carries.</summary>
    public static (Catalog Catalog, HistoryEffect History) Merge(Catalog live, Catalog import)
    {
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
            History = histories,
            Settings = Tables.Settings.With(live.Settings, Tables.Settings.CellsOf(import.Settings)),
        };
        return (merged, effect);
    }

    /// <summary>
    /// An order that has arrived is simply missing from the next list. So a list takes the place of all open orders, and a new stock
    /// figure that says what is on order takes the place of its part's.
    /// </summary>
    private static List<PurchaseOrder> StillKnown(IReadOnlyList<PurchaseOrder> stored, Catalog import)
    {
        var restated = import.Parts.Where(part => part.OnOrder is not null).Select(part => part.Sku).ToHashSet(Ids.Comparer);
        return
        [
            .. stored.Where(order => order.Received is not null || (import.PurchaseOrders.Count == 0 && !restated.Contains(order.Sku))),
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
                rows[place] = table.With(rows[place], CurrentPolicy.Replacing([.. table.CellsOf(row).Where(pair => !pair.Column.IsKey)]));
            }
            else
            {
                rows.Add(row);
            }
        }

        return rows;
    }
}
