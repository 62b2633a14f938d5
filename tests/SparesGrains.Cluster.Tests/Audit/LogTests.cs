using SparesGrains.Contracts;
using SparesGrains.Contracts.Feed;
using static SparesGrains.Cluster.Tests.Harness.FleetSteps;

namespace SparesGrains.Cluster.Tests.Audit;

public sealed class LogTests
{
    [Fact]
    public async Task Each_change_is_on_a_page_once_while_writes_fail_and_the_page_goes_after_two_years()
    {
        string[] skus = [.. Enumerable.Range(0, 20).Select(number => $"P{number}")];
        await using var silos = await TwoSilos.StartAsync(Fleets.Of(skus), new() { Reoptimisation = { Every = TimeSpan.Zero } });

        // All go to one inbox, and each gives its part a stock that no other event gives.
        var start = DateTimeOffset.UtcNow.AddDays(-1);
        var events = Enumerable
            .Range(0, int.MaxValue)
            .Select(number =>
                Event("part.changed", new { sku = skus[number % skus.Length], on_hand = number }, start.AddSeconds(number), $"{number}")
            )
            .Where(one => Shards.Of(Checked(one)[0].Key) == 0)
            .Take(2100)
            .ToArray();
        silos.Store.OnWrite = key => key == "log/0-0" && silos.Store.Faults == 0 ? Fault.LandsThenThrows : Fault.None;
        await ApplyInOrderAsync(events[..1100]);
        await UntilAsync(async () => (await silos.Grains.Inbox(0).Log()).Pages.Count == 1);

        var entries = await silos.Fleet.Log.EntriesAsync(new() { Search = "on hand", Limit = int.MaxValue }, Token);
        Assert.Equal(1, silos.Store.Faults);
        Assert.Equal(events[..1100].Select(one => one.Id).Order(), entries.Select(entry => entry.Edit.After!["on_hand"]).Order());
        Assert.Equal(
            entries[990..1011],
            await silos.Fleet.Log.EntriesAsync(
                new()
                {
                    Search = "on hand",
                    Offset = 990,
                    Limit = 20,
                },
                Token
            ),
            (one, other) => one.Time == other.Time
        );

        silos.Clock.Shift = TimeSpan.FromDays(732);
        await ApplyInOrderAsync(events[1100..]);
        await UntilAsync(() => Task.FromResult(!silos.Store.Records.ContainsKey("log/0-0")));

        // An event that a later one overtakes changes nothing, so no batch may run beside another.
        async Task ApplyInOrderAsync(FeedEvent[] some)
        {
            foreach (var batch in some.Chunk(200))
            {
                await silos.Fleet.ApplyAsync(batch);
            }
        }
    }
}
