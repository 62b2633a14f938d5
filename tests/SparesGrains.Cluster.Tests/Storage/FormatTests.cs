using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SparesGrains.Contracts;
using SparesGrains.Contracts.Feed;
using SparesGrains.Contracts.Jobs;
using SparesGrains.Files;
using SparesGrains.Grains;
using SparesGrains.Grains.Storage;
using SparesGrains.Grains.Storage.Records;
using static SparesGrains.Cluster.Tests.Harness.FleetSteps;
using static SparesGrains.Cluster.Tests.Storage.States;

namespace SparesGrains.Cluster.Tests.Storage;

/// <summary>A sample holds one stored record a line, after its key. Once a format is released its sample never changes.</summary>
public sealed partial class FormatTests
{
    private static readonly LiveSettings NoSchedule = new() { Reoptimisation = { Every = TimeSpan.Zero } };

    private static readonly (string Old, string New)[] RenamedSinceFormat1 =
    [
        (".terms[", ".prices["),
        (".candidates[", ".applicants["),
        (".claim.gain", ".bid.gains[0]"),
        (".claim.", ".bid."),
        (".balances[0].price", ".balances[0].multiplier"),
    ];

    private static FeedEvent Dearer =>
        Event(
            "offer.changed",
            new
            {
                sku = "P2",
                supplier = "OEM",
                price = 900,
            },
            id: "dearer"
        );

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task A_store_of_each_format_is_read_and_its_unfinished_work_is_finished(int format)
    {
        await using var silos = await TwoSilos.StartAsync(null, NoSchedule, Holding(await SampleAsync(format)));
        await silos.Fleet.SettleAsync();

        Assert.Equal(new FleetStatus(0, 3, 1), await silos.Fleet.StatusAsync());
        Assert.Equal(1, (await silos.Fleet.SendAsync([Dearer])).Repeats);
        var moved = await silos.Fleet.PartAsync("P2");
        Assert.Equal(("M", "dearer"), (moved.Recommendation!.To.Choice.Source, moved.History[0].Cause.Id));
        Assert.Equal(120, (await silos.Fleet.OfferAsync("VALVE", "OEM")).LeadTime.Days);
        Assert.Equal(12, (await silos.Fleet.PartAsync("AB/12#3")).Plan.DemandPerYear);
        (string?, JobState)[] upgrade = format == 1 ? [("upgrade", JobState.Done)] : [];
        Assert.Equal(
            [.. upgrade, (null, JobState.Done), ("test", JobState.Done)],
            (await silos.Fleet.Jobs.LatestAsync()).Select(job => (job.StartedBy, job.State))
        );
        await Contract.AssertHoldsAsync(silos.Fleet);
        if (format > 1)
        {
            Assert.Equal(19157.74, (await silos.Fleet.PartAsync("SEAL")).Plan.Plan!.AnnualCost, 0.005);
        }
    }

    [Fact]
    public async Task No_field_of_a_part_an_LRU_or_a_machine_of_format_1_is_lost_in_reading()
    {
        var nodes = (await SampleAsync(1)).Where(line => line.Key.Split('/')[0] is "part" or "lru" or "machine").ToList();
        Assert.Equal(12, nodes.Count);
        foreach (var stored in nodes.Select(line => JsonNode.Parse(line.Value)!["state"]!.DeepClone()))
        {
            // The working node holds the figures that format 1 stored and format 2 works out, so both must come back.
            var node = NodeMapper.ToWorking(Format1Nodes.Migrate(stored.DeepClone().AsObject()));
            var rewritten = JsonSerializer.Serialize(NodeMapper.ToStored(node), SparesSerialization.Json);
            node = NodeMapper.ToWorking(JsonSerializer.Deserialize<StoredNode>(rewritten, SparesSerialization.Json)!);
            var again = Leaves(JsonSerializer.SerializeToNode(node, SparesSerialization.Json)).Select(Rounded);
            var kept = Leaves(stored).Where(leaf => !SearchStateOfFormat1().IsMatch(leaf));
            Assert.Empty(
                kept.Select(leaf =>
                        Rounded(
                            RenamedSinceFormat1.Aggregate(leaf, (text, name) => text.Replace(name.Old, name.New, StringComparison.Ordinal))
                        )
                    )
                    .Except(again)
            );
        }
    }

    /// <summary>Estimates of the old search, and the parts' copies of them. No user has given or seen any.</summary>
    [GeneratedRegex(@"^\S*\.(claims\[|regret |published\.(jobs|hours_per_year|load_variance|has_repairs)|bias |claim\.(slope|at) )")]
    private static partial Regex SearchStateOfFormat1();

    /// <summary>Figures that are worked out again may differ in their last bits.</summary>
    private static string Rounded(string leaf) =>
        leaf.Split(" = ", 2) is [var path, var value]
        && value.Contains('.', StringComparison.Ordinal)
        && double.TryParse(value, CultureInfo.InvariantCulture, out var number)
            ? FormattableString.Invariant($"{path} = {number:G9}")
            : leaf;

    private static async Task<Dictionary<string, string>> SampleAsync(int format)
    {
        var path = Path.Combine(Repository.Root, "tests", "SparesGrains.Cluster.Tests", "Storage", $"format-{format}.txt");
        if (format == StateStore.Format && !File.Exists(path))
        {
            await File.WriteAllLinesAsync(path, await NewSampleAsync(), Token);
            Assert.Fail($"{path} was missing and has been written. Commit it.");
        }

        return (await File.ReadAllLinesAsync(path, Token))
            .Select(line => line.Split(' ', 2))
            .ToDictionary(line => line[0], line => line[1]);
    }

    /// <summary>A fleet with sites, a settled, an unmatched and a pending event, and an import that waits for the last.</summary>
    private static async Task<List<string>> NewSampleAsync()
    {
        var (repaired, printed) = (Fleets.SharedValve, Fleets.Printer(printed: 1, bought: 1));
        var sited = CatalogReader.Read(Repository.HardCase("depot"), cancellation: Token).OrThrow();
        await using var silos = await TwoSilos.StartAsync(
            repaired with
            {
                Parts = [.. repaired.Parts, .. printed.Parts, .. sited.Parts],
                Offers = [.. repaired.Offers, .. printed.Offers, .. sited.Offers],
                Sites = sited.Sites,
                StockPoints = sited.StockPoints,
                Builds = printed.Builds,
                Machines = printed.Machines,
            },
            NoSchedule
        );
        await silos.Fleet.ApplyAsync(Dearer, Event("part.changed", new { sku = "UNKNOWN", name = "Unknown" }));
        silos.Store.OnWrite = key => key == "lru/A" ? Fault.Throws : Fault.None;
        await silos.Fleet.PostAsync(
            Event(
                "offer.changed",
                new
                {
                    sku = "VALVE",
                    supplier = "OEM",
                    lead_time_days = 120,
                }
            )
        );
        await UntilAsync(() => Task.FromResult(silos.Store.Faults > 0));
        await silos.Fleet.Jobs.ImportAsync(Fleets.Of("AB/12#3"), ImportMode.Merge, null, Token);
        return [.. silos.Store.Records.Select(record => $"{record.Key} {Encoding.UTF8.GetString(record.Value.Json)}")];
    }
}
