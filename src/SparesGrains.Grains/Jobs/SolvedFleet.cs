using SparesGrains.Contracts.Jobs;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Batch;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Optimisation;

namespace SparesGrains.Grains.Jobs;

/// <summary>What a job knows of the fleet that it has solved. The nodes themselves are in its shares.</summary>
/// <param name="Listed">All that the fleet view lists, with any node that an earlier attempt removed before it could say so.</param>
/// <param name="Revisions">Of the nodes' inputs, as the job read them.</param>
internal sealed record SolvedFleet(IReadOnlyList<Address> Listed, IReadOnlyDictionary<Address, int> Revisions, double AnnualCostBefore)
{
    /// <summary>Why it could not be solved.</summary>
    public IReadOnlyList<string> Problems { get; init; } = [];

    /// <summary>Only what belongs to no part, LRU or machine.</summary>
    public Catalog Common { get; init; } = new();

    public HistoryEffect History { get; init; } = HistoryEffect.None;

    /// <inheritdoc cref="FleetJob.HeldWith"/>
    public IReadOnlyDictionary<Address, Address> HeldWith { get; init; } = new Dictionary<Address, Address>();

    public JobTotals Totals { get; init; } = new();

    public JobResult Result(EditReview review) =>
        new(Totals.Parts, Totals.Changed, AnnualCostBefore, Totals.AnnualCost, Totals.UnmetTargets)
        {
            LowerBound = Totals.AnnualCost - Totals.Outcomes.Sum(block => block.Gap),
            ControllableCost = Math.Max(0, Totals.AnnualCost - Totals.LeastPurchaseCost),
            BoundedProblem = BlockOutcome.BoundedProblem(
                Totals.Outcomes,
                HeldWith.Keys.Any(node => node.Kind is NodeKind.Lru or NodeKind.Machine)
            ),
            Notes = [.. review.Notes, .. History.Notes],
        };
}
