using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Analyses.Budgets;

/// <summary>What spare LRUs are chosen from.</summary>
/// <param name="MeanWaitDays">Each LRU's wait for parts under the plan, which lengthens its turnaround.</param>
internal sealed record BudgetInputs(IReadOnlyList<Lru> Lrus, Settings Settings, Func<Lru, double> MeanWaitDays)
{
    public IReadOnlyList<LruBase> Bases { get; init; } = [];

    public IReadOnlyList<Site> Sites { get; init; } = [];

    /// <summary>Thins a longer curve to about this many points, evenly in cost.</summary>
    public int MostCurvePoints { get; init; } = int.MaxValue;

    /// <summary>Plans the parts, where repairs need any.</summary>
    public static BudgetInputs Of(Catalog catalog, PlanOptions options, CancellationToken cancellation)
    {
        var fleet = FleetModel.From(catalog, options.Today);
        var blocks = fleet
            .Blocks()
            .Where(block => block.Parts.Count > 0 && block.Lrus.Any(lru => BudgetAnalysis.IsPriced(lru.Lru)))
            .ToList();
        var waits = FleetOptimiser
            .Solve(FleetModel.Joining(blocks), options, cancellation, withOptions: false)
            .Plan.Lrus.ToDictionary(lru => lru.Lru, lru => lru.MeanWaitDays, Ids.Comparer);
        return new(catalog.Lrus, catalog.Settings, lru => waits.GetValueOrDefault(lru.Id))
        {
            Bases = catalog.LruBases,
            Sites = catalog.Sites,
        };
    }
}
