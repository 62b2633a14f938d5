using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Files.Headers;
using SparesGrains.Files.History;
using SparesGrains.Files.Measures;
using SparesGrains.Files.Offers;
using SparesGrains.Files.Rows;

namespace SparesGrains.Files.Reading;

/// <summary>Reads the parts table, in which a part may have a row for each of its offers, sites and bins, and its history beside it.</summary>
internal sealed class PartRows(
    TableReader table,
    RowSet<Part> parts,
    OfferRows offers,
    StockPointRows points,
    Histories histories,
    ReadContext context
)
{
    private static readonly Column Name = Tables.Parts["name"];
    private static readonly Column StockUnit = Tables.Parts["stock_unit"];

    private readonly Layout layout = table.Layout;

    /// <param name="isOnlyTable">Whether no other table can give the parts their demand.</param>
    public void Read(bool isOnlyTable)
    {
        var terms = HoldsOffers() ? new OfferTerms(table, context) : null;
        var statuses = terms?.Statuses ?? new OfferStatuses(table, hasOffers: false);
        var namesOffers = layout.Bindings.Exists(binding => Money.IsOfOffer(binding.Column));
        var wide = WideHistory.Of(table, histories, context);
        var stocks = new StockBalances(table, context);
        CheckMovements(isOnlyTable);
        context.Units.Learn(table);
        var boughtAtDepots = BoughtAtDepots();
        context.HasUnplacedStock =
            !layout.Has(Qualifiers.Site)
            && layout.Bindings.Exists(binding =>
                StockPoint.Amounts.Contains(binding.Column.Name) || binding.Column == Qualifiers.OrderBelow
            );
        foreach (var record in table.Records())
        {
            var (sku, site) = (record.Sku, record[Qualifiers.Site] as string);
            var offered = terms is not null && StatesOffer(record);
            if (offered && sku is not null && site is not null && context.SuppliedSites.Contains(site) && boughtAtDepots.Contains(sku))
            {
                context.Tally(record.Place(), "is for a site that a depot supplies, so its price and lead time were left out");
                offered = false;
            }

            if (sku is not null)
            {
                Complete(record, sku, offered);
                statuses.CheckSuccessor(record);
            }

            if (
                site is not null
                && sku is not null
                && parts.IndexOf(new() { Sku = sku }) is { } known
                && parts.Rows[known].Name is not null
            )
            {
                // Plants may describe one part in their own words.
                record.Set(Name, null);
            }

            var balances = stocks.Take(record);
            var own = record.Cells.Where(cell =>
                !(namesOffers && Money.IsOfOffer(cell.Column)) && !(site is not null && StockPointRows.BelongsToPlace(cell.Column))
            );
            var mayAddTo = offered || record.Raw.IsContinuation || stocks.HasPlaces;
            var added = parts.Add(Tables.Parts.Create(own), record, mayAddTo || site is not null, isQuiet: true);
            added = added == Added.Refused || sku is null || site is null ? added : points.Add(record, mayAddTo);
            if (added == Added.Refused || sku is null)
            {
                continue;
            }

            wide?.Add(record.At, record);
            if (offered)
            {
                terms!.Complete(record, sku);
            }

            var isNewOffer = offered && offers.Add(record, sku) == Added.New;
            var isNewStock = stocks.Add(record, balances, isNewOffer);
            if (added == Added.Repeated && !isNewOffer && !isNewStock && !record.Raw.IsContinuation)
            {
                context.Tally(record.Place(), "repeats an earlier row and was left out");
            }
        }

        terms?.Finish();
        wide?.Finish();
        stocks.Finish(Fill);
        foreach (var part in parts.Rows.Where(part => part.Sku is not null))
        {
            context.Skus.Add(part.Sku);
        }
    }

    private void Fill(PartAt at, Column column, int units)
    {
        if (at.Site is null)
        {
            column.Fill(parts.Rows[parts.IndexOf(new() { Sku = at.Sku })!.Value], (double)units);
        }
        else
        {
            points.Fill(at, column, units);
        }
    }

    /// <summary>The parts with a price in the row of a depot. A site's row then tells of its transfers, and not of a supplier.</summary>
    private HashSet<string> BoughtAtDepots() =>
        context.SuppliedSites.Count > 0 && (layout[Qualifiers.Site], layout[OfferRows.Price]) is ({ } site, { } price)
            ? table
                .Rows.Peek()
                .Where(row => row[price.Index] is not null && !context.SuppliedSites.Contains(table.Peek(row, site) as string ?? ""))
                .Select(row => table.Peek(row, layout.Id!))
                .OfType<string>()
                .ToHashSet(Ids.Comparer)
            : [];

    private static bool StatesOffer(Record record) =>
        record.Has(OfferRows.Price)
        || record.Has(OfferRows.LeadTime)
        || (record.Raw.IsContinuation && record.Has(Tables.Offers["supplier"]));

    private void Complete(Record record, string sku, bool offered)
    {
        ReorderLevels.Complete(record, layout);
        if (Ids.Same(record[OfferStatuses.Successor] as string, sku))
        {
            // Some systems name the latest part of every chain, also beside that part itself.
            record.Set(OfferStatuses.Successor, null);
        }

        if (record[Qualifiers.ReceiptTime] is double days)
        {
            context.ReceiptDays.TryAdd(sku, days);
        }

        if (StockUnitOf(record, sku, offered) is { } unit)
        {
            if (context.Stored?[sku]?.StockUnit is { } stored && !context.Units.AreSame(unit, stored))
            {
                var column = layout.Has(StockUnit) ? StockUnit : Qualifiers.Uom;
                record.Error(column, $"is not {stored}, which the stored figures of {sku} are in. To change that, replace the catalog");
            }

            context.Units.SetStockUnit(sku, unit);
            var first = context.Units.StockUnitOf(sku)!;
            record.Set(StockUnit, context.Units.AreSame(unit, first) ? first : unit);
        }

        if (!offered && record[Qualifiers.OrderUnit] is string ordered)
        {
            context.Units.SetOrderUnit(sku, ordered, layout.Has(Qualifiers.AlternativeUnit) ? null : UnitConversions.FactorIn(record));
        }
    }

    /// <summary>A row's only unit is its part's stock unit, unless it is a pack with a factor, or that of a further offer.</summary>
    private string? StockUnitOf(Record record, string sku, bool offered)
    {
        if (record[StockUnit] is not null || record[Qualifiers.Uom] is not string unit)
        {
            return record[StockUnit] as string;
        }

        var isConverted = record[Qualifiers.OrderUnit] is null && UnitConversions.FactorIn(record) is not (null or 1);
        var first = context.Units.StockUnitOf(sku);
        var isFurtherOffer = offered && first is not null && !context.Units.MeasureOf(first).IsPack;
        return isFurtherOffer || (isConverted && context.Units.MeasureOf(unit).IsPack) ? null : unit;
    }

    /// <summary>An offer beside a part needs a price and a lead time. Without either, its other columns mean nothing.</summary>
    private bool HoldsOffers()
    {
        var (price, leadTime) = (layout[OfferRows.Price], layout[OfferRows.LeadTime]);
        if (price is not null && (leadTime is not null || context.DefaultLeadTime is not null))
        {
            return true;
        }

        if ((price ?? leadTime) is { } lone)
        {
            var missing = price is null ? OfferRows.Price : OfferRows.LeadTime;
            var otherwise = $", or leave the offer out with {lone.MapTo(Renames.Ignore)}";
            HeaderReport.ReportMissing(layout, missing.Name, table.File, context, otherwise);
            return false;
        }

        layout.Bindings.FindAll(binding => Money.IsOfOffer(binding.Column)).ForEach(layout.Drop);
        return false;
    }

    private void CheckMovements(bool isOnlyTable)
    {
        const string Finding = "has dates and quantities, which are read as demand only in a table of their own, named history";
        var columns = table.Leftovers.Open.ToLookup(column => Shapes.History.Bind(0, column.Header)?.Column.Name);
        if (columns["date"].Any() && columns["quantity"].FirstOrDefault() is { } quantity)
        {
            if (isOnlyTable && layout.Periods.Count == 0 && layout.Named("demand_per_year") is null)
            {
                table.Leftovers.Refuse(quantity, Finding, "Move them there", "they are not demand");
            }
            else
            {
                context.Notice(new(table.File), Finding);
            }
        }
    }
}
