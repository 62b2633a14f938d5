using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing;
using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Optimisation.Solver;

/// <summary>For the exact search: a part on one machine, or on none, with every policy there that could belong to the cheapest plan.</summary>
internal sealed class PartPlacement(
    BlockPart part,
    StockPointModel model,
    MachineLoad? load,
    List<(Supply Supply, PolicyRange Range)> sources
)
{
    /// <summary>So many comparisons of two policies take about one unit of the search's work.</summary>
    private const int ComparisonsInUnitOfWork = 16;

    /// <summary>The rounding that <see cref="Goal.Within"/> allows, so no target can ask for less.</summary>
    private const double NeverLate = 1e-12;

    private readonly bool mayMissOwnTarget = part.Selected!.Value.MissesOwnTarget;
    private List<CandidatePolicy>? candidates;
    private (double Limit, List<(FrontierPoint Point, PartService Service)> Items)? listed;

    public MachineLoad? Load => load;

    public double FloorCost => load is null && candidates is not null ? LeastCost : sources.Min(source => source.Supply.FloorCost);

    /// <summary>Infinite when no policy here meets the part's own targets.</summary>
    public double LeastCost => candidates!.Count == 0 ? double.PositiveInfinity : candidates.Min(candidate => candidate.Rank.PricedCost);

    /// <summary>The part's sources off the machines together, and each machine by itself.</summary>
    public static PartPlacement[] AllOf(BlockPart part, StockPointModel model)
    {
        var prices = part.Prices(lateness: null, machine =>
            MachineAccess.In(machine.Machine, machine.Queue) with
            {
                FreeHours = MachineModel.Capacity(machine.Machine),
            }
        );
        var open = model.Open(prices).Where(source => !source.Range.IsEmpty);
        return [.. open.GroupBy(source => source.Supply.Load, (load, sources) => new PartPlacement(part, model, load, [.. sources]))];
    }

    /// <summary>Works out the tables. Off the machines they are the same for every assignment.</summary>
    public void Prepare(ShadowPrices prices)
    {
        if (candidates is null || load is not null)
        {
            var goal = model.Facts.GoalOf(prices);
            candidates =
            [
                .. sources
                    .Select(source => CandidatePolicy.Of(source.Supply, source.Range, goal, prices, Detail.Search))
                    .OfType<CandidatePolicy>()
                    .Where(candidate => mayMissOwnTarget || !candidate.Rank.MissesOwnTarget),
            ];
            listed = null;
        }
    }

    /// <summary>Those that cost at most so much more than the cheapest, cheapest first.</summary>
    public List<(FrontierPoint Point, PartService Service)> Policies(double spare, ref long workLeft)
    {
        var limit = LeastCost + spare;
        if (listed is not { } known || known.Limit < limit)
        {
            var items = new List<FrontierPoint>();
            foreach (var candidate in candidates!.Where(candidate => candidate.Rank.PricedCost <= limit))
            {
                items.AddRange(
                    model.Needs.Length == 0
                        ? [model.PointOf(candidate.Table, candidate.Policy)]
                        : Undominated(Affordable(candidate, limit, ref workLeft), ref workLeft)
                );
            }

            listed = (limit, [.. items.OrderBy(item => item.Cost).Select(item => (item, model.ServiceOf(item)))]);
        }

        return listed.Value.Items;
    }

    private List<FrontierPoint> Affordable(CandidatePolicy candidate, double limit, ref long workLeft)
    {
        var (table, range, goal, _, _) = candidate;
        bool IsTooMuch(Policy policy) =>
            table.Supply.FloorCost + (table.HoldingCost * table.Positions.OnHand(table.WindowOf(policy))) > limit;
        var items = new List<FrontierPoint>();
        foreach (var first in table.Policies(range))
        {
            for (
                var policy = first;
                !IsTooMuch(policy) && (workLeft -= Tuning.WorkOfPolicy) > 0;
                policy = policy with { Quantity = policy.Quantity + range.Step }
            )
            {
                if (
                    goal.IsMetBy(table.Positions, table.WindowOf(policy))
                    && model.PointOf(table, policy) is var item
                    && item.Cost <= limit
                    && CouldMeetTargets(item)
                )
                {
                    items.Add(item);
                }

                if (table.Supply.Option != SupplyOption.Conventional || policy.Quantity + range.Step > range.MostQuantity)
                {
                    break;
                }
            }
        }

        return items;
    }

    /// <summary>A target is missed by at least what any one of its parts takes of it.</summary>
    private bool CouldMeetTargets(FrontierPoint item) =>
        part.Variable.Coefficients.TrueForAll(one => Goal.Within(one.UseOf(item.Late), one.Constraint.Allowed));

    /// <summary>Of one source's policies, one is never needed if a cheaper one has a higher position, or is all but never late.</summary>
    private List<FrontierPoint> Undominated(List<FrontierPoint> items, ref long workLeft)
    {
        // Positions matter only to the joint evaluation of a repair's parts.
        var (kept, hasRepairs) = (new List<FrontierPoint>(), model.Facts.Demand.Needs.Length > 0);
        foreach (var item in items.OrderBy(item => item.Cost))
        {
            var (point, level) = (item.Policy.ReorderPoint, item.Policy.ReorderPoint + item.Policy.Quantity);
            if (
                !kept.Exists(other =>
                    (!hasRepairs || (other.Policy.ReorderPoint >= point && other.Policy.ReorderPoint + other.Policy.Quantity >= level))
                    && FrontierPoint.IsAsPunctual(other.Late, item.Late)
                )
            )
            {
                kept.Add(item);
            }

            if ((workLeft -= 1 + (kept.Count / ComparisonsInUnitOfWork)) <= 0 || Array.TrueForAll(item.Late, late => late < NeverLate))
            {
                break;
            }
        }

        return kept;
    }
}
