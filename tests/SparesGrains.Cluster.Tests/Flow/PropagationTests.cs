using SparesGrains.Core.Units;
using static SparesGrains.Cluster.Tests.Harness.FleetSteps;

namespace SparesGrains.Cluster.Tests.Flow;

public sealed class PropagationTests
{
    [Fact]
    public async Task A_longer_lead_time_on_a_shared_part_changes_other_parts_in_both_LRUs()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.SharedValve);

        await silos.Fleet.ApplyAsync(
            Event(
                "offer.changed",
                new
                {
                    sku = "VALVE",
                    supplier = "OEM",
                    lead_time_days = 120,
                },
                id: "late"
            )
        );

        var changes = (await silos.Fleet.Views.OverviewAsync()).LatestChanges;
        foreach (var lru in new[] { "A", "B" })
        {
            Assert.Contains(changes, change =>
                change.Sku.StartsWith(lru, StringComparison.Ordinal)
                && change.Before!.Choice != change.After!.Choice
                && (change.Via, change.Cause.Id, change.Cause.Subject) == (lru, "late", "VALVE")
            );
            Assert.True((await silos.Fleet.Views.LruAsync(lru))!.Plan.Met);
        }

        await Contract.AssertHoldsAsync(silos.Fleet);
    }

    [Fact]
    public async Task An_LRU_raises_stock_for_a_higher_target_and_gives_it_back_for_a_lower_one()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.SharedValve);
        var cost = (await silos.Fleet.Views.OverviewAsync()).AnnualCost;
        foreach (var (target, direction) in new[] { (0.99, 1), (0.7, -1) })
        {
            await silos.Fleet.ApplyAsync(Event("lru.changed", new { lru = "A", on_time_target = target }));

            Assert.InRange((await silos.Fleet.Views.LruAsync("A"))!.Plan.OnTimeRate, target, 1);
            Assert.Equal(direction, Math.Sign((await silos.Fleet.Views.OverviewAsync()).AnnualCost - cost));
            await Contract.AssertHoldsAsync(silos.Fleet);
        }
    }

    [Fact]
    public async Task A_part_that_moves_onto_a_busy_printer_raises_the_stock_of_the_others()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.Printer(printed: 3, bought: 1));
        var before = await silos.Fleet.ChoiceAsync("P1");

        await silos.Fleet.ApplyAsync(
            Event(
                "offer.changed",
                new
                {
                    sku = "P4",
                    supplier = "OEM",
                    price = 900,
                },
                id: "dear"
            )
        );

        var neighbour = await silos.Fleet.PartAsync("P1");
        Assert.Equal(0.8, (await silos.Fleet.Views.MachineAsync("M"))!.Plan.Utilisation, 9);
        Assert.True(neighbour.Plan.Plan!.Choice.ReorderPoint > before.ReorderPoint);
        Assert.Equal(("M", "dear"), (neighbour.History[0].Via, neighbour.History[0].Cause.Id));
        await Contract.AssertHoldsAsync(silos.Fleet);
    }

    [Fact]
    public async Task Of_many_parts_that_want_the_last_hours_at_once_only_one_gets_them()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.Printer(printed: 3, bought: 8));

        await silos.Fleet.ApplyAsync([
            .. Enumerable
                .Range(4, 8)
                .Select(number =>
                    Event(
                        "offer.changed",
                        new
                        {
                            sku = $"P{number}",
                            supplier = "OEM",
                            price = 400,
                        }
                    )
                ),
        ]);

        Assert.Equal(4, (await silos.Fleet.Views.PartsAsync(new() { Source = "M" })).Total);
        await Contract.AssertHoldsAsync(silos.Fleet);
    }

    [Fact]
    public async Task A_part_that_gains_more_pushes_another_off_a_full_printer()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.Printer(printed: 4, bought: 1));

        await silos.Fleet.ApplyAsync(
            Event(
                "offer.changed",
                new
                {
                    sku = "P5",
                    supplier = "OEM",
                    price = 9000,
                }
            )
        );

        Assert.Equal(
            ["P2", "P3", "P4", "P5"],
            (await silos.Fleet.Views.PartsAsync(new() { Source = "M" })).Items.Select(row => row.Plan.Sku)
        );
        await Contract.AssertHoldsAsync(silos.Fleet);
    }

    [Fact]
    public async Task A_printer_sheds_the_parts_that_gain_least_and_takes_them_back_when_its_hours_return()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.Printer(printed: 4, bought: 0));
        foreach (var (hours, printed) in new[] { (2500, "P3 P4"), (5000, "P1 P2 P3 P4") })
        {
            await silos.Fleet.ApplyAsync(Event("machine.changed", new { machine = "M", hours_per_year = hours }));

            Assert.Equal(printed.Split(), (await silos.Fleet.Views.PartsAsync(new() { Source = "M" })).Items.Select(row => row.Plan.Sku));
            await Contract.AssertHoldsAsync(silos.Fleet);
        }
    }

    [Fact]
    public async Task A_new_build_brings_a_part_onto_a_machine_that_it_did_not_know()
    {
        await using var silos = await TwoSilos.StartAsync(Fleets.Printer(printed: 1, bought: 0) with { Builds = [] });

        await silos.Fleet.ApplyAsync(
            Event(
                "build.changed",
                new
                {
                    sku = "P1",
                    machine = "m",
                    build_hours = 10,
                }
            )
        );

        Assert.Equal("M", (await silos.Fleet.ChoiceAsync("P1")).Source);
        await Contract.AssertHoldsAsync(silos.Fleet);
    }

    [Fact]
    public async Task The_work_for_a_bolt_that_2000_LRUs_share_is_in_proportion_to_what_changed()
    {
        const int lrus = 2000;
        await using var silos = await TwoSilos.StartAsync(
            new Catalog
            {
                Parts = [new() { Sku = "BOLT" }],
                Offers = [Fleets.Offer("BOLT", 2, 30)],
                Lrus = [.. Enumerable.Range(0, lrus).Select(number => new Lru { Id = $"L{number}", Repairs = Rate.Yearly(0.5) })],
                Repairs = [.. Enumerable.Range(0, lrus).Select(number => new RepairLine { Lru = $"L{number}", Sku = "BOLT" })],
            }
        );

        // Inbox, part and view: the service stays as it was, so no LRU hears of it.
        Assert.Equal(
            3,
            await MessagesAsync(
                silos,
                new
                {
                    sku = "BOLT",
                    supplier = "OEM",
                    price = 2.001,
                }
            )
        );
        Assert.InRange(
            await MessagesAsync(
                silos,
                new
                {
                    sku = "BOLT",
                    supplier = "OEM",
                    lead_time_days = 90,
                }
            ),
            lrus,
            4 * lrus
        );
        Assert.Equal(0, (await silos.Fleet.Views.OverviewAsync()).UnmetTargets);
    }

    [Fact]
    public async Task A_small_move_on_a_machine_with_5000_parts_does_not_wake_the_others()
    {
        var fleet = Fleets.Printer(printed: 5000, bought: 0);
        await using var silos = await TwoSilos.StartAsync(
            fleet with
            {
                Parts = [.. fleet.Parts.Select(part => part with { Demand = Rate.Yearly(0.035) })],
            }
        );

        Assert.Equal(5000, (await silos.Fleet.Views.PartsAsync(new() { Source = "M" })).Total);
        Assert.InRange(
            await MessagesAsync(
                silos,
                new
                {
                    sku = "P1",
                    supplier = "OEM",
                    price = 1,
                }
            ),
            4,
            6
        );
        Assert.Equal(4999, (await silos.Fleet.Views.MachineAsync("M"))!.Plan.Parts.Count);
    }

    private static async Task<long> MessagesAsync(TwoSilos silos, object offer)
    {
        var before = silos.Tally["spares.messages"];
        await silos.Fleet.ApplyAsync(Event("offer.changed", offer));
        return silos.Tally["spares.messages"] - before;
    }
}
