using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Optimisation.ServiceLevels;
using SparesGrains.Core.Optimisation.Subproblems;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Optimisation.Solver;

/// <summary>
/// Parts that are tied together by targets and machines, with the plan that is being worked on. All stand in the order of their ids,
/// so that the order of rows cannot matter.
/// </summary>
internal sealed class Block
{
    /// <summary>Old and new frontiers are in memory together for so many parts.</summary>
    private const int PartsListedAtOnce = 10_000;

    private readonly ParallelRunner runner;

    /// <param name="parts">In the order of their skus.</param>
    /// <param name="fleet">Its parts are not read.</param>
    public Block(IEnumerable<PartOutline> parts, IPartSubproblems subproblems, FleetModel fleet, ParallelRunner runner)
    {
        (Subproblems, this.runner, var present) = (subproblems, runner, fleet.Present);
        Parts =
        [
            .. parts.Select(part => new BlockPart(
                part,
                present.Choices.GetValueOrDefault(part.Sku),
                present.Outside.GetValueOrDefault(part.Sku) ?? ShadowPrices.None
            )),
        ];
        Lrus = [.. fleet.Lrus.OrderBy(lru => lru.Lru.Id, Ids.Comparer)];
        Machines = [.. fleet.Machines.OrderBy(machine => machine.Id, Ids.Comparer).Select(machine => new BlockMachine(machine))];
        var members = Parts
            .SelectMany(part => part.Outline.Shares, (part, share) => (part.Variable, Share: share))
            .ToLookup(one => one.Share.Group, one => (one.Variable, one.Share.Need, one.Share.Weight), Ids.Comparer);
        var groups = fleet.Groups.Select(group => new GroupConstraint(
            group,
            [.. members[group.Id]],
            present.Groups.GetValueOrDefault(group.Id)
        ));
        ServiceLevels = new(Lrus, Parts.Select(part => part.Variable), runner, [.. groups]);

        var byId = Machines.ToDictionary(machine => machine.Id, Ids.Comparer);
        foreach (var part in Parts)
        {
            part.Machines.AddRange(part.Outline.Loads.Select(load => byId.GetValueOrDefault(load.Machine)).OfType<BlockMachine>());
            part.Machines.ForEach(machine => machine.Applicants.Add(part));
        }
    }

    public BlockPart[] Parts { get; }

    public IPartSubproblems Subproblems { get; }

    public LruModel[] Lrus { get; }

    public BlockMachine[] Machines { get; }

    public ServiceLevelProblem ServiceLevels { get; }

    public ServiceConstraint[] Constraints => ServiceLevels.Constraints;

    /// <summary>Yearly, of the selected choices.</summary>
    public double Cost => Parts.Sum(part => part.Selected?.Cost ?? 0);

    /// <summary>Brings the queues up to date with the assignment, and lists the frontiers that are out of date.</summary>
    /// <param name="alsoIf">Further parts to list again.</param>
    /// <returns>The parts that were listed.</returns>
    public BlockPart[] ListFrontiers(Func<BlockPart, bool>? alsoIf = null)
    {
        UpdateQueues();
        var outdated = Array.FindAll(Parts, part => !part.IsListed || alsoIf?.Invoke(part) == true);
        List(Array.ConvertAll(outdated, part => (part, part.Selected?.Choice)));
        return outdated;
    }

    /// <summary>Takes up a plan, as far as it is open and fits on the machines. A part with no such choice takes the nearest.</summary>
    /// <param name="choices">In the order of the parts.</param>
    public void Load(IReadOnlyList<Choice?> choices)
    {
        foreach (var (part, choice) in Parts.Zip(choices))
        {
            part.AssignTo(machine => part.IsPrintable && choice?.IsPrintedOn(machine.Id) == true);
        }

        UpdateQueues();
        Array.ForEach(Machines, machine => machine.ShedOverload());
        UpdateQueues();
        var unlisted = new List<(BlockPart, Choice?)>();
        foreach (var (part, choice) in Parts.Zip(choices))
        {
            if (!part.TrySelect(choice))
            {
                unlisted.Add((part, choice));
            }
        }

        List(unlisted);
    }

    /// <summary>Takes the parts that have selected another source off their machines. Returns the parts whose queues that shortens.</summary>
    public BlockPart[] ReleaseUnusedPlaces()
    {
        foreach (var part in Parts.Where(part => part.Assigned.Length > 0))
        {
            part.AssignTo(machine => part.IsOn(machine) && part.Selected?.IsPrintedOn(machine.Id) == true);
        }

        return ListFrontiers();
    }

    /// <summary>The plan that is selected now, evaluated exactly.</summary>
    public BlockPlan Snapshot()
    {
        ServiceLevels.Evaluate();
        var missed = Constraints.Where(constraint => !constraint.IsMet).DistinctBy(constraint => constraint.Owner).Count();
        return new([.. Parts.Select(part => part.Selected?.Choice)], [.. Constraints.Select(constraint => constraint.Multiplier)])
        {
            PartsWithoutSource = Parts.Count(part => part.Selected is null),
            BrokenPins = Parts.Count(part => part.BreaksPin),
            UnmetTargets = missed + Parts.Count(part => part.FallsShort),
            NeglectedTargets = Constraints.Count(constraint => constraint.IsNeglected),
            Cost = Cost,
            Objective =
                Parts.Sum(part => part.Variable.Cost)
                + SwitchingHurdle.OfBlock(Parts.Sum(part => part.SwitchingCost), Parts.Sum(part => part.Hurdle)),
        };
    }

    public void Restore(BlockPlan plan)
    {
        foreach (var (constraint, multiplier) in Constraints.Zip(plan.Multipliers))
        {
            constraint.SetMultiplier(multiplier);
        }

        Load(plan.Choices);
        ServiceLevels.UpdateBudgets();
    }

    private void UpdateQueues() => runner.Each(Machines, machine => machine.UpdateQueue());

    private void List(IReadOnlyList<(BlockPart Part, Choice? Wanted)> parts)
    {
        foreach (var some in parts.Chunk(PartsListedAtOnce))
        {
            var frontiers = Subproblems.Ask(some, one => one.Part.AskForFrontier(one.Wanted));
            runner.For(some.Length, index => some[index].Part.List(frontiers[index], some[index].Wanted));
        }

        ServiceLevels.Recount(parts.Select(one => one.Part.Variable));
    }
}
