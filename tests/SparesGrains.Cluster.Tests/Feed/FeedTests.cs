using SparesGrains.Contracts;
using SparesGrains.Contracts.Feed;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Grains;
using static SparesGrains.Cluster.Tests.Harness.FleetSteps;

namespace SparesGrains.Cluster.Tests.Feed;

public sealed class FeedTests
{
    private static readonly DateTimeOffset March = new(2026, 3, 2, 9, 0, 0, TimeSpan.Zero);

    [Fact]
    public async Task A_dearer_and_slower_supplier_loses_the_part_and_the_history_says_why()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.Fennek);
        Assert.Equal(SupplyOption.Conventional, (await silos.Fleet.ChoiceAsync("F3")).Option);

        await silos.Fleet.ApplyAsync(
            Event(
                "offer.changed",
                new
                {
                    sku = "f3",
                    supplier = "oem",
                    price = 48.5,
                    lead_time_days = 300,
                },
                March,
                "q-1041"
            )
        );

        var part = await silos.Fleet.PartAsync("F3");
        Assert.Equal(87.68, part.Plan.Plan!.AnnualCost, 2);
        var change = part.History[0];
        Assert.Equal((CauseKind.Event, "q-1041"), (change.Cause.Kind, change.Cause.Id));
        Assert.Equal((SupplyOption.Conventional, SupplyOption.AmOutsourced), (change.Before!.Choice.Option, change.After!.Choice.Option));
        Assert.Contains("OEM price rose from 21.34 to 48.5 EUR and lead time rose from 150 to 300 days", change.Reason);
        Assert.Equal(change, (await silos.Fleet.Views.OverviewAsync()).LatestChanges.Single());
    }

    [Fact]
    public async Task A_repeat_has_no_effect_even_after_a_restart()
    {
        var first = Event(
            "offer.changed",
            new
            {
                sku = "A",
                supplier = "OEM",
                price = 5,
            }
        );
        await using var silos = await TwoSilos.StartAsync(Fleets.Of("A"));
        await silos.Fleet.ApplyAsync(first);
        await silos.Fleet.ApplyAsync(
            Event(
                "offer.changed",
                new
                {
                    sku = "A",
                    supplier = "OEM",
                    price = 7,
                }
            )
        );

        await using var again = await TwoSilos.StartAsync(store: new(silos.Store.Records));
        var receipt = await again.Fleet.SendAsync([first, first]);

        Assert.Equal((0, 2), (receipt.Accepted, receipt.Repeats));
        Assert.Equal(new FleetStatus(0, 2, 0), await again.Fleet.StatusAsync());
        Assert.Equal(7, (await again.Fleet.OfferAsync("A", "OEM")).Price);
    }

    [Fact]
    public async Task Every_order_of_arrival_leaves_the_latest_value_of_each_field()
    {
        int[][] orders =
        [
            [0, 1, 2],
            [0, 2, 1],
            [1, 0, 2],
            [1, 2, 0],
            [2, 0, 1],
            [2, 1, 0],
        ];
        await using var silos = await TwoSilos.StartAsync(Fleets.Of([.. orders.Select(order => string.Concat(order))]));
        foreach (var (order, sku) in orders.Select(order => (order, string.Concat(order))))
        {
            // The first makes the row, so the other two cannot be applied without it. Those two have the same time.
            FeedEvent[] events =
            [
                Event(
                    "offer.changed",
                    new
                    {
                        sku,
                        supplier = "New",
                        price = 1,
                        lead_time_days = 10,
                        moq = 3,
                    },
                    March,
                    $"{sku}-8"
                ),
                Event(
                    "offer.changed",
                    new
                    {
                        sku,
                        supplier = "New",
                        price = 2,
                        moq = 4,
                    },
                    March.AddHours(1),
                    $"{sku}-9"
                ),
                Event(
                    "offer.changed",
                    new
                    {
                        sku,
                        supplier = "New",
                        price = 3,
                    },
                    March.AddHours(1),
                    $"{sku}-10"
                ),
            ];
            foreach (var index in order)
            {
                await silos.Fleet.ApplyAsync(events[index]);
            }

            var offer = await silos.Fleet.OfferAsync(sku, "New");
            Assert.Equal((3.0, 10.0, 4), (offer.Price, offer.LeadTime.Days, offer.Moq));
        }

        Assert.Equal(0, (await silos.Fleet.StatusAsync()).Unmatched);
    }

    [Fact]
    public async Task An_event_for_an_unknown_part_is_listed_and_applied_once_an_import_brings_the_part()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.Of("A"));
        await silos.Fleet.ApplyAsync(
            Event(
                "offer.changed",
                new
                {
                    sku = "B",
                    supplier = "OEM",
                    moq = 5,
                }
            )
        );
        Assert.Equal("There is no part B in the catalog", (await silos.Fleet.Feed.UnmatchedAsync(new())).Items.Single().Summary);

        await silos.Fleet.ImportAsync(Fleets.Of("B"));

        Assert.Equal(5, (await silos.Fleet.OfferAsync("B", "OEM")).Moq);
        Assert.Equal(0, (await silos.Fleet.StatusAsync()).Unmatched);
    }

    [Fact]
    public async Task An_event_that_would_break_a_row_is_listed_with_the_cause_and_changes_nothing()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.Of("A"));
        await silos.Fleet.ApplyAsync(
            Event(
                "offer.changed",
                new
                {
                    sku = "A",
                    supplier = "OEM",
                    price = 1,
                    currency = "CHF",
                }
            ),
            Event(
                "offer.changed",
                new
                {
                    sku = "A",
                    supplier = "OEM",
                    price = 2,
                    rush_price = 9,
                }
            ),
            Event(
                "build.changed",
                new
                {
                    sku = "A",
                    machine = "Nowhere",
                    build_hours = 2,
                }
            )
        );

        var records = (await silos.Fleet.Feed.UnmatchedAsync(new())).Items;
        Assert.Collection(
            records.Reverse().Select(record => record.Summary),
            text => Assert.Contains("CHF", text),
            text => Assert.Contains("rush_lead_time_days", text),
            text => Assert.Contains("Nowhere", text)
        );
        Assert.All(records, record => Assert.Equal(EventOutcome.Unmatched, record.Outcome));
        Assert.Equal(Fleets.Offer("A", 100, 30), await silos.Fleet.OfferAsync("A", "OEM"));
        Assert.Equal(3, await silos.Fleet.Feed.ClearUnmatchedAsync());
        Assert.Equal(0, (await silos.Fleet.StatusAsync()).Unmatched);
    }

    [Fact]
    public async Task A_full_inbox_refuses_and_loses_nothing_that_it_took()
    {
        string[] skus = [.. Enumerable.Range(0, 100).Select(number => $"P{number}")];
        await using var silos = await TwoSilos.StartAsync(Fleets.Of(skus), new LiveSettings { Feed = { InboxLimit = 32 } });
        silos.Store.OnWrite = key => key.StartsWith("part/", StringComparison.Ordinal) ? Fault.Throws : Fault.None;

        List<string> taken = [];
        foreach (var sku in skus)
        {
            var receipt = await silos.Fleet.SendAsync([
                Event(
                    "offer.changed",
                    new
                    {
                        sku,
                        supplier = "OEM",
                        price = 1,
                    }
                ),
            ]);
            taken.AddRange(receipt.RetryAfter is null ? [sku] : []);
        }

        Assert.InRange(taken.Count, 16, 32);
        Assert.False((await silos.Fleet.SendAsync([.. skus.Select(sku => Event("part.changed", new { sku, name = "Refused" }))])).Stored);
        Assert.Equal(taken.Count, (await silos.Fleet.StatusAsync()).Pending);
        silos.Store.Mend();
        await silos.Fleet.SettleAsync();
        var live = (await silos.Fleet.Views.ExportAsync(Token)).Catalog;
        Assert.Equal(taken.Order(), live.Offers.Where(offer => offer.Price == 1).Select(offer => offer.Sku).Order());
    }

    [Fact]
    public async Task A_batch_without_times_keeps_its_order_when_it_fails_in_part_and_is_sent_again()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.Of("A"));
        FeedEvent[] batch =
        [
            .. Enumerable
                .Range(1, 5)
                .Select(price =>
                    Event(
                        "offer.changed",
                        new
                        {
                            sku = "A",
                            supplier = "OEM",
                            price,
                        },
                        id: $"{price}"
                    )
                ),
        ];
        var shards = Array.ConvertAll(Checked(batch), one => Shards.Of(one.Key));
        var broken = shards.First(shard => shard != shards[^1]);
        silos.Store.OnWrite = key => key.StartsWith($"inbox/{broken}-", StringComparison.Ordinal) ? Fault.Throws : Fault.None;
        await Assert.ThrowsAnyAsync<OrleansException>(() => silos.Fleet.SendAsync(batch));

        silos.Store.Mend();
        await silos.Fleet.ApplyAsync(batch);

        Assert.Equal(5, (await silos.Fleet.OfferAsync("A", "OEM")).Price);
    }

    [Fact]
    public async Task A_future_quote_takes_effect_on_its_date_and_ends_after_its_last_day()
    {
        await using var silos = await TwoSilos.StartAsync(
            Fleets.Of("A"),
            new LiveSettings { Tick = TimeSpan.FromMilliseconds(100), Reoptimisation = { Every = TimeSpan.Zero } }
        );
        var today = silos.Clock.Today;
        var (valid_from, valid_to) = (today.AddDays(3), today.AddDays(9));
        await silos.Fleet.ApplyAsync(
            Event(
                "offer.changed",
                new
                {
                    sku = "A",
                    supplier = "New",
                    price = 60,
                    lead_time_days = 30,
                    valid_from,
                    valid_to,
                }
            )
        );
        Assert.Equal("OEM", (await silos.Fleet.ChoiceAsync("A")).Source);

        // Only the list is read, so nothing but the calendar touches the part.
        foreach (var (days, source, words) in new[] { (3, "New", "took effect"), (10, "OEM", "ran out") })
        {
            silos.Clock.Shift = TimeSpan.FromDays(days);
            await UntilAsync(async () => (await silos.Fleet.Views.PartsAsync(new() { Source = source })).Total == 1);
            var cause = (await silos.Fleet.PartAsync("A")).History[0].Cause;
            Assert.Equal(CauseKind.Calendar, cause.Kind);
            Assert.Contains(words, cause.Summary);
        }
    }
}
