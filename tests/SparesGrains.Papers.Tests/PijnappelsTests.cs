namespace SparesGrains.Papers.Tests;

public class PijnappelsTests
{
    private static readonly Reproduction Paper = Reproductions.Of("pijnappels");

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 2)]
    // The metal machine's sample of jobs lacks SKU 9.
    [InlineData(3, 50)]
    [InlineData(4, 50)]
    public void Appendix_K_is_reproduced(int method, int metalCents)
    {
        var table = Paper.Table($"Appendix K, method {method}");
        var cents = table
            .Ending("cost a year")
            .Select(one => Math.Abs(Math.Round(100 * (one.Reproduced!.Value - (double)one.Published!.Value))))
            .ToArray();

        Assert.Empty(table.Differing());
        Assert.InRange(cents[..3].Max(), 0, 2);
        Assert.InRange(cents[3..].Max(), 0, metalCents);
    }

    [Theory]
    [InlineData("F1", 14, 11, 1764.97, 2, 302.67, 16.72)]
    [InlineData("F2", 10, 10, 6196.17, 1, 756.37, 60.73)]
    [InlineData("F3", 2, 18, 85.47, 1, 87.68, 46.71)]
    [InlineData("F4", 5, 16, 249.00, 2, 1557.37, 173.92)]
    [InlineData("F5", 9, 40, 364.54, 1, 3446.78, 243.04)]
    [InlineData("F6", 6, 50, 670.82, 2, 3666.32, 276.96)]
    [InlineData("F7", 3, 18, 857.13, 1, 3695.35, 325.06)]
    [InlineData("F8", 11, 22, 1646.80, 2, 10497.62, 518.24)]
    public void The_right_values(string sku, int point, int quantity, double cost, int bureauPoint, double bureauCost, double unitCost)
    {
        var (oem, bureau) = (Paper.Table("Appendix K, method 1"), Paper.Table("Appendix K, method 2"));

        Assert.Equal((point, quantity), (oem.Right($"{sku}: reorder point"), oem.Right($"{sku}: order quantity")));
        Assert.Equal(cost, oem.Right($"{sku}: cost a year"), 0.01);
        Assert.Equal(bureauPoint, bureau.Right($"{sku}: reorder point"));
        Assert.Equal(bureauCost, bureau.Right($"{sku}: cost a year"), 0.01);
        Assert.Equal(unitCost, Paper.Table("Appendix K, method 3").Right($"{sku}: unit cost"), 0.01);
    }

    [Theory]
    [InlineData("Table 19")]
    [InlineData("Table 20")]
    public void The_order_cost_tables_are_reproduced_to_the_euro(string title) => Paper.Table(title).Figures.AssertReproduced(0.5);

    [Theory]
    [InlineData("F3 outsourced: fall in cost")]
    [InlineData("F3 in-house: fall in cost")]
    [InlineData("all metal parts: fall in both")]
    public void The_falls_at_which_AM_wins_are_within_a_point_of_the_thesis_readings(string name)
    {
        var figure = Paper.Table("Figures 6.4").Named(name);

        Assert.Equal((double)figure.Published!.Value, figure.Right!.Value, 1.0);
    }

    [Fact]
    public void The_overflow_shares_follow_from_a_coefficient_squared_twice()
    {
        var table = Paper.Table("Sections 6.3.2");

        Assert.Empty(table.Differing());
        Assert.Equal(0.0008, table.Reproduced("polymer: K = 25, load 0.9"), 0.00005);
        Assert.Equal(0.016, table.Reproduced("polymer: K = 25, load 0.99"), 0.0005);
    }

    [Theory]
    [InlineData(2, 0.306)]
    [InlineData(5, 0.129)]
    [InlineData(10, 0.052)]
    public void The_right_overflow_shares_are_those_of_a_simulation(int limit, double simulated) =>
        Assert.Equal(simulated, Paper.Table("Sections 6.3.2").Right($"data set 2: K = {limit}, load 0.9"), 0.001);

    [Theory]
    [InlineData("SKU 1, load 0.7: fill rate at R = 0", 0.9715)]
    [InlineData("SKU 1, load 0.7: backorders at R = -1", 0.02897)]
    [InlineData("SKU 10, load 0.7: fill rate at R = 2", 0.9991)]
    [InlineData("SKU 10, load 0.7: backorders at R = 0", 0.01194)]
    [InlineData("SKU 10, load 0.9: fill rate at R = 2", 0.9779)]
    [InlineData("SKU 10, load 0.9: backorders at R = 2", 0.008061)]
    public void The_negative_binomial_is_close_to_the_exact_queue(string name, double exact)
    {
        var table = Paper.Table("Table 8");

        Assert.Equal(exact, table.Right(name), 5e-4 * exact);
        Assert.Equal(exact, table.Reproduced(name), 0.001);
    }
}
