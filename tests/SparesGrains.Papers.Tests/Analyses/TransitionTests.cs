using SparesGrains.Core.Analyses;
using SparesGrains.Core.Analyses.Transitions;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;
using SparesGrains.Papers.Pijnappels;
using static SparesGrains.Papers.Tests.Analyses.Cases;

namespace SparesGrains.Papers.Tests.Analyses;

public class TransitionTests
{
    [Fact]
    public void Demand_follows_the_outlook_and_keeps_its_last_year()
    {
        OutlookYear Year(int year, double demand) =>
            new()
            {
                Sku = Id,
                Year = year,
                Demand = Rate.Yearly(demand),
            };
        var catalog = Of(SlowMover with { Horizon = Duration.FromYears(5) }, Oem, Bureau) with { Outlook = [Year(2, 1), Year(4, 0.25)] };

        Assert.Equal([2, 1, 1, 0.25, 0.25], Run(catalog).Result!.Years.Select(year => Math.Round(year.Demand, 9)));
    }

    [Fact]
    public void AM_that_never_pays_is_never_qualified()
    {
        var result = Run(Of(SlowMover, Oem, Bureau with { DevelopmentCost = 1e7 })).Result!;

        Assert.Equal(result.CostConventionalOnly, result.CostWithTransition, 1e-6);
        Assert.All(result.Years, year => Assert.Equal(0, year.AmPrepared));
        Assert.StartsWith("AM saves nothing over 10 years.", result.Conclusion, StringComparison.Ordinal);
    }

    [Fact]
    public void Development_that_is_sunk_is_not_paid_again()
    {
        var cheap = Bureau with { Price = 50, DevelopmentCost = 100 };

        var (fresh, qualified) = (
            Run(Of(SlowMover, Oem, cheap)).Result!,
            Run(Of(SlowMover with { AmQualified = true }, Oem, cheap)).Result!
        );

        Assert.Equal((true, false), (fresh.ThisYear.QualifyAm, qualified.ThisYear.QualifyAm));
        Assert.Equal(100, fresh.CostWithTransition - qualified.CostWithTransition, 1e-6);
    }

    [Fact]
    public void An_own_machine_can_be_the_AM_source()
    {
        var fennek = Fennek.CatalogOf(Fennek.Skus);
        var catalog = fennek with
        {
            Parts = [.. fennek.Parts.Select(part => part with { BackorderCost = Rate.Yearly(5000) })],
            Offers = [.. fennek.Offers.Where(offer => offer.Process != Process.Am)],
        };

        var result = TransitionAnalysis.Run(catalog.Case("F1"), Cancellation).Result!;

        Assert.Equal(("Fuse1", Route.Am), (result.AmSource, result.ThisYear.OrderFrom));
        Assert.Equal(16.72, result.Years[0].AmPrice, 0.01);
    }

    [Fact]
    public void What_is_missing_is_named()
    {
        Run(Of(SlowMover, Oem)).AssertMissing("process am");
        Run(Of(SlowMover, Bureau)).AssertMissing("conventional offer");
        Run(Of(SlowMover, Oem with { Discontinued = true }, Bureau)).AssertMissing("last-time buy");
        Run(Of(SlowMover with { Demand = null }, Oem, Bureau)).AssertMissing("yearly demand");
        Run(Of(SlowMover with { BackorderCost = null }, Oem, Bureau)).AssertMissing("backorder_cost_per_day");
        Run(Of(SlowMover, Oem with { Price = 0 }, Bureau)).AssertMissing("OEM has no price");
        Run(Of(SlowMover, Oem with { LeadTime = Duration.FromDays(400) }, Bureau)).AssertMissing("a year at most");
        Run(Of(SlowMover with { Demand = Rate.Yearly(5000) }, Oem, Bureau)).AssertMissing("slow movers");
    }

    private static Outcome<TransitionResult> Run(Catalog catalog) => TransitionAnalysis.Run(catalog.Case(), Cancellation);
}
