using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Analyses.Uncertainty;

/// <summary>What it costs that the failure rate of one source's parts is not known (Peron 2021).</summary>
internal sealed record UncertaintyResult : IFinding
{
    public required string Sku { get; init; }

    public required SupplyOption Option { get; init; }

    public required string Source { get; init; }

    /// <summary>The standard deviation of the rate, as a share of its mean.</summary>
    public required double FailureSd { get; init; }

    /// <summary>The best stock if the rate were known.</summary>
    public required StockOutcome Known { get; init; }

    /// <summary>The best stock at the uncertain rate.</summary>
    public required StockOutcome Uncertain { get; init; }

    /// <summary>The stock of <see cref="Known"/> at the uncertain rate.</summary>
    public required StockOutcome Ignored { get; init; }

    /// <summary>A year.</summary>
    public double CostOfUncertainty => Uncertain.AnnualCost - Known.AnnualCost;

    /// <summary>A year. It is negative where ignoring it saves stock by missing a target.</summary>
    public double CostOfIgnoring => Ignored.AnnualCost - Uncertain.AnnualCost;

    /// <summary>The same at other standard deviations, from 0 up.</summary>
    public required IReadOnlyList<UncertaintyStep> Steps { get; init; }

    public required string Conclusion { get; init; }
}

/// <param name="Obstacle">The target that it misses, if any.</param>
internal sealed record StockOutcome(
    int ReorderPoint,
    int OrderQuantity,
    double FillRate,
    double OnTimeRate,
    double AnnualCost,
    string? Obstacle
)
{
    public int OrderUpTo => ReorderPoint + OrderQuantity;
}

/// <param name="Winner">The best of all the part's options at this standard deviation.</param>
internal sealed record UncertaintyStep(double FailureSd, StockOutcome Uncertain, StockOutcome Ignored, Choice Winner);
