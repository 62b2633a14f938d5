using System.Diagnostics;
using SparesGrains.Core.Generation;
using SparesGrains.Core.Planning;
using SparesGrains.Papers.Knofius;
using SparesGrains.Simulation;

namespace SparesGrains.Benchmarks.Planning;

/// <summary>Long computations, timed inside this process.</summary>
internal static class Throughput
{
    public static IEnumerable<Row> Transition()
    {
        var clock = Stopwatch.StartNew();
        Parallel.ForEach(KnofiusModel.Instances, instance => KnofiusModel.Solve(instance.Problem()));
        var seconds = clock.Elapsed.TotalSeconds;
        yield return new($"Knofius' {KnofiusModel.Instances.Count:N0} instances, with and without AM", $"{seconds:F1} s");
    }

    public static IEnumerable<Row> Simulation()
    {
        var (catalog, today) = (SyntheticFleet.Generate(1000, seed: 1), new DateOnly(2026, 1, 1));
        var plan = FleetPlanner.Plan(catalog, new(today));
        var clock = Stopwatch.StartNew();
        var millions =
            Simulator.Simulate(catalog, SimulationInputs.Demand(catalog), plan, new(today) { Threads = 1 }, CancellationToken.None).Demands
            / 1e6
            / clock.Elapsed.TotalSeconds;
        yield return new("the simulator on 1,000 generated parts, one core", $"{millions:F1} million demands a second");
    }
}
