using System.Text.Json.Serialization;

namespace SparesGrains.Core.Planning;

/// <summary>The decision for one part, or for one of its <see cref="Sites"/>.</summary>
public sealed record PartPlan
{
    public required string Sku { get; init; }

    public string? Name { get; init; }

    /// <summary>Where it is stocked. Null for an unnamed depot, and for a part that has <see cref="Sites"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Site { get; init; }

    /// <summary>The depot of that site. Null for a depot.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? SuppliedBy { get; init; }

    /// <summary>Its stock points, depots first, if it has several. Its own figures are then their sums, and its rates their means by demand.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<PartPlan>? Sites { get; init; }

    /// <summary>Direct demand and repairs together, before any failure factor.</summary>
    public double DemandPerYear { get; init; }

    /// <summary>The service group in force for it.</summary>
    public string? ServiceGroup { get; init; }

    /// <summary>The direct requests or units a year with which it counts in that group's fill rate.</summary>
    public double GroupWeight { get; init; }

    /// <summary>A year's demand at the lowest unit cost on offer, which no plan avoids. It is 0 for a part with no plan.</summary>
    public double LeastPurchaseCost { get; init; }

    /// <summary>Null when nothing can supply the part.</summary>
    public OptionPlan? Plan { get; init; }

    /// <summary>Each option and source at its best policy with the rest of the plan held, the chosen one first.</summary>
    public IReadOnlyList<OptionPlan> Options { get; init; } = [];

    /// <summary>Current practice, where the catalog states it and it is still on offer.</summary>
    public OptionPlan? Current { get; init; }

    /// <summary>Whether the catalog states today's stock levels. If not, <see cref="Current"/> has the best ones for today's source.</summary>
    public bool StatesLevels { get; init; }

    /// <summary>Why those levels miss a target of the part's own.</summary>
    public string? ProblemToday { get; init; }

    public bool Pinned { get; init; }

    public PlanStatus Status { get; init; }

    /// <summary>Null where the catalog states no stock on hand.</summary>
    public StockReport? Stock { get; init; }

    /// <summary>Null where the plan is current practice, or nothing is known of today.</summary>
    public Changeover? Changeover { get; init; }

    /// <summary>Why the part has no plan or misses a target of its own. Null when it meets them.</summary>
    public string? Problem { get; init; }

    /// <summary>Yearly, against current practice. It is negative where better service costs money.</summary>
    public double? Saving => Current?.AnnualCost - Plan?.AnnualCost;

    internal IReadOnlyList<PartPlan> StockPoints => Sites ?? [this];
}

/// <summary>How a part's plan stands to current practice.</summary>
public enum PlanStatus
{
    /// <summary>The catalog states none, or the part has no plan.</summary>
    Planned,

    /// <summary>The plan is current practice.</summary>
    Current,
    Recommended,

    /// <summary>On a server: a planner has made it current practice.</summary>
    Accepted,

    /// <summary>On a server: a planner has turned it down.</summary>
    Dismissed,
    Pinned,
}

/// <summary>What it takes to get from today to the plan.</summary>
/// <param name="StockToBuy">The value by which the plan's mean inventory position is above today's.</param>
/// <param name="Development">Of the printed version, paid once.</param>
public sealed record Changeover(double StockToBuy, double Development)
{
    public double Investment => StockToBuy + Development;

    /// <summary>Until the present stock has run down. Null where nothing is saved within the horizon.</summary>
    public double? SavingStartsInYears { get; init; }

    /// <summary>From then until the investment is earned back.</summary>
    public double? PaybackYears { get; init; }
}
