using System.Text.Json.Serialization;
using SparesGrains.Core.Catalogs;

namespace SparesGrains.Core.Planning;

/// <summary>How far a figure can be trusted, from best to worst.</summary>
public enum Method
{
    Exact,
    LowerBound,
    Approximate,
}

/// <summary>Where a part comes from and how it is stocked.</summary>
/// <param name="Source">The supplier, the machine or the depot.</param>
/// <param name="ReorderPoint">Order when the inventory position falls to this. It is -1 for no stock, and for a last-time buy.</param>
/// <param name="OrderQuantity">Units in a batch, or in the final order of a last-time buy.</param>
public sealed record Choice(SupplyOption Option, string Source, int ReorderPoint, int OrderQuantity)
{
    /// <summary>Whether each order instead restores the position to the sum of those two. Only today's Min and Max give such a choice.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool OrdersUpToMax { get; init; }

    /// <summary>Of a part with several stock points, the one that this is for. Null for any other part, and for an unnamed depot.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Site { get; init; }

    /// <summary>The choices at such a part's further stock points, depots first. Null for a part with one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<Choice>? Others { get; init; }

    /// <summary>One for each stock point.</summary>
    internal IReadOnlyList<Choice> All => Others is null ? [this] : [this with { Others = null }, .. Others];

    /// <summary>Those that buy or print: all but the sites that a depot supplies.</summary>
    internal IEnumerable<Choice> Origins => Others is null ? [this] : All.Where(one => one.Option != SupplyOption.FromDepot);

    internal bool IsPrinted => Option.IsAm() || Others?.Any(other => other.Option.IsAm()) == true;

    internal IEnumerable<string> Machines => All.Where(one => one.Option.UsesMachine()).Select(one => one.Source);

    /// <summary>The Min of the nearest min/max rule. With no stock it is 0, like the Max. Null for a last-time buy.</summary>
    internal int? Min => Max is 0 ? 0 : Max - OrderQuantity;

    /// <summary>The highest inventory position.</summary>
    internal int? Max => Option == SupplyOption.LastTimeBuy ? null : ReorderPoint + OrderQuantity;

    public bool Equals(Choice? other) =>
        other is not null
        && (Option, ReorderPoint, OrderQuantity, OrdersUpToMax, Source, Site)
            == (other.Option, other.ReorderPoint, other.OrderQuantity, other.OrdersUpToMax, other.Source, other.Site)
        && (Others is null ? other.Others is null : other.Others is not null && Others.SequenceEqual(other.Others));

    public override int GetHashCode() =>
        HashCode.Combine(Option, Source, ReorderPoint, OrderQuantity, Others?.Sum(one => (long)one.ReorderPoint));

    /// <summary>For a part with several stock points.</summary>
    internal static Choice? Of(IReadOnlyList<Choice> all) => all.Count == 0 ? null : all[0] with { Others = [.. all.Skip(1)] };

    internal Choice? At(string? site) =>
        Ids.Same(Site, site) ? this with { Others = null } : Others?.FirstOrDefault(one => Ids.Same(one.Site, site));

    /// <summary>At every stock point.</summary>
    internal bool SameSource(Choice? other) =>
        Option == other?.Option
        && Ids.Same(Source, other.Source)
        && Others?.Count == other.Others?.Count
        && (Others is null || Others.Zip(other.Others!).All(pair => pair.First.SameSource(pair.Second)));

    internal bool IsPrintedOn(string machine) =>
        (Option.UsesMachine() && Ids.Same(Source, machine)) || Others?.Any(other => other.IsPrintedOn(machine)) == true;
}

/// <summary>The parts of a yearly cost. Shipping from a depot to its sites counts as ordering.</summary>
public readonly record struct CostBreakdown(
    double Purchase,
    double Ordering,
    double Holding,
    double Lateness,
    double Rush,
    double Development
)
{
    public double Total => Purchase + Ordering + Holding + Lateness + Rush + Development;

    /// <summary>What depends on how a source is stocked, and not only on which it is.</summary>
    internal double Stocking => Ordering + Holding + Lateness + Rush;

    internal CostBreakdown Plus(CostBreakdown other) =>
        new(
            Purchase + other.Purchase,
            Ordering + other.Ordering,
            Holding + other.Holding,
            Lateness + other.Lateness,
            Rush + other.Rush,
            Development + other.Development
        );
}

/// <summary>What may become of a final order by the horizon.</summary>
/// <param name="Fallback">What supplies the part after a run-out, if anything can.</param>
public sealed record FinalOrderOutlook(double RunOutProbability, double ExpectedLeftover, Choice? Fallback);

/// <summary>A choice for a part, with the service and the cost that it gives.</summary>
public sealed record OptionPlan
{
    public required Choice Choice { get; init; }

    /// <summary>The share of units served from the shelf.</summary>
    public double FillRate { get; init; }

    /// <summary>The share of its direct demand served from the shelf, as its service group counts it. Null where it counts in none.</summary>
    public double? GroupFillRate { get; init; }

    /// <summary>The share of units served within their wait allowance.</summary>
    public double OnTimeRate { get; init; }

    public double Backorders { get; init; }

    public double AverageOnHand { get; init; }

    /// <summary>The reorder point less the mean demand in a lead time, or 0. Null for a last-time buy.</summary>
    public double? SafetyStock { get; init; }

    public double UnitCost { get; init; }

    /// <summary>The mean time from order to delivery, with any wait in a queue or for a review.</summary>
    public double LeadTimeDays { get; init; }

    public CostBreakdown Cost { get; init; }

    public double AnnualCost => Cost.Total;

    public double LifecycleCost { get; init; }

    public double StockValue => AverageOnHand * UnitCost;

    public Method Method { get; init; }

    /// <summary>Why this choice misses a target or cannot be taken. Null when nothing stands against it.</summary>
    public string? Obstacle { get; init; }

    /// <summary>Set for a last-time buy.</summary>
    public FinalOrderOutlook? FinalOrder { get; init; }
}
