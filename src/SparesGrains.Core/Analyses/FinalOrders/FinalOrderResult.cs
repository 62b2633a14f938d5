using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Analyses.FinalOrders;

/// <summary>The final order for a discontinued part, beside the ways to do without one.</summary>
internal sealed record FinalOrderResult : IFinding
{
    public required string Sku { get; init; }

    public required string Supplier { get; init; }

    public required double HorizonYears { get; init; }

    public required int OnHand { get; init; }

    /// <summary>Units up to the horizon, at the failure rate of the supplier's parts.</summary>
    public required double ExpectedDemand { get; init; }

    /// <summary>What the plan chooses, which need not be the final order.</summary>
    public required Choice Decision { get; init; }

    /// <summary>The best final order.</summary>
    public required FinalOrderSize Order { get; init; }

    /// <summary>What supplies the part after a run-out, if anything can.</summary>
    public required Choice? Fallback { get; init; }

    /// <summary>The best order among smaller and larger ones, by quantity.</summary>
    public required IReadOnlyList<FinalOrderSize> Sizes { get; init; }

    /// <summary>The other options, each at its best policy from today on.</summary>
    public required IReadOnlyList<OptionPlan> Alternatives { get; init; }

    /// <summary>What was assumed, in sentences.</summary>
    public required IReadOnlyList<string> Notes { get; init; }

    public required string Conclusion { get; init; }
}

/// <param name="Outlay">The price of the units ordered.</param>
/// <param name="RunOutProbability">The chance that stock and order together do not last until the horizon.</param>
/// <param name="Obstacle">The target that it misses, if any.</param>
internal sealed record FinalOrderSize(
    int Quantity,
    double Outlay,
    double RunOutProbability,
    double ExpectedLeftover,
    double FillRate,
    double LifecycleCost,
    string? Obstacle
);
