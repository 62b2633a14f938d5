using SparesGrains.Contracts.Feed;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Units;
using SparesGrains.Grains.Flow;
using static SparesGrains.Cluster.Tests.Harness.FleetSteps;

namespace SparesGrains.Cluster.Tests.Flow;

/// <summary>Events and readers go ahead of the consequences of earlier events.</summary>
public sealed class PrecedenceTests
{
    [Fact]
    public async Task Events_reach_their_part_while_the_consequences_of_earlier_ones_are_held_up()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.SharedValve);
        silos.Store.OnWrite = key => key.StartsWith("lru/", StringComparison.Ordinal) ? Fault.Throws : Fault.None;

        // More than all inboxes carry at once.
        foreach (var days in Enumerable.Range(61, 50))
        {
            await silos.Fleet.PostAsync(NewLeadTime("A1", days));
            await UntilAsync(async () => Math.Round((await silos.Fleet.OfferAsync("A1", "OEM")).LeadTime.Days) == days);
        }

        Assert.Equal(50, (await silos.Fleet.StatusAsync()).Pending);
        silos.Store.Mend();
        await silos.Fleet.SettleAsync();
        await Contract.AssertHoldsAsync(silos.Fleet);
    }

    [Fact]
    public async Task Consequences_beyond_a_few_wait_outside_their_nodes_which_go_on_answering()
    {
        const int Beyond = 8;
        var most = 2 * GrainNodes.MostConsequences;
        var ids = Enumerable.Range(1, most + Beyond).Select(number => $"N{number}").ToArray();
        await using var silos = await TwoSilos.StartAsync(AnLruForEachPart(ids));
        var (slowStore, stalled) = (new TaskCompletionSource(), 0);
        silos.Store.BeforeWrite = key =>
        {
            if (!key.StartsWith("lru/", StringComparison.Ordinal))
            {
                return Task.CompletedTask;
            }

            Interlocked.Increment(ref stalled);
            return slowStore.Task;
        };

        await silos.Fleet.PostAsync([.. ids.Select(sku => NewLeadTime(sku, 90))]);
        foreach (var sku in ids)
        {
            await UntilAsync(async () => Math.Round((await silos.Fleet.OfferAsync(sku, "OEM")).LeadTime.Days) == 90);
        }

        await UntilAsync(() => Task.FromResult(stalled >= GrainNodes.MostConsequences));
        var reads = Array.ConvertAll(ids, id => silos.Grains.Node(Address.Lru(id)).Peek());
        await UntilAsync(() => Task.FromResult(reads.Count(read => read.IsCompletedSuccessfully) >= Beyond));
        Assert.InRange(stalled, 1, most);

        slowStore.SetResult();
        await Task.WhenAll(reads);
        await silos.Fleet.SettleAsync();
        Assert.True(stalled >= ids.Length);
        await Contract.AssertHoldsAsync(silos.Fleet);
    }

    private static Catalog AnLruForEachPart(string[] ids) =>
        Fleets.Of(ids) with
        {
            Lrus =
            [
                .. ids.Select(id => new Lru
                {
                    Id = id,
                    Repairs = Rate.Yearly(30),
                    OnTimeTarget = 0.9,
                }),
            ],
            Repairs =
            [
                .. ids.Select(id => new RepairLine
                {
                    Lru = id,
                    Sku = id,
                    Probability = 0.4,
                }),
            ],
        };

    private static FeedEvent NewLeadTime(string sku, int days) =>
        Event(
            "offer.changed",
            new
            {
                sku,
                supplier = "OEM",
                lead_time_days = days,
            }
        );
}
