using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Analyses.Candidates;

/// <summary>What a print quote would be worth for a part that has none.</summary>
internal sealed record PrintCandidate
{
    public required string Sku { get; init; }

    public string? Name { get; init; }

    /// <summary>The highest unit price at which a bureau would beat the plan. Null where none would, or any: the reason says which.</summary>
    public double? TargetPrice { get; init; }

    /// <summary>Of one unit under current practice, or else under the plan. Null where the part has no source.</summary>
    public double? PriceToday { get; init; }

    public double? PriceRatio => PriceToday > 0 ? TargetPrice / PriceToday : null;

    /// <summary>A year against the plan, if a printed unit cost today's price. Null where a bureau could not be used.</summary>
    public double? Saving { get; init; }

    /// <summary>By how much the value of the part's own stock would then fall.</summary>
    public double? StockReleased { get; init; }

    public double DemandPerYear { get; init; }

    /// <summary>Whether it has no source, or none that meets its targets as a bureau would, so that any price wins.</summary>
    public bool NeedsSource { get; init; }

    public required string Reason { get; init; }

    public Feasibility Feasibility { get; init; }

    /// <summary>What was checked, what rules it out, or what the catalog lacks.</summary>
    public string FeasibilityNote { get; init; } = "";

    /// <summary>Approximate where other parts share its repairs or its group, and beside a final order.</summary>
    public Method Method { get; init; }

    internal bool IsWorthAsking => Feasibility != Feasibility.RuledOut && (NeedsSource || Saving >= 0.005);
}

/// <summary>What the catalog says of whether a part can be printed. It is no engineering approval.</summary>
internal enum Feasibility
{
    NotChecked,
    Passed,
    RuledOut,
}
