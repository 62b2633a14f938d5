using System.Text.Json.Serialization;

namespace SparesGrains.Core.Analyses.Budgets;

/// <summary>The spare LRUs to hold.</summary>
internal sealed record BudgetResult : IFinding
{
    /// <summary>Spare units of each LRU.</summary>
    public required IReadOnlyDictionary<string, int> Stock { get; init; }

    public required double Cost { get; init; }

    /// <summary>Positions in the fleet that wait for an LRU, on average.</summary>
    public required double Backorders { get; init; }

    /// <summary>The share of systems that lack no LRU. Null without the <c>systems</c> setting.</summary>
    public required double? Availability { get; init; }

    /// <summary>
    /// The share of the backorders (for a budget) or of the cost (for an availability) that a better choice could save, at most.
    /// It is 0 where this choice is proven best.
    /// </summary>
    public required double Gap { get; init; }

    public required IReadOnlyList<LruSpares> Lrus { get; init; }

    /// <summary>Marginal analysis from no spares on. Each point is the best that its own cost can buy.</summary>
    public required IReadOnlyList<CurvePoint> Curve { get; init; }

    /// <summary>LRUs that are in no figure, because they have no price or no turnaround.</summary>
    public required IReadOnlyList<string> LeftOut { get; init; }

    public string Conclusion { get; init; } = "";
}

/// <param name="TurnaroundDays">Transport and repair, plus <paramref name="WaitForPartsDays"/>.</param>
internal sealed record LruSpares(
    string Lru,
    string? Name,
    int Stock,
    double Price,
    double Cost,
    double Backorders,
    double TurnaroundDays,
    double WaitForPartsDays
)
{
    /// <summary>Where they are kept: at its shop, and then at each base. Null for an LRU without bases.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<PlacedSpares>? Sites { get; init; }
}

/// <param name="Site">Null for a shop that names none.</param>
/// <param name="Backorders">Of the LRUs that are swapped there.</param>
internal sealed record PlacedSpares(string? Site, int Stock, double Backorders);

/// <param name="Lru">The LRU whose spare was added last. Null at the start of the curve.</param>
internal sealed record CurvePoint(double Cost, double Backorders, double? Availability, string? Lru);
