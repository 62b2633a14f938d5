using SparesGrains.Core.Units;

namespace SparesGrains.Files.Tests.Reading;

public class HistoryTests
{
    private const string Parts = "sku\nA\nB\n";

    [Theory]
    [InlineData("2023-12;2024-01;2024-02", "3;0;-1,5")]
    [InlineData("2024-02;2024-01;2023-12", "-1,5;0;3")]
    [InlineData("DEC23;JAN24;FEB24", "3;;1,5-")]
    [InlineData("Dec-23;Jan-24;Feb-24", "3;n/a;(1.5)")]
    [InlineData("12/2023;01/2024;02/2024", "3;-;-1.5")]
    [InlineData("202312;202401;202402", "3;0;-1.5")]
    [InlineData("01/12/2023;01/01/2024;01/02/2024", "3;0;-1.5")]
    [InlineData("12/01/2023;01/01/2024;02/01/2024", "3;0;-1.5")]
    [InlineData("31.12.2023;31.01.2024;29.02.2024", "3;0;-1.5")]
    [InlineData("45261;45292;45323", "3;0;-1.5")]
    [InlineData("Demand 2023-12;Demand 2024-01;Demand 2024-02", "3;0;-1.5")]
    public void Monthly_columns_give_the_same_history_beside_the_parts_and_in_their_own_table(string headers, string cells)
    {
        var text = $"sku;{headers};Total\nA;{cells};1.5\n";

        Assert.Equal(["A 2023-12-01 Month 3 0 -1.5"], Histories(Given.Text(text)));
        Assert.Equal(["A 2023-12-01 Month 3 0 -1.5"], Histories(Given.Folder(("parts", Parts), ("history", text))));
    }

    [Theory]
    [InlineData("2024-W52,2025-W01,2025-W02")]
    [InlineData("2024-12-23,2024-12-30,2025-01-06")]
    [InlineData("KW52/2024,KW01/2025,KW02/2025")]
    public void Weekly_columns_run_over_the_new_year(string headers) =>
        Assert.Equal(["A 2024-12-23 Week 1 0 2"], Histories(Given.Text($"sku,{headers}\nA,1,0,2\n")));

    [Fact]
    public void Years_are_periods_too() =>
        Assert.Equal(["A 2022-01-01 Year 4 5"], Histories(Given.Text("sku,Usage 2023,Usage 2022\nA,5,4\n")));

    [Theory]
    [InlineData("2024-01,2024-02,2024-04", "has no column for the month of 2024-03-01")]
    [InlineData("2024-01,2024-02,Feb 2024", "has two columns for one month: 2024-02 and Feb 2024")]
    [InlineData("2024-01,2024-02,2024", "column 2024: is a year, but 2024-01 is a month")]
    public void Columns_that_make_no_calendar_are_refused(string headers, string message) =>
        Assert.Contains(message, Given.Text($"sku,{headers}\nA,1,0,2\n").OnlyError());

    [Fact]
    public void An_empty_row_is_no_demand_where_zeros_are_left_out_and_else_no_history()
    {
        Assert.Equal(["A 2024-01-01 Month 1 0", "B 2024-01-01 Month 0 0"], Histories(Given.Text("sku,2024-01,2024-02\nA,1,\nB,,\n")));
        Assert.Equal(["A 2024-01-01 Month 1 0"], Histories(Given.Text("sku,2024-01,2024-02\nA,1,0\nB,,\n")));
    }

    [Fact]
    public void A_bad_cell_of_a_history_is_named() =>
        Assert.StartsWith(
            "parts.csv, row 2, column 2024-02: 'two' must be a number",
            Given.Text("sku,2024-01,2024-02\nA,1,two\n").OnlyError()
        );

    [Theory]
    [InlineData("A,2024-01,2\nA,2024-03,0.5\nB,2024-04,1\n")]
    [InlineData("A,2024-03-01,0.5\nB,2024-04-01,1\na,2024-01-01,2\nB,2024-02-01,\n")]
    [InlineData("A,2024-01-09,3\nA,2024-01-22,-1\nA,2024-03-30,0.5\nB,2024-04-02,1\n")]
    public void Rows_in_any_order_fill_one_calendar_for_all_parts(string rows) =>
        Assert.Equal(["A 2024-01-01 Month 2 0 0.5 0", "B 2024-01-01 Month 0 0 0 1"], Histories(Long(rows)));

    [Fact]
    public void Rows_a_week_apart_are_weekly() =>
        Assert.Equal(["A 2024-01-01 Week 2 0 0 1"], Histories(Long("A,2024-01-22,1\nA,2024-01-01,2\n")));

    [Fact]
    public void Rows_for_one_date_are_a_notice_or_an_error_unless_they_are_to_add_up()
    {
        const string Same = "A,2024-01,2\nA,2024-01,2\n";
        const string Other = "A,2024-01,2\nA,2024-01,3\n";

        Assert.Equal(["A 2024-01-01 Month 2"], Histories(Long(Same)));
        Assert.Contains("row 3: repeats an earlier row and was left out. If both are demand, use --sum-history", Long(Same).Notices());
        Assert.Contains("row 3, column quantity: '3' conflicts with row 2", Long(Other).OnlyError());
        Assert.Equal(["A 2024-01-01 Month 5"], Histories(Long(Other, new() { SumHistory = true })));
    }

    [Fact]
    public void A_mistyped_year_is_refused() =>
        Assert.Contains(
            "row 4, column date: '2204-03-01' lies more than 10 years",
            Long("A,2024-01,1\nA,2024-02,1\nA,2204-03,1\n").OnlyError()
        );

    [Fact]
    public void A_history_of_an_unknown_part_is_refused() =>
        Assert.Equal("history.csv, row 2, column sku: 'Z' is not in the parts table", Long("Z,2024-01,1\n").OnlyError());

    [Fact]
    public void A_part_has_one_history() =>
        Assert.Contains(
            "already has a history in parts.csv",
            Given.Folder(("parts", "sku,2024-01\nA,1\n"), ("history", "sku,date,quantity\nA,2024-01,1\n")).OnlyError()
        );

    [Fact]
    public void A_history_alone_brings_its_parts()
    {
        var catalog = Given.File("issues.csv", [.. "Material;Posting Date;Qty\nA;01.02.2024;3\nB;01.03.2024;1\n"u8]).OrThrow();

        Assert.Equal(["A", "B"], catalog.Parts.Select(part => part.Sku));
        Assert.All(catalog.History, history => Assert.Equal((new DateOnly(2024, 2, 1), TimeUnit.Month), (history.Start, history.Period)));
    }

    private static CatalogReading Long(string rows, ReadOptions? options = null) =>
        Given.Folder(options, ("parts", Parts), ("history", "sku,date,quantity\n" + rows));

    private static string[] Histories(CatalogReading reading) => reading.OrThrow().Lines()[^reading.Catalog.History.Count..];
}
