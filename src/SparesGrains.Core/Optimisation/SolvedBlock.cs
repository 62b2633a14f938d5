using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Optimisation.Solver;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Optimisation;

/// <param name="Gap">The block's cost above its lower bound.</param>
internal readonly record struct BlockOutcome(double Gap, bool IsProved, double CostWithoutAm, int UnmetWithoutAm)
{
    /// <summary>Whether any of its parts has several stock points.</summary>
    public bool HasSites { get; init; }

    /// <summary>What the lower bound of a fleet of these blocks holds for.</summary>
    public static string BoundedProblem(IReadOnlyList<BlockOutcome> blocks, bool hasLrusOrMachines) =>
        (
            !hasLrusOrMachines || blocks.All(block => block.IsProved)
                ? "No plan that meets the same targets costs less."
                : "No plan costs less, whichever parts it puts on which machines, if the late parts of a repair overlap no more than in this plan."
        )
        + (
            blocks.Any(block => block.HasSites)
                ? " For a part with sites, that takes the search's best policies as the best there are."
                : ""
        );
}

/// <summary>A block at its final plan. Its parts, LRUs and machines stand in the order of their ids.</summary>
internal sealed class SolvedBlock
{
    private readonly Block block;
    private readonly ParallelRunner runner;
    private readonly ILookup<string, MachineLoad> loadsToday;
    private readonly Dictionary<string, MachineQueue> queuesToday;

    public SolvedBlock(Block block, BlockOutcome outcome, ParallelRunner runner)
    {
        (this.block, Outcome, this.runner) = (block, outcome, runner);
        runner.Each(block.Parts, part => part.KeepOnlySelected());
        loadsToday = block.Parts.SelectMany(part => part.Outline.LoadsToday).ToLookup(load => load.Machine, Ids.Comparer);
        queuesToday = block
            .Machines.Where(machine => loadsToday.Contains(machine.Id))
            .ToDictionary(machine => machine.Id, machine => MachineQueue.For(machine.Machine, loadsToday[machine.Id]), Ids.Comparer);
    }

    public BlockOutcome Outcome { get; }

    /// <summary>By service group.</summary>
    public Dictionary<string, double> ShortageCosts =>
        block.ServiceLevels.OfGroups.ToDictionary(group => group.Group.Id, group => group.ShortageCost, Ids.Comparer);

    public IEnumerable<string> Skus => block.Parts.Select(part => part.Outline.Sku);

    public Choice? ChoiceOf(int part) => block.Parts[part].Selected?.Choice;

    /// <summary>With the rest of the plan held, and with today's queue at each machine that prints it today.</summary>
    public ShadowPrices PricesOf(int part)
    {
        var (prices, today) = (block.Parts[part].HeldPrices(), block.Parts[part].Outline.LoadsToday);
        MachineAccess WithToday(MachineAccess access) =>
            Array.Exists(today, load => Ids.Same(access.Machine, load.Machine))
                ? access with
                {
                    QueueToday = queuesToday.GetValueOrDefault(access.Machine),
                }
                : access;
        return today.Length == 0 ? prices : prices with { Machines = [.. prices.Machines.Select(WithToday)] };
    }

    /// <summary>Each with a multiplier for each of its targets.</summary>
    public (LruPlan Plan, double[] Multipliers)[] DescribeLrus(
        Func<string, PartService?> services,
        Func<string, PartService?> servicesToday
    )
    {
        var multipliers = block.ServiceLevels.OfRepairs.ToLookup(constraint => constraint.Lru, constraint => constraint.Multiplier);
        return runner.Select(block.Lrus, lru => (lru.WithToday(lru.Evaluate(services), servicesToday), multipliers[lru].ToArray()));
    }

    public (MachinePlan Plan, MachineSolution Solution)[] DescribeMachines() => runner.Select(block.Machines, machine =>
        {
            var plan = MachineModel.Describe(machine.Machine, machine.Loads, machine.TurnedAway);
            return (
                MachineModel.WithToday(plan, machine.Machine, [.. loadsToday[machine.Id]]),
                new MachineSolution(machine.Queue, machine.Loads, machine.TurnedAway)
            );
        });
}
