namespace SparesGrains.Papers.Tests;

public class GrootensTests
{
    private static readonly Reproduction Paper = Reproductions.Of("grootens");

    [Theory]
    [InlineData("Table 5")]
    [InlineData("Table 7")]
    public void The_options_come_out_to_the_cent(string title)
    {
        var table = Paper.Table(title);

        table.Ending("lifecycle cost").AssertReproduced(0.01);
        Assert.Empty(table.Differing());
    }

    [Theory]
    [InlineData("Table 5", "conventional", 3, 0.947666, 0.953768, 40209.88)]
    [InlineData("Table 5", "am_outsourced", 1, 0.920044, 0.959189, 6413.14)]
    [InlineData("Table 5", "am_rush", 1, 0.923077, 1, 6403.08)]
    [InlineData("Table 7", "conventional", 2, 0.943223, 0.952861, 8240.81)]
    [InlineData("Table 7", "am_outsourced", 1, 0.926456, 0.962526, 6297.60)]
    [InlineData("Table 7", "am_rush", 1, 0.929032, 1, 6289.55)]
    public void The_right_values_reverse_the_two_AM_options(string title, string option, int stock, double fill, double onTime, double cost)
    {
        var table = Paper.Table(title);

        Assert.Equal(stock, table.Right($"{option}: base stock"));
        Assert.Equal(fill, table.Right($"{option}: fill rate"), 1e-6);
        Assert.Equal(onTime, table.Right($"{option}: on time"), 1e-6);
        Assert.Equal(cost, table.Right($"{option}: lifecycle cost"), 0.01);
    }

    [Theory]
    [InlineData("Table 6", "AM price: highest", 3115.09)]
    [InlineData("Table 6", "development cost: highest", 39193.98)]
    [InlineData("Table 6", "AM lead time in months: highest", 0.5577)]
    [InlineData("Table 6", "LRU demand a month: highest", 0.4103)]
    [InlineData("Table 8", "AM price: highest", 274.58)]
    [InlineData("Table 8", "development cost: highest", 6637.00)]
    [InlineData("Table 8", "AM lead time in months: highest", 0.5857)]
    [InlineData("Table 8", "LRU demand a month: lowest", 0.2259)]
    [InlineData("Table 8", "LRU demand a month: highest", 0.4476)]
    public void The_break_evens_are_reproduced_to_two_parts_in_ten_thousand(string title, string name, double published) =>
        Assert.Equal(published, Paper.Table(title).Reproduced(name), 2e-4 * published);

    [Fact]
    public void Table_13_is_reproduced_but_for_one_stock()
    {
        var table = Paper.Table("Table 13");

        table.Figures.Where(figure => figure.Name.Contains("cost at", StringComparison.Ordinal)).AssertReproduced(0.02);
        Assert.Equal(["CM, CM: best right stock", "CM, CM: on time at the published stocks"], table.Differing());
        Assert.Equal(3, table.Reproduced("CM, CM: best right stock"));
        Assert.Equal(0.959, table.Reproduced("CM, CM: on time at the published stocks"), 0.0005);
    }

    [Theory]
    [InlineData("CM, CM", 4, 3, 0.9534, 49163.05, 48839.83)]
    [InlineData("AM, CM", 2, 3, 0.9531, 46541.82, 46541.82)]
    [InlineData("CM, AM", 2, 2, 0.9522, 14672.24, 14672.24)]
    [InlineData("AM, AM", 1, 2, 0.9620, 12729.03, 12729.03)]
    public void The_right_values_for_both_cards_together(string pair, int right, int left, double onTime, double oneForOne, double least)
    {
        var table = Paper.Table("Table 13");

        Assert.Equal((right, left), (table.Right($"{pair}: best right stock"), table.Right($"{pair}: best left stock")));
        Assert.Equal(onTime, table.Right($"{pair}: on time at the published stocks"), 1e-4);
        Assert.Equal(oneForOne, table.Right($"{pair}: cost at the published stocks"), 0.01);
        Assert.Equal(least, table.Right($"{pair}: least cost"), 0.01);
    }
}
