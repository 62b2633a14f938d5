using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Generation;
using SparesGrains.Core.Planning;
using SparesGrains.Simulation.Checks;
using static SparesGrains.Core.Catalogs.SupplyOption;
using static SparesGrains.Simulation.Tests.Planning.Traits;

namespace SparesGrains.Simulation.Tests.Planning;

/// <summary>The planner's figures against the simulator's, on synthetic fleets.</summary>
public class AgreementTests
{
    [Theory]
    [InlineData(Conventional, Lumpy | Repairs)]
    [InlineData(Conventional, Lumpy | Repairs | UncertainRates)]
    [InlineData(Conventional, Lumpy | Repairs | PeriodicReview)]
    [InlineData(AmOutsourced, Repairs)]
    [InlineData(AmOutsourced, UncertainRates | PeriodicReview)]
    [InlineData(AmRush, Lumpy | Repairs)]
    [InlineData(AmRush, UncertainRates)]
    [InlineData(AmInHouse, None)]
    [InlineData(AmInHouse, Lumpy | Repairs)]
    [InlineData(LastTimeBuy, Lumpy | Repairs)]
    [InlineData(LastTimeBuy, UncertainRates)]
    [InlineData(Conventional, LateSuppliers | Lumpy | Repairs)]
    [InlineData(AmOutsourced, LateSuppliers | PeriodicReview | Repairs)]
    [InlineData(Conventional, Grouped | Lumpy | Repairs | UncertainRates)]
    [InlineData(AmRush, Grouped | Lumpy)]
    [InlineData(AmInHouse, Grouped | Lumpy | Repairs)]
    [InlineData(LastTimeBuy, Grouped | Lumpy)]
    public void Exact_figures_and_bounds_hold(SupplyOption option, Traits traits)
    {
        var trials = Trial.Of(option, traits, fleets: 2, requests: 5e5);

        Assert.All(PlansOf(trials, option), plan => Assert.NotEqual(Method.Approximate, plan.Method));
        Assert.Empty(trials.SelectMany(trial => trial.Faults));
    }

    [Theory]
    [InlineData(AmRush, PeriodicReview)]
    [InlineData(AmRush, Lumpy | Repairs | PeriodicReview)]
    [InlineData(AmInHouse, UncertainRates)]
    [InlineData(AmDual, None)]
    [InlineData(AmDual, Lumpy | Repairs)]
    [InlineData(LastTimeBuy, Fallback)]
    [InlineData(LastTimeBuy, Fallback | Grouped | Lumpy)]
    [InlineData(AmDual, Grouped)]
    [InlineData(LastTimeBuy, Fallback | Lumpy | Repairs)]
    public void Approximate_figures_are_near(SupplyOption option, Traits traits)
    {
        var trials = Trial.Of(option, traits, fleets: 2, requests: 1.5e6);

        Assert.All(PlansOf(trials, option), plan => Assert.Equal(Method.Approximate, plan.Method));
        Assert.Empty(trials.SelectMany(trial => trial.Faults));
    }

    [Fact]
    public void Exact_figures_lie_in_their_intervals_as_often_as_they_should()
    {
        var trials = ParallelEnumerable
            .Range(1, 40)
            .Select(seed =>
                Trial.Of(
                    new SeededFleet(Repairs | (seed % 2 == 0 ? Lumpy : None), seed).With(
                        Conventional,
                        AmOutsourced,
                        AmRush,
                        AmInHouse,
                        LastTimeBuy
                    ),
                    seed,
                    2e5
                )
            )
            .ToList();

        // A rate of 0 or 1 cannot miss its interval, and would flatter the count.
        var exact = trials
            .SelectMany(trial => trial.Checks)
            .Where(check => check.Method == Method.Exact && check.Promised > 0 && !(check.Figure.IsShare() && check.Promised > 0.999))
            .ToList();
        Assert.InRange(exact.Count, 2000, int.MaxValue);
        Assert.InRange(exact.Count(check => check.IsWithinInterval) / (double)exact.Count, 0.93, 0.98);
        Assert.Empty(trials.SelectMany(trial => trial.Faults));
    }

    [Fact]
    public void A_generated_fleet_uses_every_option_and_its_lrus_meet_their_targets()
    {
        var trial = Trial.Of(SyntheticFleet.Generate(1000, seed: 1), 1, 1e7);

        Assert.Equal(
            Enum.GetValues<SupplyOption>().Except([SupplyOption.FromDepot]),
            trial.Plan.Parts.Select(part => part.Plan!.Choice.Option).Distinct().Order()
        );
        Assert.All(trial.Plan.Lrus, lru => Assert.True(lru.Met));
        Assert.DoesNotContain(trial.Checks, check => check.Verdict is Agreement.Disagrees or Agreement.MissesTarget);
    }

    [Theory]
    [InlineData(false, 80)]
    [InlineData(true, 30)]
    public void Edge_cases_have_no_exact_figure_that_is_wrong(bool atSites, int fleets)
    {
        Catalog Drawn(OddFleet fleet) => atSites ? fleet.AtSites() : fleet.Catalog();
        var checks = ParallelEnumerable.Range(1, fleets).SelectMany(seed => Trial.Of(Drawn(new(seed)), seed, 3e4).Checks).ToList();

        Assert.InRange(checks.Count(check => check.Method == Method.Exact), 800, int.MaxValue);
        Assert.DoesNotContain(checks, check =>
            check.Verdict == Agreement.MissesTarget || (check.Verdict != Agreement.Agrees && check.Method != Method.Approximate)
        );
    }

    [Fact]
    public void A_plan_made_for_a_tenth_less_demand_is_found_out()
    {
        var catalog = new SeededFleet(Repairs, 1).With(Conventional);
        var busier = catalog with
        {
            Lrus = [.. catalog.Lrus.Select(lru => lru with { Repairs = Core.Units.Rate.Yearly(1.1 * lru.Repairs.PerYear) })],
        };
        var verdicts = Trial.Of(catalog, 1, 1e6, actual: busier).Checks.Select(check => check.Verdict).ToList();

        Assert.Contains(Agreement.Disagrees, verdicts);
        Assert.Contains(Agreement.MissesTarget, verdicts);
    }

    private static List<OptionPlan> PlansOf(List<Trial> trials, SupplyOption option)
    {
        List<OptionPlan> plans =
        [
            .. trials
                .SelectMany(trial => trial.Plan.Parts)
                .Select(part => part.Plan)
                .OfType<OptionPlan>()
                .Where(plan => plan.Choice.Option == option),
        ];
        Assert.InRange(plans.Count, 20, 24);
        return plans;
    }
}
