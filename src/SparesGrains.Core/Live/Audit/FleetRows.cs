using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Work;

namespace SparesGrains.Core.Live.Audit;

/// <summary>All that the log keeps track of, for a whole fleet or for some of its nodes.</summary>
internal sealed record FleetRows(Catalog Catalog)
{
    private static readonly LoggedTable[] All =
    [
        LoggedTable.Of(Tables.Settings, rows => [rows.Settings], (rows, all) => rows with { Settings = all[0] }),
        LoggedTable.Of(Tables.ExchangeRates, rows => rows.ExchangeRates, (rows, all) => rows with { ExchangeRates = all }),
        LoggedTable.Of(Tables.ServiceGroups, rows => rows.ServiceGroups, (rows, all) => rows with { ServiceGroups = all }),
        LoggedTable.Of(Tables.Bureaus, rows => rows.Bureaus, (rows, all) => rows with { Bureaus = all }),
        LoggedTable.Of(Tables.Parts, rows => rows.Parts, (rows, all) => rows with { Parts = all }),
        LoggedTable.Of(Tables.Sites, rows => rows.Sites, (rows, all) => rows with { Sites = all }),
        LoggedTable.Of(Tables.StockPoints, rows => rows.StockPoints, (rows, all) => rows with { StockPoints = all }),
        LoggedTable.Of(Tables.LruBases, rows => rows.LruBases, (rows, all) => rows with { LruBases = all }),
        LoggedTable.Of(Tables.Offers, rows => rows.Offers, (rows, all) => rows with { Offers = all }),
        LoggedTable.Of(Tables.Machines, rows => rows.Machines, (rows, all) => rows with { Machines = all }),
        LoggedTable.Of(Tables.Builds, rows => rows.Builds, (rows, all) => rows with { Builds = all }),
        LoggedTable.Of(Tables.Lrus, rows => rows.Lrus, (rows, all) => rows with { Lrus = all }),
        LoggedTable.Of(Tables.Repairs, rows => rows.Repairs, (rows, all) => rows with { Repairs = all }),
        LoggedTable.Of(Tables.Outlook, rows => rows.Outlook, (rows, all) => rows with { Outlook = all }),
        LoggedTable.Of(Tables.PurchaseOrders, rows => rows.PurchaseOrders, (rows, all) => rows with { PurchaseOrders = all }),
        new LoggedHistory(),
        new DeclaredTable<WorkMark>(WorkMark.Table, rows => rows.Marks, (rows, all) => rows with { Marks = all }),
    ];

    public IReadOnlyList<WorkMark> Marks { get; init; } = [];

    /// <summary>Null for the history, whose columns are its periods.</summary>
    public static Table? TableNamed(string name) => Array.Find(All, table => table.Name == name)?.Declared;

    /// <summary>The edits that turn these rows into the others, each with any warning.</summary>
    public IEnumerable<RowEdit> EditsTo(FleetRows after)
    {
        var guard = new Guard(Catalog, after.Catalog);
        return All.SelectMany(table => table.Edits(this, after, guard));
    }

    /// <summary>
    /// With the edits made in order, each only where its cells still hold what it expects. A part, an LRU or a machine that is to go stays
    /// whole if it has changed since, or if a row that stays needs it.
    /// </summary>
    public FleetRows With(IReadOnlyList<RowEdit> edits)
    {
        var going = edits
            .Where(edit => edit is { After: null, Table: "parts" or "lrus" or "machines" })
            .Select(edit => edit.Owner!)
            .ToHashSet();
        var kept = new HashSet<Address>();
        while (true)
        {
            var byTable = edits.Where(edit => edit.Owner is not { } owner || !kept.Contains(owner)).ToLookup(edit => edit.Table);
            var rows = All.Where(table => byTable.Contains(table.Name))
                .Aggregate(this, (sum, table) => table.With(sum, byTable[table.Name]));
            var needed = going.Count == 0 ? [] : Named(rows.Catalog).Where(going.Remove).ToList();
            if (needed.Count == 0)
            {
                return rows;
            }

            kept.UnionWith(needed);
        }
    }

    private static IEnumerable<Address> Named(Catalog catalog) =>
        catalog
            .Parts.SelectMany(part => new[] { part.Sku, part.SupersededBy }.OfType<string>())
            .Concat(catalog.Offers.Select(row => row.Sku))
            .Concat(catalog.StockPoints.Select(row => row.Sku))
            .Concat(catalog.Builds.Select(row => row.Sku))
            .Concat(catalog.Repairs.Select(row => row.Sku))
            .Concat(catalog.History.Select(row => row.Sku))
            .Concat(catalog.Outlook.Select(row => row.Sku))
            .Concat(catalog.PurchaseOrders.Select(row => row.Sku))
            .Select(Address.Part)
            .Concat(
                catalog
                    .Lrus.Select(row => row.Id)
                    .Concat(catalog.Repairs.Select(row => row.Lru))
                    .Concat(catalog.LruBases.Select(row => row.Lru))
                    .Select(Address.Lru)
            )
            .Concat(catalog.Machines.Select(row => row.Id).Concat(catalog.Builds.Select(row => row.Machine)).Select(Address.Machine));
}
