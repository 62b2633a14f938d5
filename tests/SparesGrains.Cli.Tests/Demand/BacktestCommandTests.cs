using System.Text.Json.Nodes;
using SparesGrains.Testing;

namespace SparesGrains.Cli.Tests.Demand;

public sealed class BacktestCommandTests : IDisposable
{
    private const string Parts = """
        sku,price,lead_time_months,2025-01,2025-02,2025-03,2025-04,2025-05,2025-06
        =A,10,1,0,1,0,1,0,50
        B,10,1,0,0,0,0,0,7
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_table_has_each_model_and_a_notice_names_what_was_left_out()
    {
        var result = await RunAsync(Parts, "--holdout", "2");

        Assert.Equal(0, result.ExitCode);
        Assert.Matches(@"(?s)1 part in the last 2 periods.*fitted +9\d\.\d\d% +6\.00% +6\.00% +15\.00.*geometric.*poisson", result.Output);
        Assert.Contains("left out for no demand before the held-out periods: 1 part, with 7 held-out units", result.Error);
    }

    /// <summary>Poisson demand of 0.5 in a lead time needs 3 in stock for 95%: P(0, 1 or 2) = 1.625 exp(-0.5).</summary>
    [Fact]
    public async Task Json_carries_the_promise_and_what_came_of_it()
    {
        var json = JsonNode.Parse((await RunAsync(Parts, "--holdout", "2", "--format", "json", "--by-part")).Output)!;

        var poisson = json["models"]![2]!;
        Assert.Equal(
            ("poisson", 3 / 50.0, 15.0),
            ((string)poisson["model"]!, (double)poisson["delivered_units"]!, (double)poisson["stock_value"]!)
        );
        Assert.Equal(1.625 * Math.Exp(-0.5), (double)poisson["promised"]!, 9);
        Assert.Equal(3, json["by_part"]!.AsArray().Count);
    }

    [Fact]
    public async Task Csv_by_part_keeps_a_name_from_becoming_a_formula()
    {
        var lines = (await RunAsync(Parts, "--holdout", "2", "--format", "csv", "--by-part")).Output.Trim().Split('\n');

        Assert.Equal(4, lines.Length);
        Assert.All(lines[1..], line => Assert.Matches("^\"?'=A", line));
    }

    [Theory]
    [InlineData(Parts, "6", "--holdout 6 must be from 1 to 5: the history has 6 months")]
    [InlineData(Parts, "0", "--holdout '0' must be a whole number from 1")]
    [InlineData(Parts, "5", "No part is left to test")]
    [InlineData("sku,price,lead_time_days,demand_per_year\nA,1,1,1", "1", "needs two or more periods of demand history")]
    public async Task What_cannot_be_tested_is_refused_with_the_cause(string parts, string holdout, string cause)
    {
        var result = await RunAsync(parts, "--holdout", holdout);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(cause, result.Error);
    }

    private Task<ProgramResult> RunAsync(string parts, params string[] flags) =>
        Spares.RunAsync(["backtest", folder.Write("parts.csv", parts), .. flags]);
}
