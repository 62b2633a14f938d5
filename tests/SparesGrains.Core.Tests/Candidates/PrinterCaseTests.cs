using SparesGrains.Core.Analyses.PrinterCases;
using SparesGrains.Core.Units;
using static SparesGrains.Core.Tests.Rows;

namespace SparesGrains.Core.Tests.Candidates;

public sealed class PrinterCaseTests
{
    /// <summary>It costs 6,000 + 1,000 + 3,000 a year.</summary>
    private static readonly Machine Printer = Machine("M", 1000) with
    {
        PurchasePrice = 30_000,
        Life = Duration.FromYears(5),
        Maintenance = Rate.Yearly(1000),
        Labour = Rate.Yearly(3000),
    };

    private static readonly Catalog Bought = new()
    {
        Parts = [Part("A", 40), Part("B", 30), Part("C", 20), Part("D", 5)],
        Offers =
        [
            Offer("A", 500, 90),
            Offer("B", 700, 120),
            Offer("C", 30, 60),
            Offer("D", 80, 30),
            Bureau("A", 450, 10),
            Bureau("B", 650, 10),
        ],
    };

    private static readonly Build[] Builds = [Build("A", "M", 16, 20), Build("B", "M", 20, 30), Build("C", "M", 5, 4)];

    [Fact]
    public void Each_gain_is_the_difference_of_two_plans_less_the_fixed_cost()
    {
        double CostWith(params Machine[] machines) =>
            (
                Bought with
                {
                    Machines = machines,
                    Builds = [.. machines.SelectMany(one => Builds, (one, build) => build with { Machine = one.Id })],
                }
            )
                .Plan()
                .AnnualCost;
        var (free, without) = (Machine("M", 1000), Bought.Plan().AnnualCost);
        var saving = without - CostWith(free);

        var result = CaseOf(Bought with { Machines = [Printer], Builds = Builds });

        double Gain(PrinterSetup setup) => result.Plans.Single(plan => plan.Setup == setup).Gain;
        Assert.Equal(saving - 10_000, result.Gain, 1e-6);
        Assert.Equal(30_000 / (saving - 4000), result.PaybackYears!.Value, 1e-9);
        Assert.Equal(without - CostWith(free, free with { Id = "M (2)" }) - 20_000, Gain(PrinterSetup.SecondMachine), 1e-6);
        Assert.Equal(without - CostWith(free with { Overflow = true }) - 10_000, Gain(PrinterSetup.OverflowOn), 1e-6);
        Assert.Equal(saving, result.Parts.Sum(part => part.Saving!.Value), 1e-6);
        Assert.StartsWith("M pays.", result.Conclusion);
        Assert.Contains("A second one would gain", result.Conclusion);

        var usual = (Bought with { Machines = [Printer], Builds = Builds }).Plan();
        Assert.Equal(without - usual.AnnualCost - usual.Machines[0].UnrecoveredCost, Gain(PrinterSetup.AtHourlyRates), 1e-6);
    }

    [Fact]
    public void Work_that_moves_to_another_machine_costs_nothing_more_there()
    {
        var catalog = Bought with
        {
            Machines = [Printer, Printer with { Id = "N" }],
            Builds = [Builds[2], Builds[2] with { Machine = "N" }],
        };

        var result = CaseOf(catalog);

        Assert.Equal(-10_000, result.Gain, 1e-6);
        Assert.Null(result.PaybackYears);
        Assert.StartsWith("M does not pay.", result.Conclusion);
    }

    [Fact]
    public void A_part_that_has_no_other_source_is_not_taken_for_free_without_it()
    {
        var result = CaseOf(Bought with { Parts = [.. Bought.Parts, Part("E", 3)], Machines = [Printer], Builds = [Build("E", "M", 2)] });

        Assert.StartsWith("M is needed: without it 1 part would have no source", result.Conclusion);
        Assert.Equal([1, 0], result.Plans.Take(2).Select(plan => plan.UnmetTargets));
    }

    [Fact]
    public void A_pin_to_the_machine_goes_with_it()
    {
        var pinned = Bought.Parts[0] with { CurrentOption = SupplyOption.AmInHouse, CurrentSource = "m", Pinned = true };

        var result = CaseOf(Bought with { Parts = [pinned, .. Bought.Parts.Skip(1)], Machines = [Printer], Builds = Builds });

        Assert.Equal((Bought.Plan().AnnualCost, 0), (result.Plans[0].AnnualCost, result.Plans[0].UnmetTargets));
    }

    private static PrinterCase CaseOf(Catalog catalog) =>
        PrinterAnalysis.Run(catalog, "m", new(Plans.Today), TestContext.Current.CancellationToken).Result!;
}
