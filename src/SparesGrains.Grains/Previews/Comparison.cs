using SparesGrains.Contracts.Previews;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Lrus;
using SparesGrains.Core.Live.Machines;
using SparesGrains.Core.Live.Parts;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;

namespace SparesGrains.Grains.Previews;

internal static class Comparison
{
    /// <summary>The preview of a fleet with this cost and these unmet targets, in which some nodes change.</summary>
    /// <param name="import">Only an import adds and removes parts.</param>
    public static Preview Of(IReadOnlyList<Shift<Node>> nodes, double annualCost, int unmetTargets, Cause? import, DateTimeOffset now)
    {
        var parts = Of<PartNode, PartNode>(nodes, part => part).ToList();
        var changes = parts
            .Select(part => part is (PartNode before, PartNode after) ? PlanHistory.Between(before, after, now) : null)
            .OfType<PlanChange>()
            .ToList();
        var listed = changes
            .Concat(parts.Where(part => part.Before is null).Select(part => PlanHistory.Added(part.After!, now)))
            .Concat(parts.Where(part => part.After is null).Select(part => PlanHistory.Removed(part.Before!, import!, now)))
            .OrderBy(change => change.Before?.Choice == change.After?.Choice)
            .ThenByDescending(change => Math.Abs((change.After?.AnnualCost ?? 0) - (change.Before?.AnnualCost ?? 0)))
            .ThenBy(change => change.Sku, StringComparer.Ordinal);
        return new()
        {
            AnnualCostBefore = annualCost,
            AnnualCostAfter =
                annualCost + parts.Sum(part => (part.After?.Plan.Plan?.AnnualCost ?? 0) - (part.Before?.Plan.Plan?.AnnualCost ?? 0)),
            UnmetTargetsBefore = unmetTargets,
            UnmetTargetsAfter =
                unmetTargets
                + nodes.Count(node => node.After?.MissesTarget == true)
                - nodes.Count(node => node.Before?.MissesTarget == true),
            DecisionsOpened = parts.Count(part =>
                part.After?.Recommendation is { Dismissed: false } && part.Before?.Recommendation is not { Dismissed: false }
            ),
            PartsChanged = changes.Count,
            PartsAdded = parts.Count(part => part.Before is null),
            PartsRemoved = parts.Count(part => part.After is null),
            Changes = [.. listed.Take(Preview.MaxListed)],
            Lrus = Listed(Of<LruNode, LruPlan>(nodes, lru => lru.Plan), plan => plan.Lru, plan => (plan.OnTimeRate, plan.Target)),
            Machines = Listed(
                Of<MachineNode, MachinePlan>(nodes, one => one.Describe()),
                plan => plan.Machine,
                plan => (plan.Utilisation, plan.MeanWaitHours)
            ),
        };
    }

    /// <param name="edited">The values that planners have set.</param>
    public static EditReview Review(
        IReadOnlyList<Shift<Node>> nodes,
        IEnumerable<RowEdit> edits,
        IEnumerable<KeyValuePair<string, string?>> edited
    )
    {
        static double CostOf(Node? node) => (node as PartNode)?.Plan.Plan?.AnnualCost ?? 0;
        var effects = nodes
            .Where(node => node is { Before: not null, After: not null })
            .ToDictionary(node => node.Before!.Address, node => (double?)(CostOf(node.After) - CostOf(node.Before)));
        return EditReview.Of(edits, edited.ToDictionary(), effects.GetValueOrDefault);
    }

    private static IEnumerable<Shift<T>> Of<TNode, T>(IReadOnlyList<Shift<Node>> nodes, Func<TNode, T> select)
        where TNode : Node
        where T : class =>
        nodes
            .Where(node => (node.After ?? node.Before) is TNode && !ReferenceEquals(node.Before, node.After))
            .Select(node => new Shift<T>(
                node.Before is TNode before ? select(before) : null,
                node.After is TNode after ? select(after) : null
            ));

    private static Shift<T>[] Listed<T>(IEnumerable<Shift<T>> shifts, Func<T, string> id, Func<T, (double, double?)> figures)
        where T : class =>
        [
            .. shifts
                .Where(shift => shift.Before is null || shift.After is null || figures(shift.Before) != figures(shift.After))
                .OrderBy(shift => id((shift.After ?? shift.Before)!), StringComparer.Ordinal)
                .Take(Preview.MaxListed),
        ];
}
