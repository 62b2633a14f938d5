using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Catalogs.Schema;

namespace SparesGrains.Core.Live.Batch;

internal static class CatalogMerge
{
    /// <summary>The live catalog with the cells that the import carries. A part's history is replaced as a whole.</summary>
    public static Catalog Merge(Catalog live, Catalog import) =>
        new()
        {
            Parts = Rows(Tables.Parts, live.Parts, import.Parts),
            Offers = Rows(Tables.Offers, live.Offers, import.Offers),
            Machines = Rows(Tables.Machines, live.Machines, import.Machines),
            Builds = Rows(Tables.Builds, live.Builds, import.Builds),
            Lrus = Rows(Tables.Lrus, live.Lrus, import.Lrus),
            Repairs = Rows(Tables.Repairs, live.Repairs, import.Repairs),
            Outlook = Rows(Tables.Outlook, live.Outlook, import.Outlook),
            ExchangeRates = Rows(Tables.ExchangeRates, live.ExchangeRates, import.ExchangeRates),
            History = [.. import.History.UnionBy(live.History, history => history.Sku, Ids.Comparer)],
            Settings = Tables.Settings.With(live.Settings, Tables.Settings.CellsOf(import.Settings)),
        };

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
                rows[place] = table.With(rows[place], table.CellsOf(row).Where(pair => !pair.Column.IsKey));
            }
            else
            {
                rows.Add(row);
            }
        }

        return rows;
    }
}
