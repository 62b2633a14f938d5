using SparesGrains.Core.Generation;

namespace SparesGrains.Core.Tests.Live;

public sealed class ReoptimisationTests
{
    [Fact]
    public void It_is_never_dearer_than_the_live_plan()
    {
        var catalog = SyntheticFleet.Generate(300, seed: 1);
        var fleet = new MemoryFleet(catalog);
        var conventional = catalog.Offers.Where(offer => offer.Process != Process.Am && offer.BreakQuantity is null);
        fleet.Apply([
            .. conventional
                .Where((_, index) => index % 3 == 0)
                .Select(offer => fleet.Event("offer.discontinued", new { sku = offer.Sku, supplier = offer.Supplier })),
        ]);
        var live = fleet.Plan;

        fleet.Reoptimise();

        Assert.Empty(live.UnmetTargets);
        Assert.Empty(fleet.Plan.UnmetTargets);
        Assert.InRange(fleet.Plan.AnnualCost, 0, live.AnnualCost + 1e-6);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2, Explicit = true)]
    public void A_price_change_of_a_thousandth_moves_next_to_nothing(int seed)
    {
        var catalog = SyntheticFleet.Generate(1000, seed);
        var fleet = new MemoryFleet(catalog);
        var before = fleet.Parts.Select(part => part.Choice).ToList();
        var offer = catalog
            .Offers.Where(one => one.Process != Process.Am && one.BreakQuantity is null)
            .MaxBy(one => fleet.Part(one.Sku).Plan.Plan!.AnnualCost)!;

        fleet.Apply(
            "offer.changed",
            new
            {
                sku = offer.Sku,
                supplier = offer.Supplier,
                price = 1.001 * offer.Price,
            }
        );
        fleet.Reoptimise();

        Assert.InRange(fleet.Parts.Zip(before).Count(part => part.First.Choice != part.Second), 0, 3);
    }
}
