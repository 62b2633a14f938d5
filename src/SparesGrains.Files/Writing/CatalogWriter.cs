using System.IO.Compression;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Units;
using SparesGrains.Files.Values;

namespace SparesGrains.Files.Writing;

/// <summary>Writes a catalog so that <see cref="CatalogReader"/> reads it back unchanged.</summary>
internal static class CatalogWriter
{
    /// <param name="path">A folder, or a workbook if it ends in .xlsx.</param>
    public static void Write(Catalog catalog, string path)
    {
        if (OutputFile.IsWorkbook(path))
        {
            OutputFile.Replace(path, stream => WriteWorkbookAsync(catalog, stream).GetAwaiter().GetResult());
        }
        else
        {
            WriteFolder(catalog, path);
        }
    }

    /// <summary>Writes every table, empty ones too, so that nothing of an earlier catalog in the folder lives on.</summary>
    public static void WriteFolder(Catalog catalog, string folder) => ReportsOf(catalog).ForEach(report => report.WriteTo(folder));

    public static void WriteZip(Catalog catalog, Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        ReportsOf(catalog).ForEach(report => report.WriteTo(archive));
    }

    public static Task WriteWorkbookAsync(Catalog catalog, Stream stream, CancellationToken cancellation = default)
    {
        var reports = ReportsOf(catalog);
        return reports.Find(report => report.Cells.Skip(WorkbookWriter.RowsInSheet).Any()) is { } tooLong
            ? throw new BadInputException($"The {tooLong.Name} table has more rows than a sheet of Excel holds. Export it as CSV.")
            : WorkbookWriter.WriteAsync(stream, reports, cancellation);
    }

    private static List<Report> ReportsOf(Catalog catalog) =>
        [
            ReportOf(Tables.Parts, catalog.Parts),
            ReportOf(Tables.Offers, catalog.Offers),
            ReportOf(Tables.Machines, catalog.Machines),
            ReportOf(Tables.Builds, catalog.Builds),
            ReportOf(Tables.Lrus, catalog.Lrus),
            ReportOf(Tables.Repairs, catalog.Repairs),
            Report.Of(
                "history",
                [
                    new("sku", line => Guarded(line.Sku)),
                    new("date", line => line.Date),
                    new("quantity", line => line.Quantity),
                    new("period_length", line => line.Period),
                    .. catalog.History.Any(history => history.Site is not null)
                        ? [new("site", line => Guarded(line.Site))]
                        : (ReportColumn<HistoryCell>[])[],
                ],
                catalog.History.SelectMany(LinesOf)
            ),
            ReportOf(Tables.Outlook, catalog.Outlook),
            ReportOf(Tables.PurchaseOrders, catalog.PurchaseOrders),
            ReportOf(Tables.ServiceGroups, catalog.ServiceGroups),
            ReportOf(Tables.Bureaus, catalog.Bureaus),
            ReportOf(Tables.Sites, catalog.Sites),
            ReportOf(Tables.StockPoints, catalog.StockPoints),
            ReportOf(Tables.LruBases, catalog.LruBases),
            ReportOf(Tables.ExchangeRates, catalog.ExchangeRates),
            Report.Of(
                "settings",
                [new("setting", cell => cell.Column.Name), new("value", cell => Guarded(cell.Cell))],
                Tables.Settings.CellsOf(catalog.Settings)
            ),
        ];

    private static Report ReportOf<TRow>(Table<TRow> table, IReadOnlyList<TRow> rows)
        where TRow : class
    {
        var used = table.Columns.Where(column => column.IsRequired || rows.Any(row => column.CellOf(row) is not null)).ToList();
        var others = used.Skip(1).ToArray();
        return Report.Of(
            table.Name,
            [
                new(used[0].Name, row => Guarded(used[0].CellOf(row), Array.TrueForAll(others, column => column.CellOf(row) is null))),
                .. others.Select(column => new ReportColumn<TRow>(column.Name, row => Guarded(column.CellOf(row)))),
            ],
            rows
        );
    }

    private static object? Guarded(object? cell, bool standsAlone = false) =>
        cell switch
        {
            string text => TextGuard.FromMisreading(text, standsAlone),
            bool => CellText.Of(cell),
            _ => cell,
        };

    /// <summary>The first and the last period mark where a history runs. Between them only demand needs a row.</summary>
    private static IEnumerable<HistoryCell> LinesOf(DemandHistory history)
    {
        var calendar = new PeriodCalendar(history.Start, history.Period);
        return history
            .Quantities.Index()
            .Where(period => period.Item != 0 || period.Index == 0 || period.Index == history.Quantities.Count - 1)
            .Select(period => new HistoryCell(history.Sku, history.Site, calendar.DateOf(period.Index), period.Item, history.Period));
    }

    private readonly record struct HistoryCell(string Sku, string? Site, DateOnly Date, double Quantity, TimeUnit Period);
}
