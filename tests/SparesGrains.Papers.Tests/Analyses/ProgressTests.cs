using SparesGrains.Core.Analyses.Progress;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;
using SparesGrains.Papers.Pijnappels;
using static SparesGrains.Papers.Tests.Analyses.Cases;

namespace SparesGrains.Papers.Tests.Analyses;

public class ProgressTests
{
    private static readonly Catalog Vehicle = Fennek.CatalogOf(Fennek.Skus);

    [Theory]
    [InlineData(SupplyOption.AmOutsourced, 1, 0)]
    [InlineData(SupplyOption.AmInHouse, 1, 0)]
    [InlineData(SupplyOption.AmInHouse, 0, 1)]
    [InlineData(SupplyOption.AmInHouse, 1, 1)]
    public void An_option_overtakes_the_OEM_at_the_stated_fall(SupplyOption option, int ofCost, int ofTime)
    {
        var falls = ProgressAnalysis.ForPart(Vehicle.Case("F3"), Cancellation).Result!.Options.Single(one => one.Option == option).Falls;
        var fall = (
            (ofCost, ofTime) switch
            {
                (1, 0) => falls.Cost,
                (0, 1) => falls.BuildTime,
                _ => falls.Both,
            }
        )!.Value;
        bool Wins(double at) =>
            Planner.Plan(Improved(ofCost * at, ofTime * at)) is var plan
            && plan.Option("F3", option).AnnualCost < plan.Option("F3", SupplyOption.Conventional).AnnualCost;

        Assert.Equal((false, true), (Wins(0.99 * fall), Wins(1.01 * fall)));
    }

    [Fact]
    public void The_fleet_prints_a_third_part_from_the_stated_fall_on()
    {
        var result = ProgressAnalysis.ForFleet(Vehicle, Planner.Options, Cancellation).Result!;
        static int Printed(double fall) => Planner.Plan(Improved(fall, 0)).Parts.Count(part => part.Plan!.Choice.Option.IsAm());

        Assert.Equal((6, 2), (result.Candidates, result.Steps[0].PrintedParts));
        Assert.Equal((2, 3), (Printed(0.99 * result.FirstPart.Cost!.Value), Printed(1.01 * result.FirstPart.Cost.Value)));
        Assert.Equal(
            Planner.Plan(Improved(0.5, 0.5)).AnnualCost,
            result.Steps.Single(step => step is { Lever: Lever.Both, Fall: 0.5 }).AnnualCost,
            1e-6
        );
    }

    [Fact]
    public void A_part_that_AM_wins_today_or_never_says_so()
    {
        static string Conclusion(Offer bureau) => ProgressAnalysis.ForPart(Of(SlowMover, Oem, bureau).Case(), Cancellation).Conclusion;

        Assert.StartsWith(
            "There is no need to wait",
            Conclusion(Bureau with { Price = 50, DevelopmentCost = 0 }),
            StringComparison.Ordinal
        );
        Assert.StartsWith("Do not wait", Conclusion(Bureau with { DevelopmentCost = 1e6 }), StringComparison.Ordinal);
    }

    [Fact]
    public void What_is_missing_is_named()
    {
        ProgressAnalysis.ForPart(Of(SlowMover, Oem).Case(), Cancellation).AssertMissing("process am");
        ProgressAnalysis.ForPart(Of(SlowMover, Bureau).Case(), Cancellation).AssertMissing("no conventional offer");
        ProgressAnalysis.ForFleet(Of(SlowMover, Oem), Planner.Options, Cancellation).AssertMissing("process am");
    }

    private static Catalog Improved(double cost, double time) =>
        Vehicle with
        {
            Offers =
            [
                .. Vehicle.Offers.Select(offer =>
                    offer.Process == Process.Am ? offer with { Price = offer.Price * (1 - (cost / 2)) } : offer
                ),
            ],
            Machines = [.. Vehicle.Machines.Select(machine => machine with { PurchasePrice = machine.PurchasePrice * (1 - cost) })],
            Builds =
            [
                .. Vehicle.Builds.Select(build =>
                    build with
                    {
                        MaterialPricePerCm3 = build.MaterialPricePerCm3 * (1 - cost),
                        BuildTime = Duration.FromHours(build.BuildTime.Hours * (1 - time)),
                    }
                ),
            ],
        };
}
