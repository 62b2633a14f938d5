using System.Text.Json;
using SparesGrains.Testing;

namespace SparesGrains.Cli.Tests.Simulation;

public sealed class SimulateTests : IDisposable
{
    private const string Parts = "sku,demand_per_year,price,lead_time_days,fill_rate_target\nA,2,100,182.5,0.9\n";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>One unit is demanded in a lead time, so a base stock of 3 fills 2.5 / e of the demand.</summary>
    [Fact]
    public async Task Json_has_the_promise_beside_the_simulated_value_and_its_interval()
    {
        var result = await Simulate(Parts, "--years", "200000", "--format", "json");

        using var json = JsonDocument.Parse(result.Output);
        var fill = json
            .RootElement.GetProperty("checks")
            .EnumerateArray()
            .Single(check => check.GetProperty("figure").GetString() == "fill_rate");
        Assert.Equal((0, 200_000), (result.ExitCode, json.RootElement.GetProperty("years").GetDouble()));
        Assert.Equal(2.5 / Math.E, fill.GetProperty("promised").GetDouble(), 1e-9);
        Assert.Equal(2.5 / Math.E, fill.GetProperty("simulated").GetDouble(), 0.003);
        Assert.InRange(fill.GetProperty("high").GetDouble() - fill.GetProperty("low").GetDouble(), 1e-4, 0.005);
        Assert.Equal("agrees", fill.GetProperty("verdict").GetString());
    }

    [Fact]
    public async Task A_seed_gives_the_same_csv_again_and_another_seed_another()
    {
        async Task<string> Csv(string seed) => (await Simulate(Parts, "--years", "1000", "--seed", seed, "--format", "csv")).Output;

        var first = await Csv("5");
        Assert.StartsWith("subject,id,figure,method,promised,simulated,low,high,verdict", first, StringComparison.Ordinal);
        Assert.Equal(first, await Csv("5"));
        Assert.NotEqual(first, await Csv("6"));
    }

    [Theory]
    [InlineData(Parts, "100000", 0, "The simulation confirms the plan.")]
    [InlineData(Parts, "20", 0, "ask for more --years.")]
    [InlineData("sku,price,lead_time_days\nA,100,30\n", "20", 0, "there was no service to check.")]
    [InlineData(Parts + "B,1,,,\n", "100000", 3, "The plan itself cannot meet 1 target; 'spares plan' says why.")]
    public async Task It_ends_with_what_the_run_shows(string parts, string years, int exitCode, string ending)
    {
        var result = await Simulate(parts, "--years", years);

        Assert.Equal(exitCode, result.ExitCode);
        Assert.EndsWith(ending, result.Output.TrimEnd(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0", "must be a whole number from 1 to")]
    [InlineData("10000000", "Ask for at most")]
    public async Task Years_that_cannot_be_simulated_are_refused(string years, string message)
    {
        var result = await Simulate("sku,demand_per_year,price,lead_time_days\nA,100000,1,1\n", "--years", years);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
    }

    private Task<ProgramResult> Simulate(string parts, params string[] flags)
    {
        folder.Write("parts.csv", parts);
        return Spares.RunAsync(["simulate", folder.Path, .. flags]);
    }
}
