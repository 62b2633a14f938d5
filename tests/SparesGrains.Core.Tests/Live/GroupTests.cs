using SparesGrains.Core.Generation;
using SparesGrains.Core.Tests.Demand;

namespace SparesGrains.Core.Tests.Live;

public sealed class GroupTests
{
    private static readonly Catalog Large = SyntheticHistories.Generate("geometric", 1500, 36) with
    {
        Settings = new() { FleetFillRateTarget = 0.95 },
    };

    [Fact]
    public void A_part_that_serves_a_little_better_decides_alone()
    {
        var fleet = new MemoryFleet(Large);

        fleet.ChangeOffer(Busiest(fleet), "price", 0.5);

        Assert.Equal((1, 0), (fleet.Messages, fleet.Replans));
        Assert.InRange(fleet.Plan.Groups[0].FillRate!.Value, 0.95 + 1e-6, 0.951);
    }

    [Fact]
    public void A_small_miss_is_made_up_by_a_few_parts_at_the_same_multiplier()
    {
        var fleet = new MemoryFleet(Large);
        var multiplier = fleet.Plan.Groups[0].ShortageCost;

        fleet.ChangeOffer(Busiest(fleet), "price", 300);

        Assert.Equal((1, multiplier, true), (fleet.Replans, fleet.Plan.Groups[0].ShortageCost, fleet.Plan.Groups[0].Met));
        Assert.InRange(fleet.Messages, 3, 40);
        var fresh = fleet.Catalog.Plan();
        Assert.Equal(fresh.AnnualCost, fleet.Plan.AnnualCost, 0.002 * fresh.AnnualCost);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(0.3)]
    public void When_every_price_moves_the_multiplier_follows(double factor)
    {
        var fleet = new MemoryFleet(Large);
        var before = fleet.Plan.Groups[0];

        fleet.Apply([
            .. Large.Offers.Select(offer =>
                fleet.Event(
                    "offer.changed",
                    new
                    {
                        sku = offer.Sku,
                        supplier = "OEM",
                        price = factor * offer.Price,
                    }
                )
            ),
        ]);

        // The same policies are best again, at as many times the multiplier.
        var after = fleet.Plan.Groups[0];
        Assert.Equal(factor, after.ShortageCost / before.ShortageCost, 0.05 * factor);
        Assert.Equal(factor, after.StockValue / before.StockValue, 0.005 * factor);
        Assert.All(fleet.Parts, part => Assert.Equal(after.ShortageCost, part.Group!.ShortageCost));
    }

    [Fact]
    public void An_event_moves_a_part_into_a_group_and_out_again()
    {
        var storeroom = Plans.Example("storeroom");
        var fleet = new MemoryFleet(
            storeroom with
            {
                ServiceGroups =
                [
                    new()
                    {
                        Id = "High",
                        FillRateTarget = 0.99,
                        MinFillRate = 0.95,
                    },
                ],
                Settings = storeroom.Settings with { FleetFillRateTarget = 0.9 },
            }
        );
        var sku = fleet.Parts.Where(part => part.Plan.GroupWeight > 0).MinBy(part => part.Plan.Plan!.FillRate)!.Part.Sku;

        fleet.Apply("part.changed", new { sku, service_group = "HIGH" });
        Assert.Equal("High", fleet.Part(sku).Plan.ServiceGroup);
        Assert.InRange(fleet.Part(sku).Plan.Plan!.FillRate, 0.95, 1);
        fleet.AssertSettled();

        fleet.Apply("part.changed", new { sku, service_group = (string?)null });
        Assert.Equal("fleet", fleet.Part(sku).Plan.ServiceGroup);
        fleet.AssertSettled();
    }

    [Fact]
    public void A_target_out_of_reach_is_flagged_and_not_tried_again_at_every_event()
    {
        var fleet = new MemoryFleet(SyntheticHistories.Generate("geometric", 12, 36) with { Settings = Large.Settings });
        var sku = Busiest(fleet);
        fleet.Apply(
            "part.changed",
            new
            {
                sku,
                current_option = "conventional",
                current_reorder_point = -1,
                current_order_quantity = 1,
                pinned = true,
            }
        );
        var messages = fleet.Messages;

        fleet.Apply("part.changed", new { sku, name = "Renamed" });

        Assert.Equal((false, messages + 1), (fleet.Plan.Groups[0].Met, fleet.Messages));
        fleet.Apply("part.changed", new { sku, pinned = false });
        Assert.True(fleet.Plan.Groups[0].Met);
    }

    [Theory]
    [InlineData(1, Explicit = true)]
    [InlineData(2, Explicit = true)]
    [InlineData(8)]
    public void With_repairs_and_printers_random_events_leave_it_near_a_fresh_plan(int seed)
    {
        var generated = SyntheticFleet.Generate(120, seed);
        var catalog = generated with
        {
            Parts =
            [
                .. generated.Parts.Select(
                    (part, index) =>
                        part with
                        {
                            FillRateTarget = null,
                            Demand = part.Demand ?? (index % 3 == 0 ? Units.Rate.Yearly(2) : null),
                        }
                ),
            ],
            Settings = generated.Settings with { FleetFillRateTarget = 0.93 },
        };
        var fleet = new MemoryFleet(catalog);

        foreach (var batch in new RandomEvents(catalog, 120, seed).Shuffled().Chunk(10))
        {
            fleet.Apply([.. batch.Select(fleet.Event)]);
        }

        fleet.AssertSettled();
    }

    private static string Busiest(MemoryFleet fleet) => fleet.Parts.MaxBy(part => part.Plan.GroupWeight)!.Part.Sku;
}
