using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Files.Headers;
using SparesGrains.Files.History;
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
        context.Money.Own = settings.Currency;
        var parts = Tracked(new RowSet<Part>(Tables.Parts, context));
        Read(Shapes.Parts, table => ReadParts(table, parts));
        Read(Shapes.Named("offers")!, ReadOffers);
        offers.CompleteBreaks();
        Read(Shapes.History, table => HistoryTable.Read(table, histories, context));
        var isHistoryAlone = sheets.Count == 1 && sheets.ContainsKey(Shapes.History) && !context.Options.IsUpdate;
        var catalog = new Catalog
        {
            Parts = isHistoryAlone ? [.. histories.Rows.Select(history => new Part { Sku = history.Sku })] : parts.Rows,
            Offers = Tracked(offers.Set).Rows,
            Machines = Read(Tables.Machines),
            Builds = Read(Tables.Builds),
            Lrus = Read(Tables.Lrus),
            Repairs = Read(Tables.Repairs),
            History = histories.Rows,
            Outlook = Read(Tables.Outlook),
            ExchangeRates = Read(Tables.ExchangeRates),
        };
        origins["history"] = (Shapes.HistoryLines, histories.Origins);
        catalog = catalog with { Settings = settings with { Currency = context.Money.Settle(catalog.ExchangeRates, file) } };
        Check(catalog, file);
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
            var layout = HeaderSearch.Find(sheet, shape, context);
            if (layout is null)
            {
                context.Notice(
                    new(sheet.Label),
                    shape == Shapes.Parts || sheets.Count == 1 ? throw new BadInputException("is empty") : "is empty"
                );
                unread.Remove(shape.Table);
            }
            else if (TableReader.Open(sheet, layout, context) is { } table)
            {
                read(table);
                unread.Remove(shape.Table);
            }
        });
    }

    private void ReadOffers(TableReader table)
    {
        foreach (var record in table.Records(mayBeEmpty: OfferRows.LeadTime))
        {
            offers.Add(record);
        }
    }

    private void ReadParts(TableReader table, RowSet<Part> parts)
    {
        var hasOffers = HoldsOffers(table);
        var namesOffers = table.Layout.Bindings.Exists(binding => Money.IsOfOffer(binding.Column));
        var wide = WideHistory.Of(table, histories, context);
        if (
            table
                .Layout.Ignored.Select(column => Shapes.History.Bind(0, column.Header)?.Column.Name)
                .Intersect(["date", "quantity"])
                .Count() == 2
        )
        {
            context.Notice(
                new(table.File),
                "has dates and quantities, which are read as demand only in a table of their own, named history"
            );
        }

        foreach (var record in table.Records())
        {
            var part = Tables.Parts.Create(namesOffers ? record.Cells.Where(cell => !Money.IsOfOffer(cell.Column)) : record.Cells);
            var offered = hasOffers && (record.Has(OfferRows.Price) || record.Has(OfferRows.LeadTime));
            if (parts.Add(part, record, mayAddTo: offered) != Added.Refused)
            {
                wide?.Add(part.Sku, record);
                if (offered)
                {
                    offers.Add(record, part.Sku);
                }
            }
        }

        wide?.Finish();
    }

    /// <summary>An offer beside a part needs a price and a lead time. Without either, its other columns mean nothing.</summary>
    private bool HoldsOffers(TableReader table)
    {
        var layout = table.Layout;
        var (price, leadTime) = (layout[OfferRows.Price], layout[OfferRows.LeadTime]);
        if (price is not null && leadTime is not null)
        {
            return true;
        }

        if ((price ?? leadTime) is { } lone)
        {
            var missing = price is null ? OfferRows.Price : OfferRows.LeadTime;
            HeaderSearch.ReportMissing(
                layout,
                missing.Name,
                table.File,
                context,
                $", or leave the offer out with {lone.MapTo(Renames.Ignore)}"
            );
            return false;
        }

        layout.Bindings.FindAll(binding => Money.IsOfOffer(binding.Column)).ForEach(layout.Drop);
        return false;
    }

    private void Check(Catalog catalog, string file)
    {
        foreach (var problem in CatalogChecks.CheckRelations(catalog, isWhole: !context.Options.IsUpdate))
        {
            var (table, rows) = origins[problem.Table];
            var origin = rows[problem.Index];

            // What merely follows from an error that is already reported is left out.
            var follows = problem.MissingFrom is { } home
                ? unread.Contains(home)
                : origin.IsFlawed || (problem.Column == "share" && rows.Exists(row => row.IsFlawed));
            if (!follows)
            {
                var column = origin.Layout.Shape == Shapes.Parts && problem.Column == "sku" ? Tables.Parts["sku"] : table[problem.Column];
                context.Error(origin.Place(column, problem.Value), problem.Message);
            }
        }

        if (unread.Count == 0)
        {
            context.Renames.ReportUnused(context);
        }

        if (context.ErrorCount == 0 && catalog is { Parts: [], Lrus: [] } && !context.Options.IsUpdate)
        {
            context.Error(new(file), "has no parts");
        }
    }
}
