namespace SparesGrains.Papers.Tests;

public class PeronTests
{
    private static readonly Reproduction Paper = Reproductions.Of("peron");

    [Theory]
    [InlineData("rate 0.08, L 2, ratio 100", 4, 25.9017, 5, 26.8960, 27.5221)]
    [InlineData("rate 0.02, L 1, ratio 200", 2, 0.8365, 2, 0.8703, 0.8905)]
    public void Single_scenarios(string name, int known, double knownCost, int uncertain, double asPrinted, double renormalised)
    {
        var table = Paper.Table("Two of");

        Assert.Equal((known, uncertain), (table.Reproduced($"{name}: S when known"), table.Reproduced($"{name}: S at sigma 50%")));
        Assert.Equal(knownCost, table.Reproduced($"{name}: cost when known"), 1e-4);
        Assert.Equal(asPrinted, table.Reproduced($"{name}: cost at sigma 50%"), 1e-4);
        Assert.Equal(renormalised, table.Right($"{name}: cost at sigma 50%"), 1e-4);
    }

    [Fact]
    public void The_scenarios_give_one_more_unit_and_a_few_percent_at_most()
    {
        var table = Paper.Table("Section 3");

        Assert.Equal((7500, 1), (table.Reproduced("scenarios"), table.Reproduced("most extra units")));
        Assert.Equal(6.5, table.Reproduced("most extra cost, %"), 0.05);
    }

    [Fact]
    public void Effects_of_the_published_size_need_sigma_as_an_absolute_rate() =>
        Assert.True(Paper.Table("The same").Reproduced("most extra cost, %") > 242);
}
