using SparesGrains.Core.Analyses.Frontiers;
using SparesGrains.Core.Tests.Demand;

namespace SparesGrains.Core.Tests.Planning;

public sealed class FrontierTests
{
    private static readonly Catalog Storeroom = Plans.Example("storeroom");

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(0.8)]
    [InlineData(0.95)]
    [InlineData(0.99)]
    public void A_point_of_the_curve_is_the_plan_at_its_target(double target)
    {
        var point = Frontier(Storeroom).Result(fillRate: target).Result!.Pick!;

        var plan = FrontierAnalysis.WithTarget(Storeroom, "fleet", target).Plan().Groups[0];

        Assert.Equal(plan.AnnualCost, point.AnnualCost, 5e-4 * plan.AnnualCost);
        Assert.Equal(plan.StockValue, point.StockValue, 0.02 * plan.StockValue);
    }

    [Theory]
    [InlineData(0.8)]
    [InlineData(0.97)]
    public void With_sites_a_point_is_the_plan_at_its_target_and_the_flat_mark_the_plan_without_one(double target)
    {
        var random = new Random(1);
        string[] skus = [.. Enumerable.Range(1, 40).Select(number => $"P{number}")];
        string[] sites = ["Near", "Far", "Apart"];
        var catalog = new Catalog
        {
            Parts = [.. skus.Select(sku => new Part { Sku = sku })],
            Offers = [.. skus.Select(sku => Rows.Offer(sku, random.Between(10, 900), random.Between(20, 120)))],
            Sites = [Rows.Depot("Depot"), Rows.Site("Near", 2), Rows.Site("Far", 20)],
            StockPoints = [.. skus.SelectMany(_ => sites, (sku, site) => Rows.Point(sku, site, random.Between(0.5, 15)))],
        };

        var result = Frontier(catalog).Result(fillRate: target).Result!;

        var (plan, flat) = (FrontierAnalysis.WithTarget(catalog, "fleet", target).Plan(), catalog.Plan());
        Assert.Equal(1, result.Pick!.AnnualCost / plan.AnnualCost, 1e-3);
        Assert.Equal(1, result.Pick.StockValue / plan.Parts.Sum(part => part.Plan!.StockValue), 0.02);
        Assert.Equal(flat.AnnualCost, result.Flat.AnnualCost, 1e-6);
        Assert.Equal(
            flat.Parts.Sum(part => part.DemandPerYear * part.Plan!.FillRate) / flat.Parts.Sum(part => part.DemandPerYear),
            result.Flat.FillRate,
            1e-9
        );
    }

    [Fact]
    public void The_marks_are_the_flat_plan_and_today_s_levels_whether_the_fleet_has_a_target_or_not()
    {
        var grouped = FrontierAnalysis.WithTarget(Storeroom, "fleet", 0.9);

        var (before, after) = (Frontier(Storeroom).Result().Result!, Frontier(grouped).Result().Result!);

        Assert.Equal(
            Storeroom.Plan().Parts.Where(part => part.DemandPerYear > 0).Sum(part => part.Plan!.StockValue),
            before.Flat.StockValue,
            1e-6
        );
        Assert.Equal(before.Flat.StockValue, after.Flat.StockValue, 1e-6);
        Assert.Equal(before.Flat.FillRate, after.Flat.FillRate, 1e-12);
        Assert.Equal(grouped.Plan().Groups[0].FillRateToday!.Value, before.Today!.FillRate, 1e-9);
    }

    [Theory]
    [InlineData(60_000)]
    [InlineData(150_000)]
    public void A_budget_buys_a_plan_that_uses_it_and_keeps_to_it(double budget)
    {
        var frontier = Frontier(Storeroom);

        var (_, plan) = frontier.Plan(
            Storeroom,
            frontier.Result(stockBudget: budget).Result!.Pick!.Target!.Value,
            budget,
            new(Plans.Today),
            Token
        );

        Assert.InRange(plan.Groups[0].StockValue, 0.97 * budget, budget);
    }

    [Fact]
    public void The_saving_that_a_flat_plan_names_from_a_sample_is_what_the_fleet_target_gives()
    {
        var catalog = SyntheticHistories.Generate("mixed", 4000, 36);
        var flat = catalog.Plan(withPractices: true);

        var shared = FrontierAnalysis.WithTarget(catalog, "fleet", flat.FleetTarget!.FillRate).Plan(withPractices: true);

        Assert.Equal(1, flat.FleetTarget.AnnualCost / (flat.AnnualCost - shared.AnnualCost), 0.1);
        Assert.Null(shared.FleetTarget);
    }

    [Fact]
    public void Without_direct_demand_or_with_an_unknown_group_there_is_no_curve()
    {
        Assert.Contains("has direct demand", Frontier(Plans.Example("emux")).Result().Conclusion);
        Assert.Contains("no group X", FrontierAnalysis.Of(Storeroom, "X", new(Plans.Today), Token).Result().Conclusion);
    }

    private static FrontierAnalysis Frontier(Catalog catalog) => FrontierAnalysis.Of(catalog, null, new(Plans.Today), Token);
}
