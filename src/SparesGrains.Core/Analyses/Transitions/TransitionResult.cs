namespace SparesGrains.Core.Analyses.Transitions;

/// <summary>When to qualify AM and when to scrap the tooling. Costs are expected totals up to the horizon.</summary>
internal sealed record TransitionResult : IFinding
{
    public required string Sku { get; init; }

    public required string ConventionalSource { get; init; }

    public required string AmSource { get; init; }

    public double CostConventionalOnly => ConventionalOnlyByKind.Total;

    public double CostWithTransition => WithTransitionByKind.Total;

    public double Saving => CostConventionalOnly - CostWithTransition;

    /// <summary>As a share of <see cref="CostConventionalOnly"/>.</summary>
    public double SavingShare => CostConventionalOnly > 0 ? Saving / CostConventionalOnly : 0;

    public required TransitionCost ConventionalOnlyByKind { get; init; }

    public required TransitionCost WithTransitionByKind { get; init; }

    public required TransitionAction ThisYear { get; init; }

    public required IReadOnlyList<TransitionYear> Years { get; init; }

    /// <summary>The most stock that was considered. No order comes near it, or no demand could use more.</summary>
    public required int StockBound { get; init; }

    /// <summary>Inputs that the model leaves out or takes in a way of its own, in sentences.</summary>
    public required IReadOnlyList<string> Notes { get; init; }

    public required string Conclusion { get; init; }
}

/// <param name="OrderFrom">Null where nothing is ordered.</param>
/// <param name="EmergenciesFrom">Where to buy once stock and order have run out.</param>
internal sealed record TransitionAction(bool QualifyAm, bool ScrapTooling, int OrderQuantity, Route? OrderFrom, Route EmergenciesFrom);
