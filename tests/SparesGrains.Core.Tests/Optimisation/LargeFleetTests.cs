using SparesGrains.Core.Generation;
using SparesGrains.Core.Planning;
using SparesGrains.Files;

namespace SparesGrains.Core.Tests.Optimisation;

public class LargeFleetTests
{
    [Fact]
    public void Ten_thousand_generated_parts_meet_their_targets_within_one_percent_of_the_bound()
    {
        var catalog = SyntheticFleet.Generate(10_000, seed: 7);

        var plan = catalog.Plan(withPractices: true);

        Assert.Empty(plan.UnmetTargets);
        Assert.InRange(plan.Gap, 1e-6, 0.01);
        Assert.All(plan.Lrus, lru => Assert.InRange(lru.OnTimeRate, lru.Target - 1e-12, 1));
        Assert.All(catalog.Machines.Zip(plan.Machines).Where(one => one.First.Overflow != true), one =>
            Assert.InRange(one.Second.Utilisation, 0, (one.First.MaxUtilisation ?? 0.95) + 1e-9)
        );
        Assert.Equal(
            ["conventional_only", "flat_service_level"],
            plan.Practices.Where(one => one.AnnualCost > plan.AnnualCost).Select(one => one.Name)
        );
    }

    [Fact]
    public void Neither_the_threads_nor_the_order_of_rows_change_the_plan()
    {
        var catalog = SyntheticFleet.Generate(1000, seed: 3);
        var reversed = catalog with
        {
            Parts = [.. catalog.Parts.Reverse()],
            Offers = [.. catalog.Offers.Reverse()],
            Builds = [.. catalog.Builds.Reverse()],
            Lrus = [.. catalog.Lrus.Reverse()],
            Repairs = [.. catalog.Repairs.Reverse()],
        };

        var alone = FleetPlanner.Plan(catalog, new(Plans.Today) { Threads = 1 }, TestContext.Current.CancellationToken);
        var together = FleetPlanner.Plan(reversed, new(Plans.Today) { Threads = 5 }, TestContext.Current.CancellationToken);

        Assert.Equal(alone.Parts.Select(part => part.Plan), together.Parts.Reverse().Select(part => part.Plan));
    }

    [Fact]
    public void Every_RAF_part_is_planned_to_its_target()
    {
        Assert.SkipWhen(Repository.RafWorkbook is null, Repository.NoRafWorkbook);
        var catalog = CatalogReader.Read(Repository.RafWorkbook!, cancellation: TestContext.Current.CancellationToken).Catalog;

        var plan = catalog.Plan();

        Assert.Contains(catalog.Offers, offer => offer.Price == 0);
        Assert.Contains(catalog.Offers, offer => offer.LeadTime.Years == 0);
        Assert.Equal(5000, plan.Parts.Count);
        Assert.All(plan.Parts, part => Assert.InRange(part.Plan!.FillRate, 0.95 - 1e-12, 1));
    }
}
