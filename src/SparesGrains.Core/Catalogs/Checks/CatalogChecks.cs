using System.Globalization;
using SparesGrains.Core.Catalogs.Schema;

namespace SparesGrains.Core.Catalogs.Checks;

/// <summary>Finds all that stands between a catalog and a plan.</summary>
internal sealed class CatalogChecks
{
    /// <summary>Shares typed as 0.334, 0.333 and 0.334 are rounding, not a mistake.</summary>
    private const double ShareRounding = 0.0015;

    private readonly List<CatalogProblem> problems = [];
    private readonly bool cellsAndKeys;

    private CatalogChecks(bool cellsAndKeys) => this.cellsAndKeys = cellsAndKeys;

    public static IReadOnlyList<CatalogProblem> Check(Catalog catalog) => new CatalogChecks(true).Rows(catalog).Links(catalog).problems;

    /// <summary>The checks that are left for rows whose cells are known to be allowed and whose keys are known to differ.</summary>
    /// <param name="isWhole">False where the rows will join others, so that nothing can be said of what they refer to.</param>
    public static IReadOnlyList<CatalogProblem> CheckRelations(Catalog catalog, bool isWhole)
    {
        var checks = new CatalogChecks(false).Rows(catalog);
        return (isWhole ? checks.Links(catalog) : checks).problems;
    }

    private CatalogChecks Rows(Catalog catalog)
    {
        Rows(Tables.Settings, [catalog.Settings]);
        Rows(Tables.Parts, catalog.Parts);
        Rows(Tables.Offers, catalog.Offers);
        Rows(Tables.Machines, catalog.Machines);
        Rows(Tables.Builds, catalog.Builds);
        Rows(Tables.Lrus, catalog.Lrus);
        Rows(Tables.Repairs, catalog.Repairs);
        Rows(Tables.Outlook, catalog.Outlook);
        Rows(Tables.ExchangeRates, catalog.ExchangeRates);
        Rows(Tables.PurchaseOrders, catalog.PurchaseOrders);
        Rows(Tables.ServiceGroups, catalog.ServiceGroups);
        Rows(Tables.Bureaus, catalog.Bureaus);
        Rows(Tables.Sites, catalog.Sites);
        Rows(Tables.StockPoints, catalog.StockPoints);
        Rows(Tables.LruBases, catalog.LruBases);
        Levels(catalog.Sites);
        Histories(cellsAndKeys ? catalog.History : []);
        Shares(catalog.Repairs);
        return this;
    }

    private void Rows<TRow>(Table<TRow> table, IReadOnlyList<TRow> rows)
        where TRow : class
    {
        var seen = new HashSet<TRow>(cellsAndKeys ? rows.Count : 0, new RowKey<TRow>(table));
        Column[] columns = cellsAndKeys ? [.. table.Columns] : [];
        for (var index = 0; index < rows.Count; index++)
        {
            foreach (var column in columns)
            {
                if (!column.Accepts(column.CellOf(rows[index])))
                {
                    Add(table, rows, index, column.Name, $"must be {column.Allowed}");
                }
            }

            if (cellsAndKeys && !seen.Add(rows[index]))
            {
                Add(table, rows, index, table.Keys[0].Name, $"repeats a row's {string.Join(", ", table.Keys.Select(key => key.Name))}");
            }

            foreach (var (column, message) in RowRules.BrokenBy(rows[index]))
            {
                Add(table, rows, index, column, message);
            }
        }
    }

    private void Histories(IReadOnlyList<DemandHistory> histories)
    {
        var seen = new HashSet<string>(Ids.Comparer);
        foreach (var (index, history) in histories.Index())
        {
            if (!seen.Add(history.Key))
            {
                problems.Add(new("history", index, history.Sku, "sku", history.Sku, "has more than one history"));
            }

            if (history.Quantities.Count == 0 || !history.Quantities.All(double.IsFinite))
            {
                problems.Add(new("history", index, history.Sku, "quantity", null, "must be a number for each of one or more periods"));
            }
        }
    }

    private void Shares(IReadOnlyList<RepairLine> repairs)
    {
        foreach (var lru in repairs.Index().GroupBy(line => line.Item.Lru, Ids.Comparer))
        {
            var total = 0.0;
            foreach (var type in lru.GroupBy(line => line.Item.RepairType ?? "", Ids.Comparer))
            {
                var share = type.Select(line => line.Item.Share).FirstOrDefault(share => share is not null) ?? 1;
                foreach (var (index, _) in type.Where(line => Math.Abs((line.Item.Share ?? share) - share) > 1e-9))
                {
                    Add(
                        Tables.Repairs,
                        repairs,
                        index,
                        "share",
                        $"differs from {CellText.Of(share)} in an earlier row of this repair type; "
                            + "the chance that the repair needs this one part belongs under probability"
                    );
                }

                total += share;
            }

            if (total > 1 + ShareRounding)
            {
                Add(
                    Tables.Repairs,
                    repairs,
                    lru.Last().Index,
                    "share",
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"brings the shares of {lru.Key}'s repair types to {total:0.####}; they must sum to 1 or less, and an empty one is 1"
                    )
                );
            }
        }
    }

    private CatalogChecks Links(Catalog catalog)
    {
        var skus = catalog.Parts.Select(part => part.Sku).ToHashSet(Ids.Comparer);
        Known(Tables.Offers, catalog.Offers, "sku", skus, "parts");
        Known(Tables.Builds, catalog.Builds, "sku", skus, "parts");
        Known(Tables.Builds, catalog.Builds, "machine", catalog.Machines.Select(one => one.Id).ToHashSet(Ids.Comparer), "machines");
        Known(Tables.Repairs, catalog.Repairs, "sku", skus, "parts");
        Known(Tables.Repairs, catalog.Repairs, "lru", catalog.Lrus.Select(lru => lru.Id).ToHashSet(Ids.Comparer), "lrus");
        Known(Tables.LruBases, catalog.LruBases, "lru", catalog.Lrus.Select(lru => lru.Id).ToHashSet(Ids.Comparer), "lrus");
        Known(Tables.StockPoints, catalog.StockPoints, "sku", skus, "parts");
        Known(Tables.Outlook, catalog.Outlook, "sku", skus, "parts");
        Known(Tables.PurchaseOrders, catalog.PurchaseOrders, "sku", skus, "parts");
        foreach (var (index, history) in catalog.History.Index().Where(history => !skus.Contains(history.Item.Sku)))
        {
            problems.Add(new("history", index, history.Sku, "sku", history.Sku, "is not in the parts table") { MissingFrom = "parts" });
        }

        Known(Tables.Parts, catalog.Parts, "superseded_by", skus, "parts");
        Chains(catalog.Parts);
        Currencies(catalog);
        return this;
    }

    private void Chains(IReadOnlyList<Part> parts)
    {
        var ending = Supersession.AllOf(parts);
        foreach (var (index, _) in parts.Index().Where(part => part.Item.SupersededBy is not null && !ending.ContainsKey(part.Item.Sku)))
        {
            Add(Tables.Parts, parts, index, "superseded_by", "leads into a circle of successors, so no part is left to buy");
        }
    }

    private void Levels(IReadOnlyList<Site> sites)
    {
        var suppliers = sites.Where(site => site.Id is not null).ToLookup(site => site.Id, site => site.SuppliedBy, Ids.Comparer);
        foreach (var (index, site) in sites.Index().Where(site => site.Item is { Id: not null, SuppliedBy: not null }))
        {
            List<string> chain = [site.Id];
            while (chain.Distinct(Ids.Comparer).Count() == chain.Count && suppliers[chain[^1]].FirstOrDefault() is { } next)
            {
                chain.Add(next);
            }

            var told = string.Join(" from ", chain);
            var fault =
                chain.Distinct(Ids.Comparer).Count() < chain.Count ? $"leads into a circle: {told}. Leave a depot's supplied_by empty"
                : chain.Count > 2 ? $"makes a chain of {chain.Count} levels: {told}. There can be two: a depot and its sites"
                : null;
            if (fault is not null)
            {
                Add(Tables.Sites, sites, index, "supplied_by", fault);
            }
        }
    }

    private void Currencies(Catalog catalog)
    {
        var own = catalog.Settings.Currency;
        var known = catalog.ExchangeRates.Select(rate => rate.Currency).Append(own).ToHashSet(Ids.Comparer);
        foreach (var (index, _) in catalog.Offers.Index().Where(offer => offer.Item.Currency is { } currency && known.Add(currency)))
        {
            var remedy = own is null ? "or make it the catalog's with the setting currency" : $"in {own} for one unit";
            Add(Tables.Offers, catalog.Offers, index, "currency", $"has no rate: add one to exchange_rates, {remedy}", "exchange_rates");
        }

        foreach (var (index, _) in catalog.ExchangeRates.Index().Where(rate => Ids.Same(rate.Item.Currency, own) && rate.Item.Rate != 1))
        {
            Add(Tables.ExchangeRates, catalog.ExchangeRates, index, "rate", $"must be 1, because {own} is the catalog's own currency");
        }
    }

    private void Known<TRow>(Table<TRow> table, IReadOnlyList<TRow> rows, string name, HashSet<string> ids, string home)
        where TRow : class
    {
        var column = table[name];
        for (var index = 0; index < rows.Count; index++)
        {
            if (column.CellOf(rows[index]) is string id && !ids.Contains(id))
            {
                Add(table, rows, index, name, $"is not in the {home} table", home);
            }
        }
    }

    private void Add<TRow>(Table<TRow> table, IReadOnlyList<TRow> rows, int index, string column, string message, string? home = null)
        where TRow : class
    {
        var value = CellText.Of(table[column].CellOf(rows[index]));
        problems.Add(new(table.Name, index, new RowKey<TRow>(table).Describe(rows[index]), column, value, message) { MissingFrom = home });
    }
}
