using SparesGrains.Core.Catalogs;

namespace SparesGrains.Files.Tests.Reading;

public class OfferTests
{
    private const string Euro = "setting,value\ncurrency,EUR\n";

    [Fact]
    public void A_price_break_finds_its_quote_in_any_row_order()
    {
        var offers = Read("price,lead_time_days,break_quantity,process\nA,Acme,8,,100,\nA,Acme,10,30,,am\nA,Acme,9,45,10,\n")
            .OrThrow()
            .Offers;

        Assert.Equal([(8, 30), (10, 30), (9, 45)], offers.Select(offer => (offer.Price, offer.LeadTime.Days)));
        Assert.All(offers, offer => Assert.Equal(Process.Am, offer.Process));
    }

    [Fact]
    public void A_price_break_without_a_quote_needs_its_own_lead_time() =>
        Assert.Contains("row 2, column lead_time_days: is empty", Read("price,lead_time_days,break_quantity\nA,Acme,8,,100\n").OnlyError());

    [Fact]
    public void One_table_may_have_a_row_for_each_offer_of_a_part()
    {
        var reading = Given.Text("sku,demand_per_year,Vendor,price,lead_time_days\nA,5,Acme,10,30\nA,,Bolt & Co,9,60\nB,1,,,\n");

        Assert.Equal([("A", 5), ("B", 1)], reading.OrThrow().Parts.Select(part => (part.Sku, part.Demand!.Value.PerYear)));
        Assert.Equal(["Acme", "Bolt & Co"], reading.Catalog.Offers.Select(offer => offer.Supplier));
        Assert.Empty(reading.Report.Notices);
    }

    [Theory]
    [InlineData("Price per 100,lead_time_days\nA,Acme,250,1\n")]
    [InlineData("Price (EUR/100 pcs),lead_time_days\nA,Acme,250,1\n")]
    [InlineData("NETPR,PEINH,PLIFZ\nA,Acme,250,100,1\n")]
    public void A_price_may_be_for_a_pack(string text) =>
        Assert.Equal((250, 100), Read(text).OrThrow().Offers.Select(offer => (offer.Price, offer.PricePer)).Single());

    [Theory]
    [InlineData("price,lead_time_days,currency\nA,Acme,10,1,usd\n")]
    [InlineData("Price (USD),lead_time_days\nA,Acme,10,1\n")]
    [InlineData("price,lead_time_days\nA,Acme,$10,1\n")]
    public void A_foreign_currency_needs_a_rate(string text)
    {
        Assert.Contains("'USD' has no rate: add one to exchange_rates, in EUR for one unit", Read(text, ("settings", Euro)).OnlyError());
        Assert.Equal("USD", Read(text, ("settings", Euro), ("exchange_rates", "currency,rate\nUSD,0.9\n")).OrThrow().Offers[0].Currency);
    }

    [Fact]
    public void The_only_currency_of_a_catalog_is_its_own_but_of_two_neither_is()
    {
        Assert.Equal("GBP", Read("price,lead_time_days\nA,Acme,£10,1\n").OrThrow().Settings.Currency);
        Assert.Equal(2, Read("price,lead_time_days\nA,Acme,£10,1\nA,Other,€10,1\n").Errors().Length);
        Assert.Contains("'USD' has no rate", Read("price,lead_time_days,currency\nA,Acme,10,1,\nA,Other,10,1,USD\n").OnlyError());
    }

    [Fact]
    public void One_offer_has_one_currency() =>
        Assert.Contains(
            "column order_cost: '$5' is in $, but the row is in EUR",
            Read("price,lead_time_days,order_cost\nA,Acme,€10,1,$5\n").OnlyError()
        );

    [Fact]
    public void Other_money_is_in_the_catalogs_currency() =>
        Assert.Contains(
            "only offers may be in another currency",
            Given.Folder(("parts", "sku,backorder_cost_per_day\nA,$5\n"), ("settings", Euro)).OnlyError()
        );

    [Fact]
    public void The_same_row_twice_is_a_notice_and_a_conflicting_one_an_error()
    {
        Assert.Contains("row 3: repeats an earlier row", Read("price,lead_time_days\nA,Acme,10,1\na,ACME,10.0,1\n").Notices());
        Assert.Equal(
            "offers.csv, row 3, column price: '11' conflicts with row 2, which has 10 for A / Acme",
            Read("price,lead_time_days\nA,Acme,10,1\nA,Acme,11,1\n").OnlyError()
        );
    }

    private static CatalogReading Read(string offers, params (string, string)[] others) =>
        Given.Folder([("parts", "sku\nA\n"), ("offers", "sku,supplier," + offers), .. others]);
}
