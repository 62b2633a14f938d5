using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Optimisation.ServiceLevels;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Optimisation.Solver;

/// <param name="Better">The best plan found, if it beats the block's.</param>
/// <param name="LeastCost">Set if the search was complete: no plan that meets the targets costs less.</param>
internal sealed record ExactResult(Choice[]? Better, double? LeastCost)
{
    public static ExactResult NotTried { get; } = new(null, null);
}

/// <summary>
/// Proves a small block's plan the cheapest, or finds the one that is. It tries every assignment of the parts to machines, and for
/// each one searches their policies by depth-first branch and bound on the exact evaluation.
/// </summary>
internal sealed class ExactSearch
{
    /// <summary>A plan must be cheaper by more than rounding to count as better.</summary>
    private const double Cheaper = 1 - 1e-12;

    private readonly Block block;
    private readonly StockPointModel[] models;
    private readonly Dictionary<string, PartService> services = new(Ids.Comparer);
    private readonly FrontierPoint[] picks;
    private FrontierPoint[]? best;
    private double costToBeat;
    private long workLeft;

    private ExactSearch(Block block, StockPointModel[] models, long work, double costToBeat) =>
        (this.block, this.models, workLeft, this.costToBeat, picks) = (block, models, work, costToBeat, new FrontierPoint[models.Length]);

    /// <summary>Starts from the block's present plan, which must be evaluated, and leaves that as it is.</summary>
    /// <param name="parts">In the order of the block's parts.</param>
    public static ExactResult Run(Block block, PartModel[] parts, long work, CancellationToken cancellation)
    {
        // The policies of a part with several stock points are too many to list.
        StockPointModel[] models = [.. parts.OfType<StockPointModel>()];

        // A missed target may be within reach with other parts on the machines. Without machines it is not.
        var misses = Array.Exists(block.Constraints, constraint => !constraint.IsMet);
        var lacksRoom =
            Array.Exists(block.Parts, part => part.Selected is null)
            || Array.Exists(block.Machines, machine => machine.TurnedAway.Count > 0);
        if (
            models.Length < parts.Length
            || models.Length > Tuning.MostPartsForExactSearch
            || lacksRoom
            || (misses && block.Machines.Length == 0)
        )
        {
            return ExactResult.NotTried;
        }

        var placements = block.Parts.Zip(models, PartPlacement.AllOf).ToArray();
        if (placements.Aggregate(1.0, (count, some) => count * some.Length) > Tuning.MostAssignmentsForExactSearch)
        {
            return ExactResult.NotTried;
        }

        var search = new ExactSearch(block, models, work, block.Cost * (misses ? Tuning.WorthOfTargets : Cheaper));
        foreach (var assignment in Combinations(placements))
        {
            cancellation.ThrowIfCancellationRequested();
            search.Search(assignment);
        }

        var isComplete = search.workLeft > 0 && (!misses || search.best is not null);
        return new(
            search.best?.Select(point => point.Choice).ToArray(),
            isComplete ? search.best?.Sum(point => point.Cost) ?? block.Cost : null
        );
    }

    private static IEnumerable<PartPlacement[]> Combinations(PartPlacement[][] placements) =>
        placements.Length == 0
            ?
            [
                [],
            ]
            : Combinations(placements[..^1]).SelectMany(_ => placements[^1], (others, last) => (PartPlacement[])[.. others, last]);

    private static PartService NeverLate(StockPointModel part) =>
        new(part.Sku, Method.Exact, [.. part.Facts.Demand.Needs.Select(need => new NeedService(need.Need, 0, 0, 0, 0))], null, null);

    private void Search(PartPlacement[] assignment)
    {
        if (workLeft <= 0 || assignment.Sum(placement => placement.FloorCost) >= costToBeat || QueuesOf(assignment) is not { } queues)
        {
            return;
        }

        Array.ForEach(assignment, placement => placement.Prepare(new([], queues)));
        var spare = costToBeat - assignment.Sum(placement => placement.LeastCost);
        if (spare <= 0)
        {
            return;
        }

        // The longest list goes last, where the first policy that fits ends the loop.
        var lists = assignment
            .Select((placement, index) => new PolicyList(index, placement.Policies(spare, ref workLeft), GroupOf(index)))
            .OrderBy(list => list.Policies.Count)
            .ToArray();
        if (lists[0].Policies.Count > 0)
        {
            Array.ForEach(models, part => services[part.Sku] = NeverLate(part));
            var allowed = block.ServiceLevels.OfGroups.Sum(group => group.Multiplier * group.Allowed);
            Branch(lists, 0, lists.Sum(list => list.Policies[0].Point.Cost), lists.Sum(list => list.LeastPriced) - allowed);
        }
    }

    /// <summary>Null if a machine has too few hours.</summary>
    private List<MachineAccess>? QueuesOf(PartPlacement[] assignment)
    {
        var queues = new List<MachineAccess>();
        foreach (
            var loads in assignment.Select(placement => placement.Load).OfType<MachineLoad>().GroupBy(load => load.Machine, Ids.Comparer)
        )
        {
            var machine = block.Machines.First(one => Ids.Same(one.Id, loads.Key)).Machine;
            if (!MachineModel.Fits(loads.Sum(load => load.HoursPerYear), MachineModel.Capacity(machine)))
            {
                return null;
            }

            queues.Add(MachineAccess.In(machine, MachineQueue.For(machine, loads)));
            workLeft -= Tuning.WorkOfQueue;
        }

        return queues;
    }

    /// <param name="cost">Of the picks so far, and the cheapest policies of the rest.</param>
    /// <param name="bound">The same at the groups' multipliers, less what their allowances are worth: a Lagrangian bound.</param>
    private void Branch(PolicyList[] lists, int depth, double cost, double bound)
    {
        if (depth == lists.Length)
        {
            (best, costToBeat) = ([.. picks], cost * Cheaper);
            return;
        }

        var list = lists[depth];
        var (index, policies, group) = list;
        var usedByOthers = group is null
            ? 0
            : lists
                .Take(depth)
                .Where(other => other.Group?.Constraint == group.Constraint)
                .Sum(other => other.Group!.UseOf(picks[other.Part].Late));
        foreach (var (point, service) in policies)
        {
            var (total, itsBound) = (cost + point.Cost - policies[0].Point.Cost, bound + list.Priced(point) - list.LeastPriced);
            if (total >= costToBeat || workLeft <= 0)
            {
                break;
            }

            (picks[index], services[service.Sku]) = (point, service);
            workLeft -= group is null ? 0 : 1;
            if (
                (group is null || (itsBound < costToBeat && group.Constraint.Allows(usedByOthers + group.UseOf(point.Late))))
                && block
                    .Parts[index]
                    .Variable.Coefficients.TrueForAll(one => one.Constraint is not RepairConstraint repairs || CanBeMet(repairs))
            )
            {
                Branch(lists, depth + 1, total, itsBound);
            }
        }

        services[models[index].Sku] = NeverLate(models[index]);
    }

    private ConstraintCoefficient? GroupOf(int part) =>
        block.Parts[part].Variable.Coefficients.Find(one => one.Constraint is GroupConstraint);

    /// <summary>Whether the target is met while the parts that have no pick yet are never late.</summary>
    private bool CanBeMet(RepairConstraint constraint)
    {
        workLeft -= constraint.Coefficients.Count;
        if (constraint.Allows(constraint.Target.Late(services.GetValueOrDefault, Effort.Product)))
        {
            return true;
        }

        workLeft -= Tuning.WorkOfEvaluation;
        return constraint.Allows(constraint.Target.Late(services.GetValueOrDefault));
    }

    /// <param name="Group">The part's place in its service group.</param>
    private sealed record PolicyList(int Part, List<(FrontierPoint Point, PartService Service)> Policies, ConstraintCoefficient? Group)
    {
        private double? leastPriced;

        public double LeastPriced => leastPriced ??= Policies.Min(policy => Priced(policy.Point));

        public double Priced(FrontierPoint point) => point.Cost + (Group?.Constraint.Multiplier * Group?.UseOf(point.Late) ?? 0);
    }
}
