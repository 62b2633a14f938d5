namespace SparesGrains.Files.Tests.Reading;

public class HeaderTests
{
    [Theory]
    [InlineData("Lead Time (months)", "6", 182.5)]
    [InlineData("lead_time_weeks", "2", 14)]
    [InlineData("Lead time in years", "1", 365)]
    [InlineData("LEAD TIME [h]", "48", 2)]
    [InlineData("Lead time (working days)", "10", 14)]
    [InlineData("Planned Deliv. Time", "21", 21)]
    [InlineData("Lead time", "6 weeks", 42)]
    [InlineData("lead_time_days", "2 wks", 14)]
    public void A_duration_takes_its_unit_from_the_header_or_the_cell(string header, string cell, double days) =>
        Assert.Equal(days, Given.Text($"sku,price,{header}\nA,1,{cell}\n").OrThrow().Offers[0].LeadTime.Days, 9);

    [Theory]
    [InlineData("Annual Demand", 2)]
    [InlineData("Monthly usage", 24)]
    [InlineData("demand_per_day", 730)]
    [InlineData("Demand (pcs/month)", 24)]
    [InlineData("Avg. consumption per year", 2)]
    public void A_rate_takes_its_unit_from_the_header(string header, double perYear) =>
        Assert.Equal(perYear, Given.Text($"sku,{header}\nA,2\n").OrThrow().Parts[0].Demand!.Value.PerYear, 9);

    [Fact]
    public void A_duration_without_a_unit_is_refused_once_with_the_flag_that_settles_it()
    {
        const string Text = "sku,price,Lead Time\nA,1,6\nB,1,8\n";

        Assert.Contains("has no unit of time. Give it with --map \"Lead Time=lead_time_days\"", Given.Text(Text).OnlyError());
        Assert.Equal(42, Given.Text(Text, new() { Map = ["lead time=lead_time_weeks"] }).OrThrow().Offers[0].LeadTime.Days);
    }

    [Fact]
    public void The_mapping_is_reported_and_ignored_columns_are_named()
    {
        var reading = Given.Text(
            "Material,Plant,Vendor,Unit Price (€),Lead time (weeks),Min. order quantity,fill_rate_traget\nA,1000,Acme,5,2,10,0.9\n"
        );

        Assert.Equal(
            ["sku", null, "supplier", "price in €", "lead_time_weeks", "moq", null],
            reading.Report.Mapping.Select(column => column.Column)
        );
        Assert.Contains("ignored the columns Plant, fill_rate_traget (did you mean fill_rate_target?)", reading.Notices());
    }

    [Fact]
    public void A_vague_name_gives_way_to_a_plain_one() =>
        Assert.Equal("P-1", Given.Text("Item,Material,Part Number\n10,Steel,P-1\n").OrThrow().Parts[0].Sku);

    [Fact]
    public void Two_headers_for_one_column_are_refused_until_one_is_left_out()
    {
        const string Text = "sku,Net Price,Unit Cost,lead_time_days\nA,5,7,1\n";

        Assert.Contains("both mean price. Leave one out with --map \"Unit Cost=ignore\"", Given.Text(Text).OnlyError());
        Assert.Equal(5, Given.Text(Text, new() { Map = ["Unit Cost=ignore"] }).OrThrow().Offers[0].Price);
        Assert.Equal(7, Given.Text(Text, new() { Map = ["Unit Cost=price"] }).OrThrow().Offers[0].Price);
    }

    [Theory]
    [InlineData("Price (k€)")]
    [InlineData("Price in cents")]
    [InlineData("Total price")]
    [InlineData("Price per kg")]
    public void A_price_in_an_unknown_unit_is_not_taken_for_the_price(string header) =>
        Assert.Contains("has no column price", Given.Text($"sku,{header},lead_time_days\nA,5,1\n").OnlyError());

    [Fact]
    public void A_missing_id_column_names_the_headers_and_the_flag()
    {
        const string Text = "Teil,price,lead_time_days\nA,5,1\n";

        Assert.Equal(
            "parts.csv, row 1: has no column sku. Add it, or name it with --map \"Their header=sku\". Headers not understood: Teil",
            Given.Text(Text).OnlyError()
        );
        Assert.Equal([null, "price", "lead_time_days"], Given.Text(Text).Report.Mapping.Select(column => column.Column));
        Assert.Equal("A", Given.Text(Text, new() { Map = ["Teil=sku"] }).OrThrow().Parts[0].Sku);
    }

    [Theory]
    [InlineData("Cost=prize", "'prize' is not a column of a catalog. Did you mean price?")]
    [InlineData("Nowhere=name", "'Nowhere' is not a header")]
    [InlineData("name", "must be a header, = and a column")]
    public void A_map_that_cannot_apply_is_refused(string map, string message) =>
        Assert.Contains(message, Given.Text("sku\nA\n", new() { Map = [map] }).OnlyError());

    [Fact]
    public void A_monthly_holding_rate_becomes_a_yearly_one() =>
        Assert.Equal(0.24, Given.Text("sku,Holding rate (% per month)\nA,2\n").OrThrow().Parts[0].HoldingRate!.Value, 12);
}
