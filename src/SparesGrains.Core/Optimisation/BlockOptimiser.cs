using SparesGrains.Core.Optimisation.Bounds;
using SparesGrains.Core.Optimisation.Solver;
using SparesGrains.Core.Optimisation.Subproblems;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Optimisation;

/// <summary>
/// Solves one block. <see cref="BlockSolver"/> searches, and then <see cref="ExactSearch"/> proves the plan of a small block, or
/// <see cref="LagrangianBound"/> bounds it.
/// </summary>
/// <param name="fleet">The block. Its parts are given apart.</param>
/// <param name="report">Told the stage and the share of the work that is done.</param>
internal sealed class BlockOptimiser(FleetModel fleet, ParallelRunner runner, Action<string, double>? report)
{
    /// <summary>Whether the plan without AM is itself a result.</summary>
    public bool ComparesPractices { get; init; }

    /// <param name="models">In the order of their skus.</param>
    public SolvedBlock Solve(PartModel[] models)
    {
        var block = new Block(runner.Select(models, PartOutline.Of), new PartsAtHand(models, runner), fleet, runner);
        var solver = new BlockSolver(block, runner, report);
        var (plan, withoutAm) = (solver.Solve(fleet.Present), solver.WithoutAm);
        if (!fleet.Present.IsWholeFleet || models.Length > Tuning.MostPartsForExactSearch)
        {
            return Bound(block, plan, withoutAm, leastCost: null);
        }

        var work = Math.Max((long)(Tuning.ExactWork * fleet.Effort), Tuning.LeastExactWork);
        var exact = ExactSearch.Run(block, models, work, runner.Cancellation);
        solver.Consider(exact.Better ?? plan.Choices);
        var mayWin = exact.LeastCost is null && withoutAm?.Cost < Tuning.WithinReachOfExactSearch * plan.Cost;
        if (withoutAm is not null && (ComparesPractices || mayWin))
        {
            withoutAm = SearchExactlyWithoutAm(block, models, withoutAm, work, runner.Cancellation);
            solver.Consider(withoutAm.Choices);
        }

        return Bound(block, solver.RestoreBest(), withoutAm, exact.LeastCost);
    }

    /// <summary>For a block that is too large for the exact search, whose parts may then be anywhere.</summary>
    /// <param name="parts">In the order of their skus.</param>
    public SolvedBlock Solve(IEnumerable<PartOutline> parts, IPartSubproblems subproblems)
    {
        var block = new Block(parts, subproblems, fleet, runner);
        var solver = new BlockSolver(block, runner, report);
        return Bound(block, solver.Solve(fleet.Present), solver.WithoutAm, leastCost: null);
    }

    private static BlockPlan SearchExactlyWithoutAm(
        Block block,
        PartModel[] models,
        BlockPlan start,
        long work,
        CancellationToken cancellation
    )
    {
        Array.ForEach(block.Parts, part => part.AvoidAm(true));
        block.Restore(start);
        var exact = ExactSearch.Run(block, Array.ConvertAll(models, model => model.WithoutAm()), work, cancellation);
        block.Load(exact.Better ?? start.Choices);
        var plan = block.Snapshot();
        Array.ForEach(block.Parts, part => part.AvoidAm(false));
        return plan;
    }

    /// <param name="leastCost">Where the exact search has proved it.</param>
    private SolvedBlock Bound(Block block, BlockPlan plan, BlockPlan? withoutAm, double? leastCost)
    {
        report?.Invoke("Bounding the cost", 0.65);
        block.ServiceLevels.UpdateMultipliers(Tuning.FinalMultiplierSweeps);

        // A piece of a fleet has no cost of its own to bound.
        var bound = fleet.Present.IsWholeFleet ? LagrangianBound.Of(block, runner) : 0;
        withoutAm ??= plan;
        return new(
            block,
            new(Math.Max(0, plan.Cost - (leastCost ?? bound)), leastCost is not null, withoutAm.Cost, withoutAm.UnmetTargets)
            {
                HasSites = Array.Exists(block.Parts, part => part.Outline.HasSites),
            },
            runner
        );
    }
}
