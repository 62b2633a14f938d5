using MathNet.Numerics.Distributions;
using SparesGrains.Core.Analyses.FinalOrders;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;
using static SparesGrains.Papers.Tests.Analyses.Cases;

namespace SparesGrains.Papers.Tests.Analyses;

public class FinalOrderTests
{
    private static readonly Offer Ending = Oem with { Discontinued = true };

    [Fact]
    public void Risk_and_leftover_are_those_of_the_demand_up_to_the_horizon()
    {
        var catalog = Of(SlowMover with { OnHand = 3 }, Ending, Bureau with { Price = 2000 });

        var result = FinalOrderAnalysis.Run(catalog.Case()).Result!;

        Assert.Equal(catalog.Planned().Plan!.Choice.OrderQuantity, result.Order.Quantity);
        Assert.Equal(("Bureau", 20), (result.Fallback!.Source, result.ExpectedDemand));
        Assert.InRange(result.Sizes.Count, 6, 7);
        Assert.All(result.Sizes, size =>
        {
            var stock = 3 + size.Quantity;
            Assert.Equal(1 - Poisson.CDF(20, stock), size.RunOutProbability, 1e-9);
            Assert.Equal(Enumerable.Range(0, stock).Sum(used => (stock - used) * Poisson.PMF(20, used)), size.ExpectedLeftover, 1e-6);
            Assert.True(size.Obstacle is not null || size.LifecycleCost >= result.Order.LifecycleCost);
        });
        Assert.Contains($"Order {result.Order.Quantity} units of P from OEM", result.Conclusion, StringComparison.Ordinal);
    }

    [Fact]
    public void Sizes_keep_to_the_multiple_and_take_the_price_of_their_break()
    {
        var catalog = Of(SlowMover, Ending with { OrderMultiple = 5 }, Oem with { BreakQuantity = 25, Price = 300 });

        var sizes = FinalOrderAnalysis.Run(catalog.Case()).Result!.Sizes;

        Assert.Equal([(20, 8000), (25, 7500), (30, 9000), (35, 10_500.0)], sizes.Select(size => (size.Quantity, size.Outlay)));
    }

    [Fact]
    public void Cheap_printing_needs_no_final_order()
    {
        var result = FinalOrderAnalysis.Run(Of(SlowMover, Ending, Bureau with { Price = 50, DevelopmentCost = 0 }).Case()).Result!;

        Assert.Equal(SupplyOption.AmOutsourced, result.Decision.Option);
        Assert.Contains("Place no final order for P, and use", result.Conclusion, StringComparison.Ordinal);
    }

    [Fact]
    public void A_likely_run_out_with_nothing_to_take_over_comes_with_a_safer_order()
    {
        // Demand of 20 exceeds 27 with a chance of 5.2%, and 28 with 3.4%.
        var result = FinalOrderAnalysis.Run(Of(SlowMover with { BackorderCost = null }, Ending).Case()).Result!;

        Assert.InRange(result.Order.RunOutProbability, 0.1, 1);
        Assert.EndsWith("to cut the risk to 3.4%, order 28 instead, for 11,200.", result.Conclusion, StringComparison.Ordinal);
    }

    [Fact]
    public void What_is_missing_is_named()
    {
        FinalOrderAnalysis.Run(Of(SlowMover, Oem).Case()).AssertMissing("set discontinued to yes");
        FinalOrderAnalysis.Run(Of(SlowMover, Oem, Bureau with { Discontinued = true }).Case()).AssertMissing("am_qualified");
        FinalOrderAnalysis.Run(Of(SlowMover with { Demand = Rate.Yearly(1e7) }, Ending).Case()).AssertMissing("packs");
    }
}
