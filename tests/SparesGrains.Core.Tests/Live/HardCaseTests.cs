using System.Globalization;
using SparesGrains.Core.Generation;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Tests.Optimisation;

namespace SparesGrains.Core.Tests.Live;

/// <summary>Changes that a part, an LRU and a machine cannot settle well by themselves.</summary>
public sealed class HardCaseTests
{
    /// <summary>The last local wave, the answers to it, and what a machine then tells its parts and they their LRUs.</summary>
    private const int MostWaves = Tuning.LastLocalWave + 8;

    [Fact]
    public void A_part_that_changes_printers_keeps_the_stock_that_its_LRU_needs()
    {
        var fleet = new MemoryFleet(Plans.HardCase("printer-move"));

        fleet.ChangeHours("M0", 3000);

        Assert.Equal(new Choice(SupplyOption.AmInHouse, "M1", 1, 1), fleet.Part("CLIP").Choice);
        Assert.True(fleet.Lru("VALVE").Plan.Met);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(16)]
    public void A_price_list_that_upsets_two_printers_costs_a_few_messages_a_part_and_a_few_solves(int batches)
    {
        var fleet = new MemoryFleet(Plans.HardCase("two-printers"));
        var events = File.ReadLines(Repository.HardCase("two-printers-half-price.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .Select(cells => fleet.BureauPrice(cells[0], double.Parse(cells[1], CultureInfo.InvariantCulture)))
            .ToList();

        foreach (var batch in events.Chunk((events.Count + batches - 1) / batches))
        {
            fleet.Apply(batch);
        }

        Assert.InRange(fleet.Replans, 1, batches);
        Assert.InRange(fleet.Messages, events.Count, 4 * batches * fleet.Parts.Count());
        Assert.InRange(fleet.Plan.AnnualCost / fleet.AssertSettled().AnnualCost, 0.995, 1.005);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3, Explicit = true)]
    [InlineData(14, Explicit = true)]
    [InlineData(16)]
    public void A_crowded_shop_stays_near_a_fresh_plan_through_large_changes(int seed)
    {
        var fleet = new MemoryFleet(CrowdedShops.Draw(seed));

        var ratios = LargeChanges.CostRatios(fleet);

        Assert.All(ratios, ratio => Assert.InRange(ratio, 0.995, 1.005));
        Assert.InRange(fleet.LastWave, 1, MostWaves);
        Assert.InRange(fleet.Replans, 1, ratios.Count * Tuning.NeighbourhoodSizes.Count);
    }

    [Fact]
    public void Parts_return_when_a_price_that_rose_fivefold_falls_back()
    {
        var catalog = SyntheticFleet.Generate(300, seed: 1);
        var fleet = new MemoryFleet(catalog);
        var controllable = fleet.Plan.ControllableCost;
        foreach (
            var offer in catalog
                .Offers.Where(offer => offer.Process != Process.Am && offer.BreakQuantity is null)
                .Where((_, index) => index % 6 == 0)
        )
        {
            var (before, total) = (fleet.Part(offer.Sku).Plan.Plan!, fleet.Plan.AnnualCost);
            foreach (var factor in new[] { 5, 1 })
            {
                fleet.Apply(
                    "offer.changed",
                    new
                    {
                        sku = offer.Sku,
                        supplier = offer.Supplier,
                        price = factor * offer.Price,
                    }
                );
            }

            // The part may now carry another share of its LRU's stock, or stay with a supplier that is as good. Its batches must be back.
            var after = fleet.Part(offer.Sku).Plan.Plan!;
            if (after.Choice.Source == before.Choice.Source)
            {
                Assert.InRange(
                    after.Choice.OrderQuantity,
                    (0.8 * before.Choice.OrderQuantity) - 1,
                    (1.25 * before.Choice.OrderQuantity) + 1
                );
            }

            Assert.InRange(fleet.Plan.AnnualCost - total, double.MinValue, 0.002 * controllable);
        }

        Assert.InRange(fleet.Plan.AnnualCost - fleet.AssertSettled().AnnualCost, double.MinValue, 0.005 * controllable);
    }

    [Fact]
    public void A_generated_fleet_drifts_by_under_2_percent_of_the_controllable_cost_in_500_random_events()
    {
        var catalog = SyntheticFleet.Generate(1000, seed: 1);
        var (fleet, events) = (new MemoryFleet(catalog), new RandomEvents(catalog, 500, seed: 2));

        foreach (var batch in events.Shuffled().Select(fleet.Event).Chunk(10))
        {
            fleet.Apply([.. batch, batch[0]]);
        }

        var fresh = fleet.AssertSettled();
        Assert.Empty(events.NotApplied(fleet.Catalog));
        Assert.InRange(fleet.Messages, 500, 100 * 500);
        Assert.InRange(fleet.LastWave, 1, MostWaves);
        Assert.InRange(fleet.Plan.AnnualCost - fresh.AnnualCost, double.MinValue, 0.02 * fresh.ControllableCost);
    }
}
