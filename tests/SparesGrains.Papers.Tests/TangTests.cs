namespace SparesGrains.Papers.Tests;

public class TangTests
{
    private static readonly Reproduction Paper = Reproductions.Of("tang");

    [Fact]
    public void Table_3_has_the_backorders_of_its_own_stocks_but_not_the_marginal_curve()
    {
        var table = Paper.Table("Table 3");

        table.Figures.SkipLast(1).AssertReproduced(0.0005);
        Assert.Equal(
            [5.5, 4.6353, 4.2419, 3.2917, 2.6977, 1.8968, 1.3200, 0.9967],
            table.Figures.Select(one => Math.Round(one.Right!.Value, 4))
        );
    }

    [Fact]
    public void The_budget_buys_three_one_and_three() =>
        Assert.Equal([3, 1, 3, 320_000, 0.996674], Paper.Table("The choice").Figures.Select(one => Math.Round(one.Right!.Value, 6)));
}
