using SparesGrains.Core.Catalogs;

namespace SparesGrains.Files.Tests.Reading;

public class ValueTests
{
    [Theory]
    [InlineData("13,75", 13.75)]
    [InlineData("13.75", 13.75)]
    [InlineData("0,125", 0.125)]
    [InlineData("1.234,5", 1234.5)]
    [InlineData("1,234.5", 1234.5)]
    [InlineData("1,234,567", 1234567)]
    [InlineData("1.234.567", 1234567)]
    [InlineData("1 234,50", 1234.5)]
    [InlineData("1\u00A0234", 1234)]
    [InlineData("1'234.50", 1234.5)]
    [InlineData("12,34,567", 1234567)]
    [InlineData("€ 13,75", 13.75)]
    [InlineData("13,75 €", 13.75)]
    [InlineData("$1,250.00", 1250)]
    [InlineData("EUR 12,-", 12)]
    [InlineData("1.5E+3", 1500)]
    [InlineData(".5", 0.5)]
    [InlineData("１２．５", 12.5)]
    public void A_number_is_read_as_people_write_it(string cell, double price) =>
        Assert.Equal(price, Prices(null, cell).OrThrow().Offers[0].Price);

    [Theory]
    [InlineData("12,34,5")]
    [InlineData("1.2.3")]
    [InlineData("12 5")]
    [InlineData("10-12")]
    [InlineData("about 5")]
    [InlineData("5k")]
    [InlineData("5%")]
    [InlineData("-5")]
    [InlineData("(5)")]
    [InlineData("Infinity")]
    [InlineData("1e999")]
    [InlineData("n/a")]
    public void What_is_no_price_is_refused_with_its_place(string cell) =>
        Assert.StartsWith($"parts.csv, row 2, column price: '{cell}' must be a number from 0", Prices(null, cell).OnlyError());

    [Fact]
    public void A_number_that_could_be_either_is_settled_by_its_column_or_the_flag_or_refused()
    {
        Assert.Contains("'1.234' may be 1.234 or 1234. Name the decimal mark with --decimal", Prices(null, "1.234", "5").OnlyError());
        Assert.Equal(1234, Prices(null, "1.234", "5,5").OrThrow().Offers[0].Price);
        Assert.Equal(1.234, Prices(null, "1.234", "5.5").OrThrow().Offers[0].Price);
        Assert.Equal(1234, Prices(DecimalMark.Comma, "1.234").OrThrow().Offers[0].Price);
        Assert.Equal(1234, Prices(DecimalMark.Point, "1,234").OrThrow().Offers[0].Price);
        Assert.Contains("may be", Prices(null, "1.234", "5.5", "6,5").OnlyError());
    }

    [Fact]
    public void The_rest_of_the_sheet_settles_a_column_that_says_nothing() =>
        Assert.Equal(1200, Given.Text("sku;demand_per_year;holding_rate\nA;1.200;0,2\n").OrThrow().Parts[0].Demand!.Value.PerYear);

    [Fact]
    public void Between_commas_a_point_is_the_decimal_mark_but_a_quoted_comma_could_be_either()
    {
        Assert.Equal(1.234, Given.Text("sku,backorder_limit\nA,1.234\n").OrThrow().Parts[0].BackorderLimit);
        Assert.Contains("--decimal", Given.Text("sku,backorder_limit\nA,\"1,234\"\n").OnlyError());
    }

    [Theory]
    [InlineData("fill_rate_target", "95%", 0.95)]
    [InlineData("fill_rate_target", "99,9 %", 0.999)]
    [InlineData("Service level (%)", "97.5", 0.975)]
    [InlineData("Service level", "95", 0.95)]
    [InlineData("Service level", "0.95", 0.95)]
    public void A_share_may_be_a_percentage(string header, string cell, double share) =>
        Assert.Equal(share, Given.Text($"sku;{header}\nA;{cell}\n").OrThrow().Parts[0].FillRateTarget);

    [Theory]
    [InlineData("fill_rate_target", "95", "For a percentage write 95%, or use --map \"fill_rate_target=fill_rate_target_percent\"")]
    [InlineData("fill_rate_target", "1.2", "must be a number from 0 up to 1")]
    [InlineData("Service level (%)", "0.95", "may be a share or a percentage")]
    public void A_doubtful_share_is_refused(string header, string cell, string message) =>
        Assert.Contains(message, Given.Text($"sku;{header}\nA;{cell}\n").OnlyError());

    [Theory]
    [InlineData("n/a")]
    [InlineData("N/A")]
    [InlineData("#N/A")]
    [InlineData("-")]
    [InlineData("NULL")]
    public void A_word_for_nothing_takes_the_default_with_a_notice(string cell)
    {
        var reading = Given.Text($"sku,holding_rate\nA,{cell}\nB,{cell}\n");

        Assert.Null(reading.OrThrow().Parts[0].HoldingRate);
        Assert.Equal($"parts.csv, row 2, column holding_rate: '{cell}' was taken as empty (and 1 more like it)", reading.Notices());
    }

    [Theory]
    [InlineData("yes Y TRUE 1 x Ja oui", true)]
    [InlineData("No n false 0 nein NEE", false)]
    public void Yes_and_no_have_their_usual_spellings(string cells, bool meaning) =>
        Assert.All(cells.Split(' '), cell =>
            Assert.Equal(meaning, Given.Text($"sku,may_stock_printed\nA,{cell}\n").OrThrow().Parts[0].MayStockPrinted)
        );

    [Fact]
    public void A_choice_is_read_in_any_case_and_a_wrong_one_lists_the_right()
    {
        Assert.Equal(SupplyOption.AmInHouse, Given.Text("sku,current_option\nA,AM in-house\n").OrThrow().Parts[0].CurrentOption);
        Assert.Contains("'buy' must be one of conventional, am_outsourced", Given.Text("sku,current_option\nA,buy\n").OnlyError());
    }

    [Theory]
    [InlineData("2026-03-31")]
    [InlineData("2026/3/31")]
    [InlineData("20260331")]
    [InlineData("31.03.2026")]
    [InlineData("31/03/2026")]
    [InlineData("3/31/26")]
    [InlineData("31-Mar-26")]
    [InlineData("March 31st, 2026")]
    [InlineData("Tue, 31 Mar 2026")]
    [InlineData("2026-03-31T10:00:00Z")]
    [InlineData("3/31/2026 12:00:00 AM")]
    [InlineData("46112")]
    public void A_date_has_its_usual_spellings(string cell) =>
        Assert.Equal(new DateOnly(2026, 3, 31), Dates(null, cell).OrThrow().Offers[0].ValidTo);

    [Fact]
    public void A_date_that_could_be_either_is_settled_by_its_column_or_the_flag_or_refused()
    {
        Assert.Contains("may be 2026-02-01 or 2026-01-02. Say which with --dates", Dates(null, "01/02/2026").OnlyError());
        Assert.Equal(new DateOnly(2026, 2, 1), Dates(null, "01/02/2026", "13/02/2026").OrThrow().Offers[0].ValidTo);
        Assert.Equal(new DateOnly(2026, 1, 2), Dates(null, "01/02/2026", "02/13/2026").OrThrow().Offers[0].ValidTo);
        Assert.Equal(new DateOnly(2026, 1, 2), Dates(DateOrder.Mdy, "01/02/2026").OrThrow().Offers[0].ValidTo);
        Assert.Contains("must be a date", Dates(null, "2026-02-30").OnlyError());
    }

    private static CatalogReading Prices(DecimalMark? mark, params string[] cells) =>
        Given.Text(
            "sku;price;lead_time_days\n" + string.Concat(cells.Select((cell, index) => $"P{index};{cell};30\n")),
            new() { Decimal = mark }
        );

    private static CatalogReading Dates(DateOrder? order, params string[] cells) =>
        Given.Text(
            "sku;price;lead_time_days;valid_to\n" + string.Concat(cells.Select((cell, index) => $"P{index};1;1;{cell}\n")),
            new() { Dates = order }
        );
}
