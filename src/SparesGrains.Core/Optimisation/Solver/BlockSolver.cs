using SparesGrains.Core.Optimisation.ServiceLevels;
using SparesGrains.Core.Optimisation.Subproblems;
using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Optimisation.Solver;

/// <summary>
/// Searches for a block's plan, and keeps the best that it has seen. It first evaluates the plans that it is given or can get cheaply,
/// so that it never ends on a worse one. From the best of them it alternates two steps: parts are assigned to machines at the present
/// multipliers, and policies are chosen at the queues that this gives.
/// </summary>
/// <param name="report">Told the stage and the share of the work that is done.</param>
internal sealed class BlockSolver(Block block, ParallelRunner runner, Action<string, double>? report = null)
{
    private BlockPlan? best;

    /// <summary>Current practice with each part's hurdle for leaving it, where every part states it.</summary>
    private (BlockPlan Plan, double[] Hurdles)? practice;

    /// <summary>The plan without AM, wherever a part has another source. Null when no part has both.</summary>
    public BlockPlan? WithoutAm { get; private set; }

    private ServiceLevelProblem ServiceLevels => block.ServiceLevels;

    /// <summary>Leaves the block at the best plan found.</summary>
    public BlockPlan Solve(PresentPlan present)
    {
        report?.Invoke("Pricing lateness", 0.05);
        FirstMultipliers.Set(block, present);

        // Where only some parts of a large block state it, current practice is no plan, and not worth a pass over all.
        if (block.Parts.Length <= Tuning.MostPartsForPartialPractice || Array.TrueForAll(block.Parts, part => part.Outline.StatesPractice))
        {
            var practices = block.Subproblems.Ask(block.Parts, part => new PracticeQuestion(
                part.Outline.Sku,
                part.OffMachinePrices(lateness: null)
            ));
            runner.For(practices.Length, index => block.Parts[index].CurrentPractice = practices[index]);
        }

        var hasPresent = Array.Exists(block.Parts, part => part.Present is not null);
        if (hasPresent)
        {
            Consider([.. block.Parts.Select(part => part.Present)]);
            Improve();
        }

        // A piece of a fleet only mends the present plan, and a planner is waiting for it.
        if (present.IsWholeFleet)
        {
            StartWithoutAm(fromScratch: !hasPresent);
            StartFromCurrentPractice();
        }

        report?.Invoke("Sharing out the machines", 0.35);
        if (best is not null)
        {
            block.Restore(best);
        }

        var affordable = present.IsWholeFleet
            ? Tuning.BidsInAllRounds / Math.Max(1, block.Machines.Sum(machine => machine.Applicants.Count))
            : 0;
        Consider(Search(Math.Clamp(affordable, Tuning.FewestAssignmentRounds, Tuning.MostAssignmentRounds), fromScratch: !hasPresent));
        if (!hasPresent && block.Parts.Length > Tuning.MostPartsForExactSearch)
        {
            KeepPracticeOverNoise();
        }

        return RestoreBest();
    }

    /// <summary>Keeps these choices as the plan if they are better than the best so far.</summary>
    public void Consider(IReadOnlyList<Choice?> choices) => Consider(Evaluate(choices));

    public BlockPlan RestoreBest()
    {
        block.Restore(best!);
        return best!;
    }

    private void Consider(BlockPlan plan) => best = plan.Beats(best) ? plan : best;

    private BlockPlan Evaluate(IReadOnlyList<Choice?> choices)
    {
        block.Load(choices);
        block.ReleaseUnusedPlaces();
        return block.Snapshot();
    }

    /// <summary>A search that starts from its own last plan still finds some gain by luck. That is not worth changing the ERP for.</summary>
    private void KeepPracticeOverNoise()
    {
        if (practice is not var (plan, hurdles) || WithoutAm?.Beats(plan) == true)
        {
            return;
        }

        var moved = hurdles.Where((_, index) => plan.Choices[index] != best!.Choices[index]).Sum();
        if (!best!.Beats(plan, SwitchingHurdle.OfBlock(moved, hurdles.Sum())))
        {
            best = plan with { Multipliers = best.Multipliers };
        }
    }

    private void StartWithoutAm(bool fromScratch)
    {
        if (Array.ConvertAll(block.Parts, part => part.AvoidAm(true)).Contains(true))
        {
            WithoutAm = Search(Tuning.FewestAssignmentRounds, fromScratch);
            Array.ForEach(block.Parts, part => part.AvoidAm(false));
            Consider(WithoutAm.Choices);
        }
    }

    /// <summary>Parts for which the catalog states none keep what is selected.</summary>
    private void StartFromCurrentPractice()
    {
        if (Array.Exists(block.Parts, part => part.CurrentPractice is not null))
        {
            var plan = Evaluate([.. block.Parts.Select(part => part.CurrentPractice ?? part.Selected?.Choice)]);
            Consider(plan);
            if (Array.TrueForAll(block.Parts, part => part.Outline.StatesPractice))
            {
                practice = (plan, Array.ConvertAll(block.Parts, part => SwitchingHurdle.OfPart(part.Selected?.StockCost ?? 0)));
            }
        }

        // Its use of the machines may be good where its policies are not.
        if (Array.Exists(block.Parts, part => part.CurrentPractice?.Machines.Any() == true))
        {
            Improve();
        }
    }

    /// <summary>Considers the selected plan with its policies improved, at its own queues.</summary>
    private void Improve()
    {
        ServiceLevels.UpdateBudgets();
        ServiceLevels.Improve();
        SelectWhereNoTargetCounts(block.Parts);
        ReleaseUnusedPlaces();
        Consider(block.Snapshot());
    }

    /// <summary>The best plan of some rounds of assignment, starting from what is selected.</summary>
    private BlockPlan Search(int rounds, bool fromScratch)
    {
        Price(withBudgets: best is null);
        var machines = new MachineAssignment(block, runner);
        var (found, fruitless) = ((BlockPlan?)null, 0);
        for (var round = 0; round < rounds && fruitless < Tuning.MostFruitlessRounds; round++)
        {
            var isRough = fromScratch && round == 0;
            var moved = machines.Reassign(round, isRough);
            if (moved)
            {
                Price(withBudgets: false);
            }

            // Bids at guessed queues only find the queues to bid at.
            if (isRough)
            {
                continue;
            }

            var plan = moved || found is null ? ChoosePolicies() : found;
            fruitless = plan.Beats(found, Tuning.FruitfulShare * plan.Cost) ? 0 : fruitless + 1;
            found = plan.Beats(found) ? plan : found;
        }

        return rounds > Tuning.FewestAssignmentRounds ? TryLightParts(found!) : found!;
    }

    /// <summary>
    /// A bid prices lateness at the margin, and in a small LRU that can understate what a place is worth. So parts that would hardly
    /// lengthen a queue get a place on trial. The choice of whole policies then shows which of them use it.
    /// </summary>
    private BlockPlan TryLightParts(BlockPlan plan)
    {
        block.Restore(plan);
        if (block.Machines.OrderBy(machine => machine.Queue.MeanWaitHours).Sum(machine => machine.AdmitLightParts()) == 0)
        {
            return plan;
        }

        Price(withBudgets: false);
        var tried = ChoosePolicies();
        return tried.Beats(plan) ? tried : plan;
    }

    private BlockPlan ChoosePolicies()
    {
        ServiceLevels.Solve();
        ReleaseUnusedPlaces();
        return block.Snapshot();
    }

    /// <summary>Brings multipliers, frontiers and budgets into agreement at the present assignment. Each depends on the other two.</summary>
    /// <param name="withBudgets">Once found, the budgets move too little to be worth an exact evaluation in every round.</param>
    private void Price(bool withBudgets)
    {
        block.ListFrontiers();
        for (var round = 0; round < Tuning.MostPricingRounds; round++)
        {
            ServiceLevels.UpdateMultipliers();
            var rebudgeted = 0;
            if (withBudgets)
            {
                ServiceLevels.SelectAtMultipliers();
                rebudgeted = ServiceLevels.UpdateBudgets().Length;
                ServiceLevels.UpdateMultipliers();
            }

            var relisted = block.ListFrontiers(part => part.HasOutgrownFrontier).Length;
            if (relisted <= Tuning.SettledShare * block.Parts.Length && rebudgeted <= Tuning.SettledShare * block.Constraints.Length)
            {
                break;
            }
        }
    }

    /// <summary>A part that leaves a machine shortens the queue of the others, which may then leave too. None comes, so this ends.</summary>
    private void ReleaseUnusedPlaces()
    {
        while (block.ReleaseUnusedPlaces() is [_, ..] relisted)
        {
            SelectWhereNoTargetCounts(relisted);
            ServiceLevels.Improve();
        }
    }

    private static void SelectWhereNoTargetCounts(BlockPart[] parts)
    {
        foreach (var part in parts.Where(part => part.Variable.Coefficients.Count == 0))
        {
            part.Variable.SelectCheapest();
        }
    }
}
