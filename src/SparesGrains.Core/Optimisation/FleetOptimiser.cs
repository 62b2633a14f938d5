using System.Collections.Concurrent;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Optimisation.ServiceLevels;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Optimisation;

/// <summary>
/// The way in to the optimiser. It splits a fleet into blocks that share nothing, has <see cref="BlockOptimiser"/> solve each, and
/// puts the plan together.
/// </summary>
internal sealed class FleetOptimiser
{
    /// <summary>Of the work, where simpler practices are compared afterwards.</summary>
    public const double ShareBeforePractices = 0.9;

    /// <summary>Small blocks that are solved between two reports of progress.</summary>
    private const int BlocksInAStep = 4000;

    private readonly ConcurrentDictionary<string, (PartPlan Plan, PartSolution Solution)> parts = new(Ids.Comparer);
    private readonly ConcurrentDictionary<string, (LruPlan Plan, double[] Multipliers)> lrus = new(Ids.Comparer);
    private readonly ConcurrentDictionary<string, (MachinePlan Plan, MachineSolution Solution)> machines = new(Ids.Comparer);
    private readonly ConcurrentDictionary<string, double> shortageCosts = new(Ids.Comparer);
    private readonly PlanOptions options;
    private readonly bool withOptions;

    private FleetOptimiser(PlanOptions options, bool withOptions) => (this.options, this.withOptions) = (options, withOptions);

    /// <param name="withOptions">Whether to fill in each part's other options.</param>
    public static FleetSolution Solve(FleetModel fleet, PlanOptions options, CancellationToken cancellation, bool withOptions = true)
    {
        var (blocks, runner) = (fleet.Blocks(), new ParallelRunner(options.Threads, cancellation));
        var optimiser = new FleetOptimiser(options, withOptions);
        var (outcomes, done) = (new List<BlockOutcome>(), 0.0);
        double Share(IEnumerable<FleetModel> some) =>
            (options.ComparePractices ? ShareBeforePractices : 1) * some.Sum(block => block.Parts.Count) / Math.Max(1, fleet.Parts.Count);
        foreach (var block in blocks.Where(block => block.Parts.Count >= Tuning.LargeBlock))
        {
            var (start, share) = (done, Share([block]));
            outcomes.Add(optimiser.Solve(block, runner, (stage, part) => options.Progress?.Report(new(stage, start + (share * part)))));
            done += share;
        }

        foreach (var some in blocks.Where(block => block.Parts.Count < Tuning.LargeBlock).Chunk(BlocksInAStep))
        {
            options.Progress?.Report(new("Planning parts", done));
            outcomes.AddRange(
                runner.Select(some, block => block.IsOnePart ? optimiser.SolveAlone(block) : optimiser.Solve(block, runner.Alone, null))
            );
            done += Share(some);
        }

        return optimiser.Assemble(fleet, outcomes);
    }

    /// <summary>A part that shares nothing has an exact optimum of its own.</summary>
    private BlockOutcome SolveAlone(FleetModel fleet)
    {
        var model = PartModel.Of(fleet.Parts[0]);
        var prices = fleet.Present.Outside.GetValueOrDefault(model.Sku) ?? ShadowPrices.None;
        var plan = Record(model, model.Choose(prices), prices);
        var (cost, misses) = (plan.Plan?.AnnualCost ?? 0, plan.Problem is not null);
        if (
            options.ComparePractices
            && plan.Plan is { } chosen
            && (chosen.Choice.IsPrinted || plan.StockPoints.Any(one => one.Plan?.FinalOrder is not null))
        )
        {
            var rank = model.WithoutAm().Pick(prices)?.Rank;
            (cost, misses) = (rank?.PricedCost ?? 0, rank?.MissesOwnTarget ?? true);
        }

        return new(Gap: 0, IsProved: true, cost, misses ? 1 : 0) { HasSites = plan.Sites is not null };
    }

    private BlockOutcome Solve(FleetModel fleet, ParallelRunner runner, Action<string, double>? report)
    {
        var models = runner.Select([.. fleet.Parts.OrderBy(part => part.Part.Sku, Ids.Comparer)], inputs => PartModel.Of(inputs));
        var block = new BlockOptimiser(fleet, runner, report) { ComparesPractices = options.ComparePractices }.Solve(models);
        report?.Invoke("Comparing each part's options", 0.8);
        runner.For(models.Length, index => Record(models[index], block.ChoiceOf(index), block.PricesOf(index)));
        foreach (var (group, cost) in block.ShortageCosts)
        {
            shortageCosts[group] = cost;
        }

        Array.ForEach(block.DescribeLrus(sku => parts[sku].Solution.Service, sku => parts[sku].Solution.ServiceToday), lru =>
            lrus[lru.Plan.Lru] = lru
        );
        Array.ForEach(block.DescribeMachines(), machine => machines[machine.Plan.Machine] = machine);
        return block.Outcome;
    }

    private PartPlan Record(PartModel model, Choice? choice, ShadowPrices prices)
    {
        var (plan, service, serviceToday) = model.Report(choice, prices, withOptions);
        parts[model.Sku] = (plan, new(plan.Plan?.Choice, prices, service, serviceToday));
        return plan;
    }

    private FleetSolution Assemble(FleetModel fleet, List<BlockOutcome> outcomes)
    {
        var solvedParts = fleet.Parts.Select(part => parts[part.Part.Sku]).ToArray();
        var solvedLrus = fleet.Lrus.Select(lru => lrus[lru.Lru.Id]).ToArray();
        var solvedMachines = fleet.Machines.Select(machine => machines[machine.Id]).ToArray();
        var totals = GroupTotals.Of(solvedParts.Select(part => part.Plan));
        var withoutAm = new Practice(
            "conventional_only",
            "The same optimisation without AM, wherever a part has a conventional offer.",
            outcomes.Sum(outcome => outcome.CostWithoutAm),
            outcomes.Sum(outcome => outcome.UnmetWithoutAm)
        );
        var plan = new FleetPlan
        {
            Parts = Array.ConvertAll(solvedParts, part => part.Plan),
            Lrus = Array.ConvertAll(solvedLrus, lru => lru.Plan),
            Machines = Array.ConvertAll(solvedMachines, machine => machine.Plan),
            Groups = [.. fleet.Groups.Select(group => GroupTotals.Among(totals, group.Id).Describe(group, shortageCosts[group.Id]))],
            BoundedProblem = BlockOutcome.BoundedProblem(outcomes, hasLrusOrMachines: fleet.Lrus.Count + fleet.Machines.Count > 0),
            Practices = options.ComparePractices ? [withoutAm] : [],
        };
        return new(
            plan with
            {
                LowerBound = plan.AnnualCost - outcomes.Sum(outcome => outcome.Gap),
            },
            Array.ConvertAll(solvedParts, part => part.Solution),
            Array.ConvertAll(solvedLrus, lru => lru.Multipliers),
            Array.ConvertAll(solvedMachines, machine => machine.Solution)
        );
    }
}
