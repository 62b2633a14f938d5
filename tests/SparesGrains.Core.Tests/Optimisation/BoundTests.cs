using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Sourcing;
using SparesGrains.Core.Stocking;
using LinearSolver = Google.OrTools.LinearSolver.Solver;

namespace SparesGrains.Core.Tests.Optimisation;

public class BoundTests
{
    /// <summary>
    /// OR-Tools gets every policy as a column. At the plan's own queue it must find nothing below the bound. At the queue of the background
    /// jobs alone, which no assignment can better, it must find little above it.
    /// </summary>
    [Theory]
    [InlineData(1, 40, 8)]
    [InlineData(2, 60, 15)]
    [InlineData(3, 80, 12)]
    [InlineData(4, 120, 30)]
    public void An_independent_solver_finds_nothing_below_the_bound_and_little_above_it(int seed, int parts, int lrus)
    {
        var fleet = FleetModel.From(SmallFleets.Draw(seed, parts, lrus), Plans.Today);

        var solution = FleetOptimiser.Solve(fleet, new(Plans.Today), TestContext.Current.CancellationToken);

        var relaxed = RelaxedOptimum(fleet, solution, solution.Machines[0].Queue);
        Assert.Empty(solution.Plan.UnmetTargets);
        Assert.InRange(
            solution.Plan.LowerBound,
            0.995 * RelaxedOptimum(fleet, solution, MachineQueue.For(fleet.Machines[0], [])),
            (1 + 1e-9) * relaxed
        );
        Assert.InRange(relaxed, 0, solution.Plan.AnnualCost);
    }

    /// <summary>Parts with targets of their own only, so that every set of them on the machine can be costed exactly.</summary>
    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    [InlineData(4, true)]
    public void No_assignment_to_a_crowded_machine_costs_less_than_the_bound(int seed, bool overflows)
    {
        const int printable = 7;
        var random = new Random(seed);
        var skus = Enumerable.Range(0, Tuning.MostPartsForExactSearch + 1).Select(number => $"P{number}").ToList();
        var catalog = new Catalog
        {
            Parts = [.. skus.Select(sku => Rows.Part(sku, random.Between(2, 20)))],
            Offers =
            [
                .. skus.SelectMany(sku =>
                    new[] { Rows.Offer(sku, 1000, random.Between(30, 200)), Rows.Bureau(sku, random.Between(900, 1500), 14) }
                ),
            ],
            Machines = [Rows.Machine("M", 1500) with { Overflow = overflows }],
            Builds =
            [
                .. skus.Select(
                    (sku, index) => Rows.Build(sku, "M", random.OneOf(2, 10, 40, 120), index < printable ? random.Between(500, 900) : 1e5)
                ),
            ],
        };
        var parts = FleetModel.From(catalog, Plans.Today).Parts.Select(inputs => new StockPointModel(inputs)).ToList();
        double CostOf(int set)
        {
            bool IsOn(int part) => ((set >> part) & 1) == 1;
            var queue = MachineQueue.For(
                catalog.Machines[0],
                parts.Where((_, index) => IsOn(index)).Select(part => part.Supplies.Single(supply => supply.Load is not null).Load!)
            );
            var prices = new ShadowPrices([], [MachineAccess.In(catalog.Machines[0], queue)]);
            return !overflows && queue.Load > 0.95
                ? double.PositiveInfinity
                : parts
                    .Select(
                        (part, index) =>
                            part.Best(
                                part.Open(prices).FindAll(source => source.Supply.Load is not null == IsOn(index)),
                                prices,
                                Detail.Search
                            )!.Rank.PricedCost
                    )
                    .Sum();
        }

        var plan = catalog.Plan();

        var cheapest = Enumerable.Range(0, 1 << printable).Min(CostOf);
        Assert.InRange(plan.LowerBound, plan.AnnualCost - plan.ControllableCost, cheapest);
        Assert.InRange(plan.AnnualCost, cheapest - 1e-6, 1.003 * cheapest);
    }

    [Fact]
    public void The_controllable_cost_leaves_out_each_parts_demand_at_its_lowest_unit_cost()
    {
        // The cheap supplier is so slow that the plan buys from the other.
        var catalog = new Catalog { Parts = [Rows.Part("A", 2)], Offers = [Rows.Offer("A", 100, 5), Rows.Offer("A", 99, 900, "Slow")] };

        var plan = catalog.Plan();

        Assert.Equal("OEM", plan.Parts[0].Plan!.Choice.Source);
        Assert.Equal(plan.AnnualCost - (2 * 99), plan.ControllableCost, 1e-9);
        Assert.Equal(0.25, (plan with { LowerBound = plan.AnnualCost - (plan.ControllableCost / 4) }).ControllableGap, 1e-9);
    }

    /// <summary>Parts may mix policies, and on the machine need meet their fill rates only on average. So no plan of whole policies at this queue costs less than this.</summary>
    private static double RelaxedOptimum(FleetModel fleet, FleetSolution solution, MachineQueue queue)
    {
        using var solver = LinearSolver.CreateSolver("GLOP");
        var machine = fleet.Machines[0];
        var prices = new ShadowPrices([], [MachineAccess.In(machine, queue)]);
        var hours = solver.MakeConstraint(0, MachineModel.Capacity(machine));
        var planned = solution.Parts.ToDictionary(part => part.Service.Sku, part => part.Service);
        var lateness = fleet
            .Lrus.Zip(solution.Plan.Lrus)
            .ToDictionary(
                lru => lru.Second.Lru,
                lru =>
                    solver.MakeConstraint(
                        0,
                        lru.First.Uses.Sum(part => part.Use.Probability * planned[part.Sku].Of(part.Use.Need).Late)
                            + lru.Second.OnTimeRate
                            - lru.Second.Target
                    )
            );
        foreach (var part in fleet.Parts.Select(inputs => new StockPointModel(inputs)))
        {
            var (one, fillRate) = (solver.MakeConstraint(1, 1), solver.MakeConstraint(0, double.PositiveInfinity));
            foreach (
                var (plan, service) in SmallFleets
                    .Choices(part, prices, printedInHouse: false)
                    .Concat(SmallFleets.Choices(part, prices, printedInHouse: true, anyFillRate: true))
            )
            {
                var share = solver.MakeNumVar(0, 1, "");
                one.SetCoefficient(share, 1);
                fillRate.SetCoefficient(
                    share,
                    plan.Choice.Option.UsesMachine() ? Math.Round(plan.FillRate - part.Facts.FillRateTarget, 11) : 0
                );
                hours.SetCoefficient(share, part.SupplyOf(plan.Choice)?.Load?.HoursPerYear ?? 0);
                solver.Objective().SetCoefficient(share, plan.AnnualCost);
                foreach (var use in part.Inputs.Uses)
                {
                    // The solver's scaling breaks down on coefficients near 1e-20.
                    lateness[use.Lru].SetCoefficient(share, Math.Round(use.Probability * service.Of(use.Need).Late, 11));
                }
            }
        }

        solver.Objective().SetMinimization();
        Assert.Equal(LinearSolver.ResultStatus.OPTIMAL, solver.Solve());
        return solver.Objective().Value();
    }
}
