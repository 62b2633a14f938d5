using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Tests.Optimisation;

public class BruteForceTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 300)];

    public static TheoryData<int> FewerSeeds => [.. Enumerable.Range(0, 80)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_small_fleet_gets_the_cheapest_plan_of_all(int seed)
    {
        var catalog = SmallFleets.Draw(seed, parts: 3, lrus: 2);

        var plan = catalog.Plan();

        Assert.Empty(plan.UnmetTargets);
        Assert.Equal(Cheapest(catalog, plan.AnnualCost + 1), plan.AnnualCost, 1e-6);
    }

    [Theory]
    [MemberData(nameof(FewerSeeds))]
    public void Where_a_part_is_printed_to_order_a_target_is_missed_only_if_no_plan_meets_it(int seed)
    {
        const double Unreachable = 1e9;
        var catalog = SmallFleets.Draw(seed, parts: 3, lrus: 2);
        catalog = catalog with
        {
            Parts = [catalog.Parts[0] with { MayStockPrinted = false, FillRateTarget = 0 }, .. catalog.Parts.Skip(1)],
            Offers = [Rows.Bureau("P0", 500, 60), .. catalog.Offers.Where(offer => offer.Sku != "P0")],
            Builds = [Rows.Build("P0", "M", 1, 700), .. catalog.Builds.Where(build => build.Sku != "P0")],
            Lrus = [.. catalog.Lrus.Select(lru => lru with { WaitAllowance = Duration.FromDays(10 + (seed % 40)) })],
        };

        var plan = catalog.Plan();

        var cost = plan.UnmetTargets.Count == 0 ? plan.AnnualCost : Unreachable;
        Assert.Equal(Cheapest(catalog, Math.Min(cost + 1, Unreachable)), cost, 1e-6);
    }

    [Fact]
    public void The_printer_of_these_fleets_is_contested()
    {
        var plans = Enumerable.Range(0, 50).Select(seed => SmallFleets.Draw(seed, parts: 3, lrus: 2).Plan()).ToList();

        bool IsCrowdedOut(PartPlan part) =>
            part.Options.Any(option => option.Obstacle?.Contains("no room", StringComparison.Ordinal) == true);
        Assert.InRange(plans.Count(plan => plan.Machines[0].Parts.Count > 0 && plan.Parts.Any(IsCrowdedOut)), 15, 50);
    }

    /// <summary>A repair is late at least as often as its worst part. That rules most combinations out quickly.</summary>
    private static double LateAtLeast(LruModel lru, Dictionary<string, PartService> services) =>
        lru.Types.Sum(type => type.Share * type.Parts.Max(part => part.Use.Probability * services[part.Sku].Of(part.Use.Need).Late));

    /// <summary>Tries every set of parts on the machine, and every combination of policies that costs less than the limit.</summary>
    private static double Cheapest(Catalog catalog, double limit)
    {
        var (fleet, machine) = (FleetModel.From(catalog, Plans.Today), catalog.Machines[0]);
        var parts = fleet.Parts.Select(inputs => new StockPointModel(inputs)).ToList();
        var bought = parts.ConvertAll(part => SmallFleets.Choices(part, ShadowPrices.None, printedInHouse: false));
        var cheapest = limit;
        for (var assignment = 0; assignment < 1 << parts.Count; assignment++)
        {
            bool IsPrinted(int part) => ((assignment >> part) & 1) == 1;
            var loads = parts
                .Where((_, i) => IsPrinted(i))
                .Select(part => part.Supplies.SingleOrDefault(supply => supply.Load is not null)?.Load)
                .ToList();
            if (loads.Contains(null) || MachineQueue.For(machine, loads!) is var queue && queue.Load > machine.MaxUtilisation)
            {
                continue;
            }

            var prices = new ShadowPrices([], [MachineAccess.In(machine, queue)]);
            var choices = parts
                .Select((part, i) => IsPrinted(i) ? SmallFleets.Choices(part, prices, printedInHouse: true) : bought[i])
                .ToList();
            var services = new Dictionary<string, PartService>();
            void Try(int part, double cost)
            {
                if (part == parts.Count)
                {
                    var isMet =
                        fleet.Lrus.All(lru => lru.Allows(LateAtLeast(lru, services)))
                        && fleet.Lrus.All(lru => lru.Allows(lru.Targets[0].Late(services.GetValueOrDefault)));
                    cheapest = isMet ? cost : cheapest;
                    return;
                }

                var rest = choices.Skip(part + 1).Sum(some => some[0].Plan.AnnualCost);
                foreach (var (option, service) in choices[part].TakeWhile(item => cost + item.Plan.AnnualCost + rest < cheapest))
                {
                    services[service.Sku] = service;
                    Try(part + 1, cost + option.AnnualCost);
                }
            }

            Try(0, 0);
        }

        return cheapest;
    }
}
