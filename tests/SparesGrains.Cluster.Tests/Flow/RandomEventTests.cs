using SparesGrains.Contracts;
using SparesGrains.Core.Generation;
using static SparesGrains.Cluster.Tests.Harness.FleetSteps;

namespace SparesGrains.Cluster.Tests.Flow;

public sealed class RandomEventTests
{
    [Fact]
    public async Task The_contract_holds_after_1000_random_events_on_a_synthetic_fleet_of_2000_parts()
    {
        var catalog = SyntheticFleet.Generate(2000, seed: 1);
        var events = new RandomEvents(catalog, 1000, seed: 2);
        await using var silos = await TwoSilos.StartAsync(catalog);
        var (messages, writes) = (silos.Tally["spares.messages"], silos.Tally["spares.store.writes"]);

        foreach (var batch in events.Shuffled().Chunk(10))
        {
            await silos.Fleet.ApplyAsync([.. batch, batch[0]]);
        }

        (messages, writes) = (silos.Tally["spares.messages"] - messages, silos.Tally["spares.store.writes"] - writes);
        TestContext.Current.TestOutputHelper!.WriteLine($"An event took {messages / 1000.0} messages and {writes / 1000.0} writes.");
        Assert.InRange(messages, 1000, 100 * 1000);
        Assert.All(await silos.Grains.AskInboxes(inbox => inbox.Status()), inbox => Assert.InRange(inbox.Accepted, 1, 200));

        // On new silos nothing is awake, so the reads show what the lists touch.
        await using var again = await TwoSilos.StartAsync(store: new(silos.Store.Records));
        Assert.Equal(new(0, 1000, 0), await again.Fleet.StatusAsync());
        Assert.Equal(2000, (await again.Fleet.Views.OverviewAsync()).Parts);
        Assert.Equal(2000, (await again.Fleet.Views.PartsAsync(new() { Limit = int.MaxValue })).Items.Count);
        Assert.Equal(catalog.Lrus.Count, (await again.Fleet.Views.LrusAsync(new())).Total);
        Assert.Equal(["inbox", "jobs", "view"], again.Store.KindsRead);

        events.AssertApplied((await again.Fleet.Views.ExportAsync(Token)).Catalog);
        await Contract.AssertHoldsAsync(again.Fleet);
    }
}
