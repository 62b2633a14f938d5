using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Tests.Optimisation;

/// <summary>Catalogs that lead a search astray. Each limit is the cost of a plan that is known from elsewhere.</summary>
public class HardCaseTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_printer_with_overflow_gets_a_plan_no_dearer_than_current_practice(bool knowsPractice)
    {
        // Simulation confirms this cost of the catalog's current practice.
        const double Today = 263_242;
        var catalog = Plans.HardCase("overflow");
        catalog = knowsPractice
            ? catalog
            : catalog with
            {
                Parts = [.. catalog.Parts.Select(part => new Part { Sku = part.Sku, Demand = part.Demand })],
            };

        var plan = catalog.Plan();

        Assert.Empty(plan.UnmetTargets);
        Assert.InRange(plan.AnnualCost, plan.LowerBound, Today);
    }

    [Fact]
    public void Short_and_long_jobs_are_split_between_two_printers()
    {
        // The cost with builds under 10 hours allowed only on one machine, and the others only on the other.
        const double Split = 697_155;

        var plan = Plans.HardCase("two-printers").Plan();

        Assert.Empty(plan.UnmetTargets);
        Assert.InRange(plan.AnnualCost, plan.LowerBound, Split);
    }

    [Theory]
    [InlineData("fast-movers")]
    [InlineData("very-fast-movers")]
    public void Fast_movers_end_close_to_their_target_and_a_higher_one_costs_more(string name)
    {
        var catalog = Plans.HardCase(name);

        var plan = catalog.Plan();
        var stricter = (catalog with { Lrus = [catalog.Lrus[0] with { OnTimeTarget = 0.96 }] }).Plan();

        Assert.InRange(plan.Lrus[0].OnTimeRate, 0.95, 0.952);
        Assert.InRange(stricter.Lrus[0].OnTimeRate, 0.96, 0.962);
        Assert.True(stricter.AnnualCost > plan.AnnualCost);
    }

    [Theory]
    [InlineData(1, Explicit = true)]
    [InlineData(3)]
    [InlineData(7, Explicit = true)]
    [InlineData(14)]
    [InlineData(16, Explicit = true)]
    public void No_restriction_or_renaming_of_a_crowded_shop_gives_a_clearly_cheaper_plan(int seed)
    {
        var catalog = CrowdedShops.Draw(seed);

        var plan = catalog.Plan(withPractices: true);

        Assert.Empty(plan.UnmetTargets);
        Assert.InRange(
            plan.AnnualCost,
            plan.LowerBound,
            plan.Practices.Single(practice => practice.Name == "conventional_only").AnnualCost
        );
        Assert.All(Variations.Of(catalog, seed), other =>
            Assert.InRange(other.Catalog.Plan().AnnualCost, Math.Max(0.997 * plan.AnnualCost, plan.LowerBound), double.MaxValue)
        );
    }

    /// <summary>Each build less leads the search along another path, and the best of several paths is hard to find again.</summary>
    [Fact]
    public void A_plan_is_never_dearer_than_a_current_practice_that_meets_the_targets()
    {
        var catalog = CrowdedShops.Draw(14);
        var best = catalog
            .Builds.Take(4)
            .Select(build => (catalog with { Builds = [.. catalog.Builds.Except([build])] }).Plan())
            .MinBy(plan => plan.AnnualCost)!;
        static Part Doing(Part part, Choice choice) =>
            part with
            {
                CurrentOption = choice.Option,
                CurrentSource = choice.Source,
                CurrentReorderPoint = choice.ReorderPoint,
                CurrentOrderQuantity = choice.OrderQuantity,
            };

        var plan = (
            catalog with
            {
                Parts = [.. catalog.Parts.Zip(best.Parts, (part, planned) => Doing(part, planned.Plan!.Choice))],
            }
        ).Plan();

        Assert.Empty(plan.UnmetTargets);
        Assert.InRange(plan.AnnualCost, 0, best.AnnualCost + 1e-6);
    }
}
