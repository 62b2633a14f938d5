using System.Text.Json;
using SparesGrains.Testing;

namespace SparesGrains.Cli.Tests.Analyses;

public class AnalysisCommandTests
{
    [Theory]
    [InlineData("transition radar-cover COVER", "This year, qualify AM with Print bureau, order 2 units from Moulder")]
    [InlineData("uncertainty guide-cards GUIDE-L --failure-sd 50%", "keep an order-up-to level of 1")]
    [InlineData("last-time-buy demo SYN-205", "units of SYN-205 from OEM")]
    [InlineData("budget flight-school --budget 330000", "Hold 3 of LRU1, 1 of LRU2 and 3 of LRU3, for 320,000 CNY")]
    [InlineData("budget flight-school --availability 0.95 --set systems=10", "nothing cheaper reaches the target")]
    [InlineData("am-progress fennek F3", "Look at F3 again when AM costs have fallen by 6.5%")]
    [InlineData("am-progress fennek", "Plan again when AM costs have fallen by 6.5%")]
    public async Task Each_format_carries_the_sentence_to_act_on(string command, string words)
    {
        var (table, csv, json) = (await RunAsync(command), await RunAsync($"{command} --format csv"), await JsonAsync(command));

        var conclusion = json.GetProperty("conclusion").GetString()!;
        Assert.Equal((0, 0), (table.ExitCode, csv.ExitCode));
        Assert.Contains(words, conclusion, StringComparison.Ordinal);
        Assert.EndsWith($"{conclusion}\n", table.Output, StringComparison.Ordinal);
        Assert.EndsWith($"{conclusion}\n", csv.Error, StringComparison.Ordinal);
        Assert.DoesNotContain(conclusion, csv.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("transition fennek F3", "give it a backorder_cost_per_day")]
    [InlineData("transition radar-cover LID", "no part 'LID'")]
    [InlineData("uncertainty radar-cover COVER", "try one with --failure-sd 0.3")]
    [InlineData("uncertainty radar-cover COVER --failure-sd 30", "0.3 is 30%")]
    [InlineData("last-time-buy radar-cover COVER", "set discontinued to yes")]
    [InlineData("budget guide-cards --budget 1000", "both a price and a turnaround time")]
    [InlineData("budget flight-school --availability 95%", "give the setting systems")]
    [InlineData("budget flight-school", "either --budget or --availability")]
    [InlineData("budget flight-school --budget 330,000", "must be a number such as 330000")]
    [InlineData("am-progress flight-school", "no AM option")]
    public async Task An_analysis_that_does_not_apply_says_what_is_missing(string command, string words)
    {
        var result = await RunAsync(command);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(words, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_radar_cover_is_planned_with_all_its_downtime_counted()
    {
        var json = await JsonAsync("transition radar-cover COVER");

        Assert.Equal(170_993, json.GetProperty("cost_conventional_only").GetDouble(), 0.5);
        Assert.Equal(149_451, json.GetProperty("cost_with_transition").GetDouble(), 0.5);
        Assert.Equal(30, json.GetProperty("years").GetArrayLength());
    }

    [Fact]
    public async Task The_budget_names_each_LRU_as_the_catalog_does()
    {
        var json = await JsonAsync("budget flight-school --budget 330000");

        Assert.Equal(["LRU1=3", "LRU2=1", "LRU3=3"], json.GetProperty("stock").EnumerateObject().Select(lru => $"{lru.Name}={lru.Value}"));
        Assert.Equal(320_000, json.GetProperty("cost").GetDouble());
        Assert.Equal(0.996674, json.GetProperty("backorders").GetDouble(), 5e-7);
        Assert.Equal(JsonValueKind.Null, json.GetProperty("availability").ValueKind);
        Assert.Equal(5.5, json.GetProperty("curve")[0].GetProperty("backorders").GetDouble(), 1e-9);
    }

    [Fact]
    public async Task A_paper_is_reproduced_by_its_name()
    {
        var (tang, unknown) = (await Spares.RunAsync("reproduce", "Tang"), await Spares.RunAsync("reproduce", "song"));

        Assert.Matches(@"backorders +1\.3609 +1\.3607 +0\.9967", tang.Output);
        Assert.Equal(2, unknown.ExitCode);
        Assert.Contains("choose from grootens, pijnappels", unknown.Error, StringComparison.Ordinal);
    }

    /// <summary>The second word names an example.</summary>
    private static Task<ProgramResult> RunAsync(string command) =>
        Spares.RunAsync([.. command.Split(' ').Select((word, index) => index == 1 ? Repository.Example(word) : word)]);

    private static async Task<JsonElement> JsonAsync(string command) =>
        JsonSerializer.Deserialize<JsonElement>((await RunAsync($"{command} --format json")).Output);
}
