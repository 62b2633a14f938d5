using System.Text.Json.Nodes;
using SparesGrains.Cli;
using SparesGrains.Testing;

namespace SparesGrains.Release.Tests.Surface;

/// <summary>The CSV columns, by place, and the JSON fields that the commands really write.</summary>
internal static class Outputs
{
    /// <summary>A call for each shape of output, under the name of that shape. <c>@name</c> is an example catalog.</summary>
    private static readonly (string Name, string Arguments)[] Calls =
    [
        ("plan", "@demo"),
        ("explain", "@fennek F3"),
        ("check", "@demo"),
        ("actions", "@walkthrough"),
        ("candidates", "@storeroom"),
        ("printer", "@fennek Fuse1"),
        ("transition", "@radar-cover COVER"),
        ("uncertainty", "@guide-cards GUIDE-L --failure-sd 0.5"),
        ("last-time-buy", "@demo SYN-160"),
        ("budget", "@flight-school --budget 330000"),
        ("budget --curve", "@flight-school --budget 330000"),
        ("frontier", "@storeroom"),
        ("lead-times", "@storeroom"),
        ("am-progress", "@fennek"),
        ("am-progress @fennek F3", ""),
        ("reproduce", "tang"),
        ("simulate", "@emux --years 200"),
        ("backtest", "@demo --holdout 12"),
        ("backtest --by-part", "@demo --holdout 12"),
    ];

    public static IEnumerable<string> Commands => Calls.Select(call => call.Name.Split(' ')[0]).Distinct();

    public static async Task<IEnumerable<string>> FactsAsync()
    {
        List<string> facts = [];
        foreach (var (name, arguments) in Calls)
        {
            facts.AddRange(Columns($"{name} csv", await RunAsync($"{name} {arguments}", "--format", "csv")));
            facts.AddRange(Fields($"{name} json", await RunAsync($"{name} {arguments}", "--format", "json")));
        }

        using var folder = new TempFolder();
        await RunAsync("plan @demo", "--out", folder.Path);
        facts.AddRange(
            Directory.GetFiles(folder.Path, "*.csv").SelectMany(file => Columns(Path.GetFileName(file), File.ReadAllText(file)))
        );
        facts.AddRange(Fields("summary.json", File.ReadAllText(folder["summary.json"])));
        return facts;
    }

    private static async Task<string> RunAsync(string call, params string[] more)
    {
        string[] day = call.Contains('@') ? ["--today", "2026-06-01"] : [];
        string[] arguments =
        [
            .. call.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => word.StartsWith('@') ? Repository.Example(word[1..]) : word),
            .. day,
            .. more,
        ];
        using StringWriter output = new(),
            error = new();
        var code = await CommandLine.RunAsync(arguments, output, error, TestContext.Current.CancellationToken);
        Assert.True(code is ExitCodes.Done or ExitCodes.Unmet, $"spares {call} ended with {code}:\n{error}");
        return output.ToString();
    }

    private static IEnumerable<string> Columns(string owner, string csv) =>
        csv.Split('\n')[0].Trim().Split(',').Select((column, place) => $"{owner} :: column {place + 1:00} {column}");

    private static IEnumerable<string> Fields(string owner, string json) =>
        Paths(JsonNode.Parse(json), "").Select(path => $"{owner} :: {path}");

    // A field's name has no capital. One that has is an id from the catalog, used as a key.
    private static IEnumerable<string> Paths(JsonNode? node, string path) =>
        node switch
        {
            JsonArray items => items.SelectMany(item => Paths(item, path + "[]")),
            JsonObject members => members
                .Where(member => !member.Key.Any(char.IsUpper))
                .SelectMany(member => Paths(member.Value, $"{path}.{member.Key}").Prepend($"{path}.{member.Key}")),
            _ => [],
        };
}
