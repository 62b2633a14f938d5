using System.Text.Json.Nodes;
using SparesGrains.Testing;

namespace SparesGrains.Cli.Tests.Planning;

public class ExplainTests
{
    /// <summary>Grootens' guide cards under the product's model, computed independently.</summary>
    [Theory]
    [InlineData("guide-l", 6403.08, 6413.14, 40209.88)]
    [InlineData("GUIDE-R", 6289.55, 6297.60, 8240.81)]
    public async Task Every_option_is_given_to_the_cent_with_the_winner_first(
        string sku,
        double rush,
        double outsourced,
        double conventional
    )
    {
        var json = JsonNode.Parse((await Spares.RunAsync("explain", Repository.Example("guide-cards"), sku, "--format", "json")).Output)!;

        Assert.Equal(
            [("am_rush", rush), ("am_outsourced", outsourced), ("conventional", conventional)],
            json["options"]!.AsArray().Select(option => ((string)option!["option"]!, Math.Round((double)option["lifecycle_cost"]!, 2)))
        );
        Assert.Contains(json["break_evens"]!.AsArray(), one => (string?)one!["input"] == "am_price");
    }

    [Fact]
    public async Task The_table_says_why_the_winner_wins_what_would_change_that_and_what_to_do()
    {
        var result = await Spares.RunAsync("explain", Repository.Example("fennek"), "F3");

        Assert.Equal(0, result.ExitCode);
        Assert.Contains("am_outsourced from Print bureau costs 2.21 EUR a year more", result.Output);
        Assert.Contains("Break-evens", result.Output);
        Assert.EndsWith(
            "Buy F3 from OEM: order 18 whenever stock plus open orders, less backorders, falls to 2. That costs 85.47 EUR a year.\n",
            result.Output
        );
    }

    [Theory]
    [InlineData("fennek")]
    [InlineData("emux")]
    [InlineData("walkthrough")]
    public async Task A_part_is_explained_by_the_rows_that_the_plan_writes_for_it(string name)
    {
        using var folder = new TempFolder();
        await Spares.RunAsync("plan", Repository.Example(name), "--out", folder.Path);

        foreach (var rows in File.ReadAllLines(folder["options.csv"]).Skip(1).GroupBy(line => line.Split(',')[0]))
        {
            var result = await Spares.RunAsync("explain", Repository.Example(name), rows.Key, "--format", "csv");

            Assert.Equal(rows, result.Output.TrimEnd().Split('\n').Skip(1));
        }
    }

    [Fact]
    public async Task An_unknown_part_gives_exit_code_2_and_the_likely_ones()
    {
        var result = await Spares.RunAsync("explain", Repository.Example("fennek"), "air vent");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("Did you mean F3?", result.Error);
    }

    [Theory]
    [InlineData("table")]
    [InlineData("csv")]
    [InlineData("json")]
    public async Task A_part_without_a_source_gives_exit_code_3_and_the_cause(string format)
    {
        using var folder = new TempFolder();

        var result = await Spares.RunAsync("explain", folder.Write("parts.csv", "sku,demand_per_year\nA,4\n"), "A", "--format", format);

        Assert.Equal(3, result.ExitCode);
        Assert.Contains("A cannot be planned: ", result.Output + result.Error);
    }
}
