using SparesGrains.Contracts;
using SparesGrains.Core.Generation;
using static SparesGrains.Cluster.Tests.Harness.FleetSteps;

namespace SparesGrains.Cluster.Tests.Flow;

public sealed class RandomEventTests
{
    [Fact]
    public async Task Random_events_spread_over_the_inboxes_and_lists_wake_no_part()
    {
        var catalog = SyntheticFleet.Generate(150, seed: 1);
        var events = new RandomEvents(catalog, 200, seed: 2);
        await using var silos = await TwoSilos.StartAsync(catalog);
        var (messages, writes) = (silos.Tally["spares.messages"], silos.Tally["spares.store.writes"]);

        foreach (var batch in events.ShuffledFeed().Chunk(10))
        {
            await silos.Fleet.ApplyAsync([.. batch, batch[0]]);
        }

        (messages, writes) = (silos.Tally["spares.messages"] - messages, silos.Tally["spares.store.writes"] - writes);
        TestContext.Current.TestOutputHelper!.WriteLine($"An event took {messages / 200.0} messages and {writes / 200.0} writes.");
        Assert.InRange(messages, 200, 100 * 200);
        Assert.All(await silos.Grains.AskInboxes(inbox => inbox.Status()), inbox => Assert.InRange(inbox.Accepted, 1, 40));

        // On new silos nothing is awake, so the reads show what the lists touch.
        await using var again = await TwoSilos.StartAsync(store: new(silos.Store.Records));
        Assert.Equal(new(0, 200, 0), await again.Fleet.StatusAsync());
        Assert.Equal(150, (await again.Fleet.Views.OverviewAsync()).Parts);
        Assert.Equal(150, (await again.Fleet.Views.PartsAsync(new() { Limit = int.MaxValue })).Items.Count);
        Assert.Equal(catalog.Lrus.Count, (await again.Fleet.Views.LrusAsync(new())).Total);
        Assert.Equal(["inbox", "jobs", "replanner", "view"], again.Store.KindsRead);

        Assert.Empty(events.NotApplied((await again.Fleet.Views.ExportAsync(Token)).Catalog));
        await Contract.AssertHoldsAsync(again.Fleet);
    }
}
