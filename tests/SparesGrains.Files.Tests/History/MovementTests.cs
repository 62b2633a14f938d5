namespace SparesGrains.Files.Tests.History;

/// <summary>Synthetic movement lists. Rows are parted by bars, and begin with their quantity.</summary>
public class MovementTests
{
    [Theory]
    [InlineData("BWART", "-5,261|1,262|50,101|-9,311|-2,551")]
    [InlineData("Movement Type,Debit/Credit Ind.", "5,201,H|1,202,S|50,101,S|9,122,H")]
    [InlineData("MvT,Reversed", "-4,261,|-1,261,X|1,262,")]
    [InlineData("ISSUETYPE", "-5,ISSUE|1,RETURN|9,TRANSFER|3,CURBALADJ")]
    [InlineData("Entry Type", "-5,Sale|1,Sale|50,Purchase|2,Positive Adjmt.")]
    [InlineData("Voucher Type,Is Cancelled", "-5,Delivery Note,0|1,Delivery Note,0|-7,Delivery Note,1|50,Purchase Receipt,0")]
    [InlineData("Purpose,docstatus", "4,Material Issue,1|7,Material Issue,2|8,Material Issue,0|50,Material Receipt,1")]
    [InlineData(
        "From,To,Status",
        "5,WH/Stock,Partners/Customers,Done|1,Partners/Customers,WH/Stock,Done|7,WH/Stock,Partners/Customers,Cancelled"
    )]
    [InlineData("From,To", "4,WH/Stock,Virtual Locations/Production|50,Partners/Vendors,WH/Stock|3,WH/Stock,WH/Stock/Shelf 2")]
    [InlineData("Source Warehouse,Target Warehouse", "4,Stores,|50,,Stores|3,Stores,Van")]
    [InlineData("Reference", "4,WH/OUT/00012|50,WH/IN/00007|3,WH/INT/00001")]
    [InlineData("BWART", "4,261.0|50,101.0")]
    [InlineData("Scenario", "4,Actual|60,Forecast")]
    [InlineData("ISSUETYPE,UNITCOST,ROLLUP", "-5,ISSUE,9,Y|1,RETURN,9,N")]
    [InlineData("Department", "3,Sales|1,Service")]
    [InlineData("Direction", "4,Out|50,In")]
    [InlineData("D/C", "4,C|50,D")]
    [InlineData("Type", "5,Issue|1,Return|9,Return to vendor")]
    [InlineData("Vorgang", "4,Warenausgang|50,Wareneingang")]
    [InlineData("Item description,Material type", "3,Transfer pump,ERSA|1,Receipt printer,HIBE")]
    public void Only_issues_and_their_returns_are_demand(string headers, string rows) => Assert.Equal(4, Demand(Read(headers, rows)));

    [Theory]
    [InlineData("BWART", "4,261|6,Z61", "BWART!=Z61", 4)]
    [InlineData("BWART", "4,261|6,Z61|9,101", "BWART=261,Z61", 10)]
    [InlineData("Type", "4,A|6,B", "Type=a", 4)]
    [InlineData("Voucher Type", "-4,Delivery Note|-6,Stock Entry", "Voucher Type=Delivery*,Stock*", 10)]
    [InlineData("Status", "4,Done|6,Q7", "Status=Done", 4)]
    [InlineData("Code", "4,261|6,101", "Code=261", 4)]
    [InlineData("Planned", "4,No|6,Yes", "Planned=No", 4)]
    public void What_is_not_known_is_refused_by_name_until_the_rows_are_chosen(string header, string rows, string where, double demand)
    {
        Assert.Matches($"column {header}: .*--where \"{header}", Read(header, rows).OnlyError());
        Assert.Equal(demand, Demand(Read(header, rows, new() { Where = [where] })));
    }

    [Fact]
    public void What_is_left_out_is_counted_and_may_be_asked_for()
    {
        const string Rows = "4,261|50,101|60,101|2,551";

        Assert.Contains("had 3 rows left out as no issues or returns (101: 2, 551: 1)", Read("BWART", Rows).Notices());
        Assert.Equal(6, Demand(Read("BWART", Rows, new() { Where = ["BWART=261,551"] })));
    }

    [Fact]
    public void Receipts_show_how_far_the_export_reaches() =>
        Assert.Equal(
            [0, 4, 0],
            Given.Export("sku,date,qty,BWART\nA,2025-01-09,9,101\nA,2025-02-11,4,261\nA,2025-03-20,9,101\n").OrThrow().History[0].Quantities
        );

    [Fact]
    public void Of_a_ledgers_two_quantities_the_outgoing_one_is_demand()
    {
        const string Text = "Item,Date,In Qty,Out Qty,Voucher Type\nA,2025-01-05,50,0,Purchase Receipt\nA,2025-01-07,0,-4,Delivery Note\n";

        Assert.Equal(4, Demand(Given.Export(Text)));
    }

    [Fact]
    public void Returns_in_a_column_of_their_own_are_not_passed_over() =>
        Assert.Contains("column Qty returned: would not be taken off the demand", Read("Qty returned", "5,1").OnlyError());

    [Theory]
    [InlineData("K-1", "[K-1] Ring", null)]
    [InlineData("000000000000004711", "4711", null)]
    [InlineData("004711", "4711", "which has 004711. Leading zeros count")]
    public void A_part_is_known_in_the_spellings_of_SAP_and_Odoo_alone(string part, string written, string? hint)
    {
        var reading = Given.Folder(("parts", $"sku\n{part}\n"), ("history", $"sku,date,quantity\n{written},2025-01,1\n"));

        Assert.Contains(hint ?? part, hint is null ? reading.OrThrow().History[0].Sku : reading.OnlyError());
    }

    [Fact]
    public void Hidden_rows_are_asked_about()
    {
        var book = Given.Workbook(book => book.Sheet("x", ["sku", "on_hand"], ["A", 1], ["B", 2], ["C", 3]).Row(3).Hide());
        CatalogReading With(HiddenRows? choice) => Given.File("book.xlsx", book, new() { HiddenRows = choice });

        Assert.Contains("row 3: is hidden, as by a filter (1 row in all)", With(null).OnlyError());
        Assert.Equal(["A", "C"], With(HiddenRows.Skip).OrThrow().Parts.Select(part => part.Sku));
        Assert.Equal(3, With(HiddenRows.Read).OrThrow().Parts.Count);
    }

    private static double Demand(CatalogReading reading) => reading.OrThrow().History.Sum(history => history.Quantities.Sum());

    private static CatalogReading Read(string headers, string rows, ReadOptions? options = null) =>
        Given.Export(
            $"Material,Posting Date,Quantity,{headers}\n"
                + string.Concat(rows.Split('|').Select((row, day) => $"A,2025-03-1{day},{row}\n")),
            options
        );
}
