namespace SparesGrains.Files.Tests.Rows;

public class SiteRowTests
{
    [Fact]
    public void An_export_with_a_row_for_each_plant_gives_one_part_with_a_stock_point_at_each()
    {
        var catalog = Given.Export(
            "MATNR,WERKS,LGORT,LABST,MINBE,STPRS,PLIFZ\nA,1000,01,5,3,10,30\nA,1000,02,1,3,10,30\nA,2000,01,7,5,10,30\n"
        );

        Assert.Equal(
            [
                "stock_points: sku=A, site=1000, on_hand=6, current_reorder_point=2",
                "stock_points: sku=A, site=2000, on_hand=7, current_reorder_point=4",
            ],
            Lines(catalog, "stock_points")
        );
        Assert.Equal((1, 1), (catalog.OrThrow().Parts.Count, catalog.OrThrow().Offers.Count));
    }

    [Fact]
    public void Storerooms_are_sites_where_there_is_one_plant() =>
        Assert.Equal(
            ["stock_points: sku=A, site=CENTRAL, on_hand=5", "stock_points: sku=A, site=GARAGE, on_hand=7"],
            Lines(Given.Export("ITEMNUM,SITEID,Storeroom,CURBAL\nA,BEDFORD,CENTRAL,5\nA,BEDFORD,GARAGE,7\n"), "stock_points")
        );

    [Fact]
    public void Of_the_plants_names_for_a_part_the_first_counts() =>
        Assert.Equal("Seal", Given.Export("sku,name,Plant\nA,,1\nA,Seal,2\nA,Dichtung,3\n").OrThrow().Parts.Single().Name);

    [Theory]
    [InlineData("sites")]
    [InlineData("stock_points")]
    public void An_export_that_failed_and_left_an_empty_file_is_refused(string table) =>
        Assert.Contains("is empty", Given.Folder(("parts", "sku\nA\n"), (table, "")).OnlyError());

    [Fact]
    public void One_plant_throughout_makes_no_site() =>
        Assert.Empty(Given.Export("MATNR,WERKS,LABST\nA,1000,5\nB,1000,7\n").OrThrow().StockPoints);

    [Theory]
    [InlineData("Material,Plant,2025-01,2025-02\nA,North,4,1\nA,South,6,0\n")]
    [InlineData("Material,Plant,Period,Quantity\nA,North,2025-01,4\nA,South,2025-01,6\nA,North,2025-02,1\n")]
    public void Each_site_has_a_history_of_its_own(string text) =>
        Assert.Equal(["A at North 2025-01-01 Month 4 1", "A at South 2025-01-01 Month 6 0"], Lines(Given.Export(text), "A at"));

    [Fact]
    public void Terms_that_differ_between_plants_count_at_their_worst()
    {
        var reading = Given.Export("sku,Plant,price,lead_time_days\nA,1,10,60\nA,2,12,30\n");

        Assert.Equal((12, 60), (reading.OrThrow().Offers[0].Price, reading.OrThrow().Offers[0].LeadTime.Days));
        Assert.Contains(reading.Concerns(), concern => concern.StartsWith("terms that differ between sites", StringComparison.Ordinal));
    }

    [Fact]
    public void The_lead_time_in_the_row_of_a_supplied_site_is_no_suppliers()
    {
        var catalog = Given
            .Folder(
                ("parts", "sku,Plant,price,lead_time_days\nA,Base,15,2\nA,Depot,10,60\n"),
                ("sites", "site,supplied_by,transit_days\nBase,Depot,2\n")
            )
            .OrThrow();

        Assert.Equal((10, 60), (Assert.Single(catalog.Offers).Price, catalog.Offers[0].LeadTime.Days));
    }

    [Fact]
    public void Histories_of_several_plants_beside_one_stock_are_refused() =>
        Assert.Contains(
            "has several sites (1, 2), but the parts' stock names none",
            Given
                .Folder(("parts", "sku,on_hand\nA,5\n"), ("history", "sku,Plant,date,quantity\nA,1,2025-01,4\nA,2,2025-01,6\n"))
                .OnlyError()
        );

    [Theory]
    [InlineData("Van,Base,1\nBase,Depot,2\n", "makes a chain of 3 levels: Van from Base from Depot")]
    [InlineData("Base,base,1\n", "leads into a circle: Base from base")]
    [InlineData("Base,Depot,\n", "needs a transit_days")]
    public void A_deeper_chain_a_circle_or_a_missing_transit_is_refused_by_name(string rows, string message) =>
        Assert.Contains(message, Given.Folder(("parts", "sku\nA\n"), ("sites", "site,supplied_by,transit_days\n" + rows)).OnlyError());

    [Fact]
    public void A_slip_in_a_sites_name_is_a_doubt() =>
        Assert.Contains(
            "a site that the sites table lacks, which counts as a depot",
            Core.Catalogs.Checks.DataQuality.Of(
                    Given.Folder(("parts", "sku\nA\n"), ("sites", "site\nDepot\n"), ("stock_points", "sku,site\nA,Depto\n")).OrThrow(),
                    new(2026, 1, 1)
                )
                .Select(doubt => doubt.Concern)
        );

    private static IEnumerable<string> Lines(CatalogReading reading, string start) =>
        reading.OrThrow().Lines().Where(line => line.StartsWith(start, StringComparison.Ordinal));
}
