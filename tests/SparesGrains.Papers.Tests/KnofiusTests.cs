namespace SparesGrains.Papers.Tests;

public class KnofiusTests
{
    private static readonly Reproduction Paper = Reproductions.Of("knofius");

    [Fact]
    public void The_radar_cover_saves_an_eighth()
    {
        var table = Paper.Table("Section 4.1");

        Assert.Equal(170_802, table.Reproduced("cost with CM only"), 0.5);
        Assert.Equal(149_428, table.Reproduced("cost with a transition"), 0.5);
        Assert.Equal(12.5, table.Reproduced("saving, %"), 0.05);
        Assert.Equal(170_993, table.Right("cost with CM only"), 0.5);
        Assert.Equal(149_451, table.Right("cost with a transition"), 0.5);
    }

    [Fact]
    public void AM_is_prepared_at_once_and_the_tooling_goes_from_year_4()
    {
        var table = Paper.Table("Section 4.1");

        Assert.Empty(table.Differing());
        Assert.Equal(2, table.Reproduced("units ordered from CM in year 1"));
        Assert.Equal([1, 0.47, 0.21, 0.10], table.Figures.TakeLast(4).Select(figure => Math.Round(figure.Reproduced!.Value, 2)));
    }

    [Fact]
    public void Table_3_as_its_text_reads_is_within_four_points()
    {
        var table = Paper.Table("Table 3 with");

        table.Figures.SkipLast(1).AssertReproduced(4);
        Assert.Equal(33.7, table.Reproduced("all instances"), 0.05);
        Assert.Equal(20.5, table.Reproduced("all instances, of the cost without AM"), 0.05);
    }

    [Fact]
    public void Table_3_is_within_one_point_where_the_tooling_shares_the_holding_rate() =>
        Paper.Table("Table 3:").Figures.AssertReproduced(1);
}
