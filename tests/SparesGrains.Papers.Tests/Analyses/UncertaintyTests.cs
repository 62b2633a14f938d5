using SparesGrains.Core.Analyses.Uncertainty;
using SparesGrains.Core.Units;
using static SparesGrains.Papers.Tests.Analyses.Cases;

namespace SparesGrains.Papers.Tests.Analyses;

public class UncertaintyTests
{
    private const double Weeks = 365 / 7.0;

    /// <summary>Peron's equations take the stock at the end of a review period, which is a fixed lead time of T + L.</summary>
    [Theory]
    [InlineData(0.08, 2, 25_000, 100, 4, 25.9017, 5, 27.5221)]
    [InlineData(0.02, 1, 5000, 200, 2, 0.8365, 2, 0.8905)]
    public void Perons_scenarios_come_out_of_the_planner(
        double rate,
        double weeks,
        double backorderCost,
        double ratio,
        int known,
        double knownCost,
        int uncertain,
        double uncertainCost
    )
    {
        var part = SlowMover with
        {
            Demand = Rate.Yearly(rate * Weeks),
            BackorderCost = Rate.Yearly(backorderCost * Weeks),
            HoldingRate = 0.0058 * Weeks,
            FillRateTarget = 0,
        };
        var offer = Bureau with
        {
            Price = backorderCost / ratio,
            LeadTime = Duration.FromDays(14 * weeks),
            DevelopmentCost = 0,
            FailureSd = 0.5,
        };

        var result = UncertaintyAnalysis.Run(Of(part, offer).Case()).Result!;

        Assert.Equal((known, uncertain, known), (result.Known.OrderUpTo, result.Uncertain.OrderUpTo, result.Ignored.OrderUpTo));
        Assert.Equal(knownCost, result.Known.AnnualCost / Weeks, 1e-4);
        Assert.Equal(uncertainCost, result.Uncertain.AnnualCost / Weeks, 1e-4);
        Assert.Equal(uncertain > known, result.CostOfIgnoring > 0);
    }

    [Fact]
    public void Each_step_is_the_plan_of_a_catalog_with_that_uncertainty_under_periodic_review()
    {
        var (part, offer) = (
            SlowMover with
            {
                Demand = Rate.Yearly(30),
            },
            Bureau with
            {
                Review = Duration.FromDays(30),
                FailureFactor = 1.2,
            }
        );

        var result = UncertaintyAnalysis.Run(Of(part, offer).Case(), 0.45).Result!;

        Assert.Equal([0, 0.1, 0.2, 0.3, 0.4, 0.45, 0.5], result.Steps.Select(step => step.FailureSd));
        Assert.All(result.Steps, step =>
            Assert.Equal(Of(part, offer with { FailureSd = step.FailureSd }).Planned().Plan!.AnnualCost, step.Uncertain.AnnualCost, 1e-6)
        );
        Assert.InRange(result.Ignored.FillRate, 0, 0.95);
        Assert.Contains("misses the target of 95%", result.Conclusion, StringComparison.Ordinal);
    }

    [Fact]
    public void An_uncertainty_that_costs_AM_its_lead_names_the_new_choice()
    {
        var catalog = Of(
            SlowMover with
            {
                Demand = Rate.Yearly(30),
            },
            Oem,
            Bureau with
            {
                Price = 390,
                LeadTime = Oem.LeadTime,
                DevelopmentCost = 0,
            }
        );

        var result = UncertaintyAnalysis.Run(catalog.Case(), 0.5).Result!;

        Assert.Equal(("Bureau", "OEM"), (result.Steps[0].Winner.Source, result.Steps[^1].Winner.Source));
        Assert.EndsWith("from OEM instead.", result.Conclusion, StringComparison.Ordinal);
    }

    [Fact]
    public void What_is_missing_is_named()
    {
        UncertaintyAnalysis.Run(Of(SlowMover, Oem, Bureau).Case()).AssertMissing("give failure_sd");
        UncertaintyAnalysis.Run(Of(SlowMover, Oem).Case(), 30).AssertMissing("0.3 is 30%");
        UncertaintyAnalysis.Run(Of(SlowMover).Case(), 0.3).AssertMissing("no source");
        UncertaintyAnalysis.Run(Of(SlowMover with { Demand = null }, Oem).Case(), 0.3).AssertMissing("yearly demand");
    }
}
