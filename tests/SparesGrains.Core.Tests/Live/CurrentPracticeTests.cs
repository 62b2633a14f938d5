using SparesGrains.Core.Live.Parts;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Tests.Optimisation;

namespace SparesGrains.Core.Tests.Live;

/// <summary>Today's figures follow what planners accept and dismiss.</summary>
public sealed class CurrentPracticeTests
{
    [Fact]
    public void Half_of_a_plan_misses_the_target_in_practice_and_that_is_flagged()
    {
        var fleet = new MemoryFleet(Plans.HardCase("half-accepted"));
        var before = fleet.Lru("PUMP").Plan;

        fleet.Accept("DEAR");
        fleet.Dismiss("CHEAP");

        var after = fleet.Lru("PUMP").Plan;
        Assert.Equal((0.943, null), (Math.Round(before.OnTimeRateToday!.Value, 3), before.ProblemToday));
        Assert.Equal((0.846, 0.881), (Math.Round(after.OnTimeRateToday!.Value, 3), Math.Round(after.OnTimeRate, 3)));
        Assert.Contains("misses the target of 88%", after.ProblemToday);
        Assert.Equal((PlanStatus.Accepted, PlanStatus.Dismissed), (fleet.Part("DEAR").Plan.Status, fleet.Part("CHEAP").Plan.Status));
    }

    [Fact]
    public async Task Less_stock_of_one_part_is_safe_only_with_more_of_the_other()
    {
        var fleet = new MemoryFleet(Plans.HardCase("half-accepted"));

        Assert.Equal(["CHEAP"], await PartnersAsync(fleet, "DEAR"));
        Assert.Empty(await PartnersAsync(fleet, "CHEAP"));
        fleet.Accept("CHEAP");
        Assert.Empty(await PartnersAsync(fleet, "DEAR"));
    }

    [Fact]
    public async Task A_move_onto_a_full_machine_is_safe_only_with_the_part_that_leaves_it()
    {
        var today = Rows.Part("", 10) with { CurrentReorderPoint = 9, CurrentOrderQuantity = 1 };
        var fleet = new MemoryFleet(
            new()
            {
                Parts = [today with { Sku = "IN" }, today with { Sku = "OUT", CurrentOption = SupplyOption.AmInHouse }],
                Offers = [Rows.Offer("IN", 9000, 30), Rows.Offer("OUT", 20, 30)],
                Machines = [Rows.Machine("M", 1000)],
                Builds = [Rows.Build("IN", "M", 60), Rows.Build("OUT", "M", 60)],
            }
        );

        Assert.Equal(["OUT"], await PartnersAsync(fleet, "IN"));
        fleet.Accept("IN");
        Assert.Contains("120%", fleet.Machine("M").Describe().ProblemToday);
        fleet.Accept("OUT");
        Assert.Equal((0.6, null), (fleet.Machine("M").Describe().UtilisationToday, fleet.Machine("M").Describe().ProblemToday));
        Assert.Equal(0, fleet.Part("IN").Plan.Saving!.Value, 1e-9);
    }

    [Theory]
    [InlineData(3, Explicit = true)]
    [InlineData(14)]
    public void Accepting_a_crowded_shop_part_by_part_keeps_todays_figures_those_of_a_fresh_plan(int seed)
    {
        var fleet = new MemoryFleet(CrowdedShops.Draw(seed));
        var skus = fleet.Parts.Select(part => part.Part.Sku).ToList();

        skus.Where((_, index) => index % 8 != 0).ToList().ForEach(fleet.Accept);
        fleet.ChangeHours(fleet.Catalog.Machines[0].Id, 1.2 * fleet.Catalog.Machines[0].OperatingHours.PerYear);

        Assert.Contains(fleet.AssertSettled().Machines, machine => machine.UtilisationToday > 0.1);
    }

    [Fact]
    public void A_dismissed_part_orders_by_todays_policy()
    {
        var part = Rows.Part("A", 10) with { CurrentReorderPoint = 20, CurrentMax = 30, OnHand = 10 };
        var fleet = new MemoryFleet(new() { Parts = [part], Offers = [Rows.Offer("A", 100, 73)] });
        Assert.Equal(ActionKind.Excess, fleet.Part("A").Plan.Stock!.Actions.Single().Action);

        fleet.Dismiss("A");
        fleet.Reoptimise();

        Assert.Equal(
            (ActionKind.Order, 20),
            fleet.Part("A").PlanWithOptions().Stock!.Actions.Select(one => (one.Action, (int)one.Quantity)).Single()
        );
    }

    [Fact]
    public void An_accepted_saving_stays_on_record_and_counts_once_when_an_import_undoes_it()
    {
        var catalog = Plans.HardCase("min-max-saving");
        var fleet = new MemoryFleet(catalog);
        var saving = fleet.Part("K-2").Recommendation!.Saving;

        fleet.Accept("K-2");
        fleet.Reoptimise();
        var first = Assert.Single(Acceptances.Marked(fleet.Part("K-2")));
        fleet.Import(catalog);
        var undone = Assert.Single(Acceptances.Marked(fleet.Part("K-2")));
        fleet.Accept("K-2");

        Assert.Equal((saving, true, new StatedPolicy(null, null, 4, null, 40)), (first.Saving, first.InForce, Assert.Single(first.Stated)));
        Assert.False(undone.InForce);
        Assert.Equal([true, false], Acceptances.Marked(fleet.Part("K-2")).Select(one => one.InForce));
    }

    private static Task<string[]> PartnersAsync(MemoryFleet fleet, string sku) =>
        new JointAcceptance(fleet, TestContext.Current.CancellationToken).PartnersOfAsync(sku);
}
