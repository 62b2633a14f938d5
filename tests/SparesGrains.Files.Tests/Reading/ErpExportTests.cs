using System.Text;
using SparesGrains.Core.Catalogs.Checks;

namespace SparesGrains.Files.Tests.Reading;

/// <summary>Synthetic exports in the manner of ERP systems, each of which a plain reading would get wrong.</summary>
public class ErpExportTests
{
    private const string Issues = "Material;Posting Date;Quantity\nA;03.01.2024;2-\nA;17.02.2024;5-\nA;20.02.2024;1\n";

    [Fact]
    public void Negative_issues_are_refused_until_their_sign_is_settled()
    {
        Assert.Contains("has 7 units of returns against 1 of demand", Read(Issues).OnlyError());
        Assert.Contains("--map \"Quantity=-quantity\"", Read(Issues).OnlyError());
        Assert.Equal([2, 4], Read(Issues, "Quantity=-quantity").OrThrow().History[0].Quantities);
        Assert.Equal([-2, -4], Read(Issues, "Quantity=quantity").OrThrow().History[0].Quantities);
    }

    [Fact]
    public void Receipts_among_the_issues_are_refused_under_either_sign() =>
        Assert.Contains("Leave out any receipts", Read(Issues + "A;25.02.2024;6\n", "Quantity=-quantity").OnlyError());

    [Fact]
    public void Negative_issues_are_refused_in_columns_too() =>
        Assert.Contains("change their sign", Read("sku,2024-01,2024-02\n" + string.Concat(Enumerable.Range(0, 6).Select(part => $"P{part},-1,-2\n"))).OnlyError());

    [Fact]
    public void Several_kinds_of_movement_are_not_all_taken_for_demand()
    {
        const string Text = "MATNR,BWART,BUDAT,MENGE\nA,261,20240103,2\nA,101,20240210,50\n";

        Assert.Contains("column BWART: has several kinds of movement (101, 261)", Read(Text).OnlyError());
        Assert.Equal([2, 50], Read(Text, "BWART=ignore").OrThrow().History[0].Quantities);
        Assert.Equal([2, 50], Read(Text.Replace("101", "261")).OrThrow().History[0].Quantities);
    }

    [Theory]
    [InlineData("Bearings Total,,7,,")]
    [InlineData("Subtotal plant 1000,,7,12.5,")]
    [InlineData(",Total for group 12,7,,")]
    public void The_total_of_a_group_is_no_part(string row)
    {
        var reading = Read($"Item,Name,Annual usage,Price,Lead time days\nA,a,3,5,1\nB,b,4,7.5,1\n{row}\nTOTAL QUARTZ,,1,2,3\n");

        Assert.Equal(["A", "B", "TOTAL QUARTZ"], reading.OrThrow().Parts.Select(part => part.Sku));
        Assert.Contains("row 4", Assert.Single(reading.Report.Notices).ToString());
    }

    [Theory]
    [InlineData("Usage last 12 months", 6.0)]
    [InlineData("Demand (12M)", 6.0)]
    [InlineData("consumption_52_weeks", 6.0)]
    [InlineData("Usage last 24 months", null)]
    public void Demand_over_twelve_months_is_a_years_and_over_another_span_is_not_guessed(string header, double? perYear) =>
        Assert.Equal(perYear, Read($"sku,{header}\nA,6\n").OrThrow().Parts[0].Demand?.PerYear);

    [Fact]
    public void An_id_that_Excel_rounded_is_a_doubt() =>
        Assert.Contains(DataQuality.Of(Read("sku\n5.31001E+12\n").OrThrow(), default), doubt => doubt.Concern == "an id that Excel seems to have rounded");

    private static CatalogReading Read(string text, params string[] map) => Given.File("export.csv", Encoding.UTF8.GetBytes(text), new() { Map = map });
}
