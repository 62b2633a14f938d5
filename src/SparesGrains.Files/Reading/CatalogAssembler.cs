using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Files.Headers;
using SparesGrains.Files.History;
using SparesGrains.Files.Offers;
using SparesGrains.Files.Rows;
using SparesGrains.Files.Sources;

namespace SparesGrains.Files.Reading;

/// <summary>Reads each table of a catalog, then checks them against each other.</summary>
internal sealed class CatalogAssembler(ReadContext context, Dictionary<Shape, Sheet> sheets)
{
    private readonly Dictionary<string, (Table Table, List<Origin> Origins)> origins = [];
    private readonly HashSet<string> unread = [];
    private readonly OfferRows offers = new(context);
    private readonly Histories histories = new(context);

    public Catalog Read(string file)
    {
        var settings = SettingsReader.Read(sheets.GetValueOrDefault(Shapes.Settings), context);
        (context.Settings, context.Money.Own) = (settings, settings.Currency);
        var parts = Tracked(new RowSet<Part>(Tables.Parts, context));
        var repairs = Tracked(new RowSet<RepairLine>(Tables.Repairs, context));
        Read(Shapes.UnitConversions, ReadConversions);
        var groups = Read(Tables.ServiceGroups);
        context.Groups = [.. groups.Concat(context.Options.Stored?.ServiceGroups ?? []).Select(group => group.Id)];
        var bureaus = Read(Tables.Bureaus);
        context.Bureaus.UnionWith(bureaus.Select(bureau => bureau.Id));
        var (sites, points) = (Read(Tables.Sites), new StockPointRows(context));
        context.Sites.UnionWith(sites.SelectMany(site => new[] { site.Id, site.SuppliedBy }).OfType<string>());
        context.SuppliedSites.UnionWith(sites.Where(site => site is { Id: not null, SuppliedBy: not null }).Select(site => site.Id));
        var isOnlyTable = sheets.Count == 1 && !context.Options.IsUpdate;
        Read(Shapes.Parts, table => new PartRows(table, parts, offers, points, histories, context).Read(isOnlyTable));
        Read(Shapes.StockPoints, table => points.Read(table, histories));
        Read(Shapes.Offers, ReadOffers);
        offers.CompleteBreaks();
        Read(Shapes.History, table => HistoryTable.Read(table, histories, context));
        Read(Shapes.Repairs, table => new RepairRows(table, repairs, context).Read());
        var orders = Tracked(new RowSet<PurchaseOrder>(Tables.PurchaseOrders, context));
        Read(Shapes.PurchaseOrders, table => new OrderRows(table, orders, context).Read());
        var isHistoryAlone = sheets.Count == 1 && sheets.ContainsKey(Shapes.History) && !context.Options.IsUpdate;
        var catalog = new Catalog
        {
            Parts = isHistoryAlone
                ? [.. histories.Rows.DistinctBy(history => history.Sku, Ids.Comparer).Select(history => new Part { Sku = history.Sku })]
                : parts.Rows,
            Offers = Tracked(offers.Set).Rows,
            Machines = Read(Tables.Machines),
            Builds = Read(Tables.Builds),
            Lrus = Read(Tables.Lrus),
            Repairs = repairs.Rows,
            History = histories.Rows,
            Outlook = Read(Tables.Outlook),
            ExchangeRates = Read(Tables.ExchangeRates),
            PurchaseOrders = orders.Rows,
            ServiceGroups = groups,
            Bureaus = bureaus,
            Sites = sites,
            StockPoints = Tracked(points.Set).Rows,
            LruBases = Read(Tables.LruBases),
        };
        origins["history"] = (Shapes.HistoryLines, histories.Origins);
        catalog = catalog with { Settings = settings with { Currency = context.Money.Settle(catalog.ExchangeRates, file) } };
        Check(catalog);
        catalog = context.ErrorCount == 0 ? context.Omissions.Remove(catalog, file) : catalog;
        if (context.ErrorCount == 0 && catalog is { Parts: [], Lrus: [] } && !context.Options.IsUpdate)
        {
            context.Error(new(file), context.Options.SkipBadRows ? "has no parts left without its bad rows" : "has no parts");
        }

        return catalog;
    }

    private RowSet<TRow> Tracked<TRow>(RowSet<TRow> set)
        where TRow : class
    {
        origins[set.Table.Name] = (set.Table, set.Origins);
        return set;
    }

    private List<TRow> Read<TRow>(Table<TRow> table)
        where TRow : class
    {
        var set = Tracked(new RowSet<TRow>(table, context));
        Read(Shapes.Named(table.Name)!, reader =>
        {
            foreach (var record in reader.Records())
            {
                set.Add(table.Create(record.Cells), record);
            }
        });
        return set.Rows;
    }

    private void Read(Shape shape, Action<TableReader> read)
    {
        if (!sheets.TryGetValue(shape, out var sheet))
        {
            return;
        }

        unread.Add(shape.Table);
        context.Attempt(sheet.Label, () =>
        {
            var layout = HeaderSearch.Find(sheet, shape, context.Renames);
            if (layout is null)
            {
                // Taking a failed export for "nothing on order" would have it all ordered again.
                if (shape == Shapes.PurchaseOrders)
                {
                    throw new BadInputException("is empty. If nothing is on order, keep its header or leave it out");
                }

                context.Notice(
                    new(sheet.Label),
                    shape.Table is "parts" or "service_groups" or "sites" or "stock_points" || sheets.Count == 1
                        ? throw new BadInputException("is empty")
                        : "is empty"
                );
                unread.Remove(shape.Table);
            }
            else if (TableReader.Open(sheet, layout, context) is { } table)
            {
                read(table);
                unread.RemoveWhere(name => name == shape.Table && !table.IsRefused);
            }
        });
    }

    private void ReadConversions(TableReader table)
    {
        // Reading the rows reports the faulty ones.
        _ = table.Records().Count();
        context.Units.Learn(table);
    }

    private void ReadOffers(TableReader table)
    {
        var terms = new OfferTerms(table, context);
        foreach (var record in table.Records(mayBeEmpty: OfferRows.LeadTime))
        {
            terms.Complete(record, record.Sku ?? "");
            offers.Add(record);
        }

        terms.Finish();
    }

    private void Check(Catalog catalog)
    {
        foreach (var problem in CatalogChecks.CheckRelations(catalog, isWhole: !context.Options.IsUpdate))
        {
            var (table, rows) = origins[problem.Table];
            var origin = rows[problem.Index];

            // What merely follows from an error that is already reported is left out.
            var follows = problem.MissingFrom is { } home
                ? unread.Contains(home) || (home == "parts" && context.Omissions.Explains(problem.Value))
                : origin.IsFlawed || (problem.Column == "share" && rows.Exists(row => row.IsFlawed));
            if (!follows)
            {
                var column =
                    problem.Column == "sku" && origin.Layout.Has(Tables.Parts["sku"]) ? Tables.Parts["sku"] : table[problem.Column];
                var hint =
                    problem is { MissingFrom: "parts", Value: { } sku } && context.Skus.Alike(sku) is { } alike
                        ? $", which has {alike}. Leading zeros count: write it the same way in both"
                        : "";
                context.Omissions.Error(origin.Place(column, problem.Value), problem.Message + hint, OwnerOf(problem, catalog));
            }
        }

        if (unread.Count == 0)
        {
            context.ReportUnusedFlags();
        }
    }

    /// <summary>A missing exchange rate is reported for one row, but concerns all in that currency.</summary>
    private static Owner? OwnerOf(CatalogProblem problem, Catalog catalog) =>
        problem switch
        {
            { Table: "offers", Column: not "currency" } => new(catalog.Offers[problem.Index].Sku, catalog.Offers[problem.Index].Supplier),
            { Table: "parts" } => new(catalog.Parts[problem.Index].Sku),
            { Table: "history" or "builds" or "outlook" or "purchase_orders" or "stock_points", MissingFrom: "parts", Value: { } sku } =>
                new(sku),
            _ => null,
        };
}
