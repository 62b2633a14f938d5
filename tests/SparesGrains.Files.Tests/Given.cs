using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Files.Rows;
using SparesGrains.Testing;

namespace SparesGrains.Files.Tests;

/// <summary>Makes files, reads them, and says what came of it.</summary>
internal static class Given
{
    public static CatalogReading Text(string text, ReadOptions? options = null) => File("parts.csv", Encoding.UTF8.GetBytes(text), options);

    /// <summary>A table whose name does not say which it is.</summary>
    public static CatalogReading Export(string text, ReadOptions? options = null) =>
        File("export.csv", Encoding.UTF8.GetBytes(text), options);

    public static CatalogReading File(string name, byte[] bytes, ReadOptions? options = null)
    {
        using var folder = new TempFolder();
        return Path(folder.Write(name, bytes), options);
    }

    public static CatalogReading Path(string path, ReadOptions? options = null) =>
        CatalogReader.Read(path, options, TestContext.Current.CancellationToken);

    public static CatalogReading Folder(params (string Table, string Text)[] tables) => Folder(null, tables);

    public static CatalogReading Folder(ReadOptions? options, params (string Table, string Text)[] tables)
    {
        using var folder = new TempFolder();
        Array.ForEach(tables, table => folder.Write($"{table.Table}.csv", table.Text));
        return Path(folder.Path, options);
    }

    public static byte[] Zip(params (string Name, byte[] Bytes)[] files)
    {
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in files)
            {
                using var entry = archive.CreateEntry(name).Open();
                entry.Write(bytes);
            }
        }

        return stream.ToArray();
    }

    public static byte[] Workbook(Action<XLWorkbook> fill)
    {
        using var book = new XLWorkbook();
        fill(book);
        using var stream = new MemoryStream();
        book.SaveAs(stream);
        return stream.ToArray();
    }

    public static IXLWorksheet Sheet(this XLWorkbook book, string name, params XLCellValue[][] rows)
    {
        var sheet = book.AddWorksheet(name);
        foreach (var (row, cells) in rows.Index())
        {
            foreach (var (column, cell) in cells.Index())
            {
                sheet.Cell(row + 1, column + 1).Value = cell;
            }
        }

        return sheet;
    }

    public static string[] Errors(this CatalogReading reading) => [.. reading.Report.Errors.Select(error => error.ToString())];

    public static string[] Concerns(this CatalogReading reading) => [.. reading.Report.Doubts.Select(doubt => doubt.Concern)];

    public static string OnlyError(this CatalogReading reading) => Assert.Single(reading.Errors());

    public static string Notices(this CatalogReading reading) => string.Join('\n', reading.Report.Notices);

    /// <summary>Every cell of a catalog, a line a row, for comparing two.</summary>
    public static string[] Lines(this Catalog catalog) =>
        [
            .. Lines(Tables.Parts, catalog.Parts),
            .. Lines(Tables.Offers, catalog.Offers),
            .. Lines(Tables.Machines, catalog.Machines),
            .. Lines(Tables.Builds, catalog.Builds),
            .. Lines(Tables.Lrus, catalog.Lrus),
            .. Lines(Tables.Repairs, catalog.Repairs),
            .. Lines(Tables.Outlook, catalog.Outlook),
            .. Lines(Tables.ExchangeRates, catalog.ExchangeRates),
            .. Lines(Tables.Sites, catalog.Sites),
            .. Lines(Tables.StockPoints, catalog.StockPoints),
            .. Lines(Tables.LruBases, catalog.LruBases),
            .. Lines(Tables.Settings, [catalog.Settings]),
            .. catalog.History.Select(one => $"{PartAt.Of(one)} {CellText.Of(one.Start)} {one.Period} {string.Join(' ', one.Quantities)}"),
        ];

    private static IEnumerable<string> Lines<TRow>(Table<TRow> table, IEnumerable<TRow> rows)
        where TRow : class =>
        rows.Select(row =>
            $"{table.Name}: {string.Join(", ", table.CellsOf(row).Select(cell => $"{cell.Column.Name}={CellText.Of(cell.Cell)}"))}"
        );
}
