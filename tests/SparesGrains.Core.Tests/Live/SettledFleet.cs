using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Tests.Live;

/// <summary>What must hold of a settled fleet: its figures are those of its inputs and policies, and it is about as good as a fresh plan.</summary>
internal static class SettledFleet
{
    /// <param name="live">With each part's options.</param>
    /// <param name="prices">What each part knows of the others.</param>
    /// <param name="fresh">The result of an earlier call for the same catalog.</param>
    /// <returns>The fresh plan.</returns>
    public static FleetPlan AssertHolds(
        Catalog catalog,
        FleetPlan live,
        IReadOnlyList<ShadowPrices> prices,
        DateOnly today,
        FleetPlan? fresh = null
    )
    {
        var model = FleetModel.From(catalog, today);
        var parts = model.Parts.Select(inputs => PartModel.Of(inputs)).ToList();
        var loads = parts
            .Zip(live.Parts, (part, shown) => (part, shown.Plan?.Choice))
            .SelectMany(one => one.Choice?.Machines ?? [], (one, machine) => one.part.LoadOn(machine, one.Choice)!)
            .ToLookup(load => load.Machine);
        var queues = catalog.Machines.ToDictionary(machine => machine.Id, machine => MachineQueue.For(machine, loads[machine.Id]));

        var services = new Dictionary<string, PartService>(Ids.Comparer);
        foreach (var (part, shown, known) in parts.Zip(live.Parts, prices))
        {
            var (plan, service, _) = part.Report(shown.Plan?.Choice, known, withOptions: false);
            Assert.Equal((plan.Plan, plan.Problem), (shown.Plan, shown.Problem));
            Assert.All(known.Machines, access => AssertNear(queues[access.Machine], access.Queue));
            Assert.All(known.Machines, access => Assert.Equal(queues[access.Machine].BatchDelaysOf(part.Sku), access.Queue.BatchDelays));
            services[part.Sku] = service;
        }

        foreach (var (lru, shown) in model.Lrus.Zip(live.Lrus))
        {
            var plan = lru.Evaluate(services.GetValueOrDefault);
            Assert.Equal(plan.OnTimeRate, shown.OnTimeRate, 1e-12);
            Assert.Equal((plan.Met, plan.Met), (shown.Met, shown.Problem is null));
        }

        foreach (var (machine, shown) in catalog.Machines.Zip(live.Machines))
        {
            Assert.Equal(queues[machine.Id].Utilisation, shown.Utilisation, 1e-12);
            Assert.True(MachineModel.Fits(loads[machine.Id].Sum(load => load.HoursPerYear), Math.Max(0, MachineModel.Capacity(machine))));
        }

        fresh ??= FleetPlanner.Plan(catalog, new(today), TestContext.Current.CancellationToken);
        TestContext.Current.TestOutputHelper!.WriteLine($"The live cost is {live.AnnualCost / fresh.AnnualCost:P3} of a fresh plan's.");
        Assert.InRange(live.AnnualCost, 0.99 * fresh.AnnualCost, 1.01 * fresh.AnnualCost);
        Assert.Empty(
            live.UnmetTargets.ExceptBy(fresh.UnmetTargets.Select(target => (target.Kind, target.Id)), target => (target.Kind, target.Id))
        );
        AssertSameToday(fresh, live);
        foreach (var (index, _) in model.Parts.Index().Where(part => part.Item is { Uses: [], Builds: [], Group: null }))
        {
            Assert.Equal(fresh.Parts[index].Options, live.Parts[index].Options);
        }

        return fresh;
    }

    /// <summary>Current practice owes nothing to the plan, so where it is stated in full both must give the same figures.</summary>
    private static void AssertSameToday(FleetPlan fresh, FleetPlan live)
    {
        foreach (var (expected, shown) in fresh.Parts.Zip(live.Parts).Where(pair => pair.First.StatesLevels))
        {
            Assert.True(shown.StatesLevels);
            if (expected.Current!.Choice == shown.Current!.Choice)
            {
                Assert.Equal(expected.Current.AnnualCost, shown.Current.AnnualCost, 1e-6);
                Assert.Equal(expected.ProblemToday, shown.ProblemToday);
            }
        }

        Assert.All(fresh.Lrus.Zip(live.Lrus), lru => Assert.Equal(lru.First.OnTimeRateToday ?? -1, lru.Second.OnTimeRateToday ?? -1, 1e-9));
        Assert.All(fresh.Machines.Zip(live.Machines), one =>
            Assert.Equal(one.First.UtilisationToday ?? -1, one.Second.UtilisationToday ?? -1, 1e-9)
        );
    }

    // Twice the machine's tolerance, because a part's queue and the true one can lie on either side of the one last published.
    private static void AssertNear(MachineQueue exact, MachineQueue known)
    {
        var job = exact.Jobs.Count == 0 ? 0 : exact.Load * exact.HoursPerYear / exact.Jobs.Sum(one => one.PerYear);
        Assert.Equal(exact.Load, known.Load, 0.01);
        Assert.Equal(exact.MeanWaitHours, known.MeanWaitHours, (0.021 * (exact.MeanWaitHours + job)) + 1e-9);
    }
}
