namespace SparesGrains.Files.Tests.Rows;

public class RepeatTests
{
    [Theory]
    [InlineData("BINNUM,CURBAL\nA,1,5\nA,2,5\nA,3,-2", 8)]
    [InlineData("Batch,on_hand\nA,x,0.5\nA,y,0.75", 1)]
    [InlineData("BINNUM,CURBALTOTAL\nA,1,9\nA,2,9", 9)]
    [InlineData("Bin,Stock,Vendor,price,lead_time_days\nA,1,5,V,1,1\nA,1,5,W,1,1\nA,2,5,V,1,1\nA,2,5,W,1,1", 10)]
    [InlineData("Stock,Vendor,Their number,price,lead_time_days\nA,5,V,v1,1,1\nA,5,W,w1,1,1", 5)]
    [InlineData("name,Location,Stock\nA,Ring,1,5\n,,2,6", 11)]
    public void Stock_adds_up_over_bins_and_batches_but_not_over_offers(string text, int stock) =>
        Assert.Equal(stock, Assert.Single(Given.Export("sku," + text).OrThrow().Parts).OnHand);

    [Fact]
    public void Equal_stock_that_an_unknown_column_tells_apart_is_asked_about()
    {
        const string Text = "sku,Fach,Stock\nA,1,5\nA,2,5\n";

        Assert.Contains("Column Fach tells such rows apart", Given.Export(Text).OnlyError());
        Assert.Equal(10, Given.Export(Text, new() { Repeats = Repeats.Add }).OrThrow().Parts[0].OnHand);
        Assert.Equal(5, Given.Export(Text, new() { Repeats = Repeats.Drop }).OrThrow().Parts[0].OnHand);
    }

    [Fact]
    public void Choosing_one_plant_takes_the_other_plants_parts_out_of_every_table()
    {
        (string, string)[] tables =
        [
            ("parts", "MATNR,WERKS,LABST\nA,1000,5\nA,2000,7\nB,2000,1\n"),
            ("history", "sku,date,quantity\nA,2025-01,1\nB,2025-02,1\n"),
        ];
        var catalog = Given.Folder(new() { Where = ["WERKS=1000"] }, tables).OrThrow();

        Assert.Equal(["parts: sku=A, on_hand=5", "A 2025-01-01 Month 1 0"], catalog.Lines().Where(line => line != "settings: "));
    }

    [Theory]
    [InlineData("Plant=9", "has no row left after --where \"Plant=9\". Its first values are 1, 2")]
    [InlineData("Plnt=1", "'Plnt' is not a header of any table")]
    [InlineData("Plant", "must be a header, = or !=")]
    [InlineData("Plant='1", "no quote left open")]
    public void A_choice_that_cannot_apply_is_refused(string where, string message) =>
        Assert.Contains(message, Given.Export("sku,Plant\nA,1\nB,2\n", new() { Where = [where] }).OnlyError());

    [Theory]
    [InlineData("Group='x, y',z", "A,B")]
    [InlineData("group!=", "A,B")]
    [InlineData("parts:sku!=a", "B,C")]
    public void Values_may_be_quoted_or_empty(string where, string skus) =>
        Assert.Equal(
            skus.Split(','),
            Given.Export("Item,Group\nA,\"x, y\"\nB,Z\nC,\n", new() { Where = [where] }).OrThrow().Parts.Select(part => part.Sku)
        );

    [Theory]
    [InlineData("Position,Qty\nL,A,10,2\nL,A,40,3", null, 5)]
    [InlineData("Position,Qty\nL,A,10,2\n,A,40,2", null, 4)]
    [InlineData("Revision,Qty\nL,A,1,2\nL,A,2,2", "Column Revision tells such rows apart", 4)]
    [InlineData("Qty\nL,A,2\nL,A,2", "use --repeats add", 4)]
    public void A_part_at_two_positions_of_a_repair_adds_up(string text, string? question, int quantity)
    {
        (string, string)[] tables = [("parts", "sku\nA\n"), ("lrus", "lru,repairs_per_year\nL,1\n"), ("repairs", "lru,sku," + text)];
        var reading = Given.Folder(new() { Repeats = question is null ? null : Repeats.Add }, tables);

        Assert.Equal(quantity, Assert.Single(reading.OrThrow().Repairs).Quantity);
        Assert.Equal(question is not null, Given.Folder(tables).Errors().Any(error => error.Contains(question!)));
    }

    [Theory]
    [InlineData("2025-01-13,2,Ann\nA,2025-01-13,2,Bo", 4)]
    [InlineData("2025-01-13,2,Ann\nA,2025-01-13,3,Ann", 5)]
    [InlineData("2025-01-13 08:00,2,Ann\nA,2025-01-13 15:30,2,Ann", 4)]
    public void Two_issues_on_one_day_add_up(string rows, double units) =>
        Assert.Equal(units, Given.Export("sku,date,quantity,User\nA," + rows).OrThrow().History[0].Quantities.Sum());

    [Fact]
    public void Issues_that_nothing_tells_apart_are_asked_about()
    {
        const string Text = "sku,date,quantity\nA,2025-01-13,2\nA,2025-01-13,2\n";

        Assert.Contains("row 3: is the same as row 2", Given.Export(Text).OnlyError());
        Assert.Equal([4], Given.Export(Text, new() { SumHistory = true }).OrThrow().History[0].Quantities);
        Assert.Equal([2], Given.Export(Text, new() { Repeats = Repeats.Drop }).OrThrow().History[0].Quantities);
    }

    [Theory]
    [InlineData("sku,Warehouse,date,quantity\nA,N,2025-01,2\nA,S,2025-01,2\n")]
    [InlineData("sku,Warehouse,2025-01\nA,N,2\nA,S,2\n")]
    public void The_months_of_two_stores_add_up_and_those_of_two_versions_are_refused(string text)
    {
        CatalogReading Read(string history) => Given.Folder(("parts", "sku\nA\n"), ("history", history));

        Assert.Equal([4], Read(text).OrThrow().History[0].Quantities);
        Assert.Contains("Column Version tells such rows apart", Read(text.Replace("Warehouse", "Version")).OnlyError());
    }

    [Theory]
    [InlineData(",7,EA\n,2.5,M")]
    [InlineData("*,7,EA\n*,2.5,M")]
    [InlineData("Total EA,7,EA\nTotal M,2.5,M")]
    public void Totals_by_unit_are_no_parts(string totals) =>
        Assert.Equal(3, Given.Export("Material,Unrestricted,BUn\nA,3,EA\nB,2.5,M\nC,4,EA\n" + totals).OrThrow().Parts.Count);

    [Fact]
    public void A_break_may_go_on_from_the_row_above_but_a_named_part_needs_its_id()
    {
        const string Text = "sku,name,supplier,lead_time_days,break_quantity,price\nA,Ring,V,5,,10\n";

        Assert.Equal(
            "offers: sku=A, supplier=V, price=8, lead_time_days=5, break_quantity=50",
            Given.Export(Text + ",,,,50,8").Catalog.Lines()[2]
        );
        Assert.Contains("row 3, column sku: is empty", Given.Export(Text + ",Seal,W,5,,8").OnlyError());
    }

    [Theory]
    [InlineData("A,10,5\nB,20,6\n", "A=sku|B=price|C=lead_time_days")]
    [InlineData("Teil,,Dauer\nA,10,5\nB,20,6\n", "A=sku|#2=price|column C=lead_time_days")]
    [InlineData("sku,price,lead_time_days,price\nA,10,5,1\nB,20,6,2\n", "parts:column D=ignore")]
    public void A_column_may_be_named_by_its_place_even_in_a_table_without_a_header(string text, string maps) =>
        Assert.Equal(
            [("A", 10, 5), ("B", 20, 6)],
            Given
                .Export(text, new() { Map = maps.Split('|') })
                .OrThrow()
                .Offers.Select(offer => (offer.Sku, offer.Price, offer.LeadTime.Days))
        );
}
