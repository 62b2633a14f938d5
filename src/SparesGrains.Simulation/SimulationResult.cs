using SparesGrains.Simulation.Statistics;

namespace SparesGrains.Simulation;

/// <summary>What a simulation measured, in the catalog's order, with a part's stock points in turn. A figure is null where nothing happened to measure it by.</summary>
/// <param name="Years">Measured years, over all runs.</param>
/// <param name="WarmUpYears">Unmeasured years at the start of each run.</param>
/// <param name="Demands">Requests for parts that were simulated, measured or not.</param>
internal sealed record SimulationResult(
    double Years,
    int Runs,
    double WarmUpYears,
    long Demands,
    Estimate AnnualCost,
    IReadOnlyList<SimulatedPart> Parts,
    IReadOnlyList<SimulatedLru> Lrus,
    IReadOnlyList<SimulatedMachine> Machines
)
{
    /// <summary>The fill rates of the service groups, by name.</summary>
    public IReadOnlyDictionary<string, Estimate?> Groups { get; init; } = new Dictionary<string, Estimate?>();
}

internal sealed record SimulatedPart(
    Estimate? FillRate,
    Estimate? OnTimeRate,
    Estimate Backorders,
    Estimate AverageOnHand,
    Estimate AnnualCost,
    Estimate? RunOutProbability,
    Estimate? Leftover
);

internal sealed record SimulatedRepairs(Estimate? OnTimeRate, Estimate? FillRate);

/// <param name="Types">By name; the unnamed type has the empty one.</param>
internal sealed record SimulatedLru(SimulatedRepairs All, IReadOnlyDictionary<string, SimulatedRepairs> Types);

/// <param name="MeanWaitHours">Operating hours in the queue, of the jobs that the machine takes.</param>
internal sealed record SimulatedMachine(Estimate Utilisation, Estimate? MeanWaitHours, Estimate? OverflowShare);
