using ClosedXML.Excel;
using SparesGrains.Testing;

namespace SparesGrains.Files.Tests.Reading;

public class WorkbookTests
{
    private static readonly XLCellValue[] Header = ["Part No", "Unit price", "Lead time (days)"];

    [Fact]
    public void Data_on_a_later_sheet_is_found_and_numbers_may_be_text()
    {
        var reading = Read(book =>
        {
            book.Sheet("Cover", ["Spare parts"], ["Prepared for the review"]);
            book.Sheet("Export", ["Plant 1000"], [], Header, ["A", "13,75", "30"], [1001, 2.5, 7], ["Total", 16.25]);
        });

        Assert.Equal(
            [("A", 13.75, 30), ("1001", 2.5, 7)],
            reading.OrThrow().Offers.Select(offer => (offer.Sku, offer.Price, offer.LeadTime.Days))
        );
        Assert.Contains("book.xlsx [Export]: was read as the parts table", reading.Notices());
    }

    [Fact]
    public void Of_two_sheets_that_could_be_meant_the_user_chooses()
    {
        static void Fill(XLWorkbook book)
        {
            book.Sheet("North", Header, ["A", 1, 1]);
            book.Sheet("South", Header, ["B", 1, 1]);
        }

        Assert.Contains("'North', 'South'. Choose one with --sheet", Read(Fill).OnlyError());
        Assert.Equal("B", Read(Fill, new() { Sheet = "south" }).OrThrow().Parts.Single().Sku);
        Assert.Contains("has no sheet 'West'", Read(Fill, new() { Sheet = "West" }).OnlyError());
    }

    [Fact]
    public void Sheets_are_tables_by_their_names()
    {
        var catalog = Read(book =>
            {
                book.Sheet("Exchange Rates", ["currency", "rate"], ["USD", 0.9]);
                book.Sheet("Parts", ["sku"], ["A"]);
                book.Sheet(
                    "Offers",
                    ["sku", "supplier", "price", "lead_time_days", "valid_to"],
                    ["A", "Acme", 1, 2, new DateTime(2026, 3, 4)]
                );
            })
            .OrThrow();

        Assert.Equal((0.9, new DateOnly(2026, 3, 4)), (catalog.ExchangeRates[0].Rate, catalog.Offers[0].ValidTo));
    }

    [Fact]
    public void A_cells_format_counts()
    {
        var catalog = Read(book =>
            {
                var sheet = book.Sheet(
                    "x",
                    [.. Header, "Service level (%)", new DateTime(2024, 2, 1), new DateTime(2024, 1, 1)],
                    [7, 5, 1, 0.95, 2, 1]
                );
                sheet.Cell("A2").Style.NumberFormat.Format = "000";
                sheet.Cell("B2").Style.NumberFormat.Format = "[$£-809]#,##0.00";
                sheet.Cell("D2").Style.NumberFormat.Format = "0.0%";
            })
            .OrThrow();

        Assert.Equal(("007", 0.95, "GBP"), (catalog.Parts[0].Sku, catalog.Parts[0].FillRateTarget, catalog.Offers[0].Currency));
        Assert.Equal([1, 2], catalog.History[0].Quantities);
    }

    [Fact]
    public void An_id_merged_over_rows_holds_for_each()
    {
        var catalog = Read(book =>
                book.Sheet("x", [.. Header, "Vendor"], ["A", 5, 1, "Acme"], [Blank.Value, 6, 2, "Other"]).Range("A2:A3").Merge()
            )
            .OrThrow();

        Assert.Equal(["A", "A"], catalog.Offers.Select(offer => offer.Sku));
    }

    [Fact]
    public void A_formulas_error_is_not_an_empty_cell() =>
        Assert.Equal(
            "book.xlsx, row 2, column holding_rate: '#DIV/0!' is a spreadsheet's error value",
            Read(book => book.Sheet("x", ["sku", "holding_rate"], ["A", XLError.DivisionByZero])).OnlyError()
        );

    [Fact]
    public void A_formula_that_was_never_calculated_is_not_an_empty_cell() =>
        Assert.Contains(
            "row 2, column on_hand: '#UNCALCULATED!'",
            Read(book => book.Sheet("x", ["sku", "on_hand"], ["A"]).Cell("B2").FormulaA1 = "1+1").OnlyError()
        );

    [Fact]
    public void An_old_workbook_is_read_and_its_formula_errors_are_mentioned()
    {
        var reading = Given.Path(Path.Combine(Repository.Root, "tests", "SparesGrains.Files.Tests", "Reading", "synthetic.xls"));

        Assert.Equal(
            [("007", 13.75, 14), ("1001", 2.5, 21)],
            reading.OrThrow().Offers.Select(offer => (offer.Sku, offer.Price, offer.LeadTime.Days))
        );
        Assert.Equal([0.95, null], reading.Catalog.Parts.Select(part => part.FillRateTarget));
        Assert.Contains("holds formula errors", reading.Notices());
    }

    [Fact]
    public void An_id_or_a_number_that_Excel_made_a_date_is_refused() =>
        Assert.Collection(
            Read(book => book.Sheet("x", Header, [new DateTime(2026, 3, 1), 1, 1], ["B", new DateTime(2026, 5, 1), 1])).Errors(),
            error => Assert.Contains("probably an id that Excel changed", error),
            error => Assert.Contains("not a date", error)
        );

    [Fact]
    public void A_workbook_among_files_goes_by_its_file_name()
    {
        var offers = Given.Workbook(book =>
        {
            book.Sheet("Notes", ["Quotes of March"]);
            book.Sheet("Sheet1", [.. Header, "Vendor"], ["A", 5, 1, "Acme"]);
        });

        Assert.Single(Given.File("all.zip", Given.Zip(("parts.csv", [.. "sku\nA"u8]), ("offers.xlsx", offers))).OrThrow().Offers);
    }

    [Fact]
    public void What_a_file_is_comes_from_its_bytes()
    {
        Assert.Single(Given.File("parts.xls", [.. "sku\tname\nA\ta\n"u8]).OrThrow().Parts);
        Assert.Single(Given.File("parts.csv", Given.Workbook(book => book.Sheet("x", ["sku"], ["A"]))).OrThrow().Parts);
    }

    private static CatalogReading Read(Action<XLWorkbook> fill, ReadOptions? options = null) =>
        Given.File("book.xlsx", Given.Workbook(fill), options);
}
