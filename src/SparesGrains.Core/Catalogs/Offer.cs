using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Catalogs;

/// <summary>A supplier's terms for a part. A row with a break quantity takes its empty cells from the row without one.</summary>
public sealed record Offer
{
    /// <summary>The supplier of an offer that names none.</summary>
    internal const string Unnamed = "supplier";

    /// <summary>The most deviation that counts, as a multiple of the lead time. With more, most orders would take no time and a few years.</summary>
    internal const int WidestSpread = 3;

    [Column("sku", "The part offered.", Key = true)]
    public required string Sku { get; init; }

    [Column("supplier", "Who offers it.", Key = true)]
    public required string Supplier { get; init; }

    [Column("price", "Price of price_per units.")]
    public required double Price { get; init; }

    [Column("lead_time_days", "Time from order to delivery.", Max = 36500)]
    public required Duration LeadTime { get; init; }

    [Column("process", "How it is made. Default: conventional.", Key = true)]
    public Process? Process { get; init; }

    [Column("order_cost", "Cost of placing one order. Default: the setting.")]
    public double? OrderCost { get; init; }

    [Column("moq", "Least order quantity. Default: 1.", Max = 1e8)]
    public int? Moq { get; init; }

    [Column("order_multiple", "Orders are a whole number of these. Default: 1.", Max = 1e8)]
    public int? OrderMultiple { get; init; }

    [Column("break_quantity", "The price holds for orders of this quantity or more.", Key = true, Max = 1e8)]
    public int? BreakQuantity { get; init; }

    [Column("price_per", "Units that the price buys. Default: 1.", AboveMin = true)]
    public double? PricePer { get; init; }

    [Column("currency", "Currency of the row's money. Default: the catalog's.")]
    public string? Currency { get; init; }

    [Column("valid_from", "First day of the quote. It then replaces the supplier's earlier quote.", Key = true)]
    public DateOnly? ValidFrom { get; init; }

    [Column("valid_to", "Last day of the quote.")]
    public DateOnly? ValidTo { get; init; }

    [Column("discontinued", "Yes leaves one final order. Default: no.")]
    public bool? Discontinued { get; init; }

    [Column("development_cost", "One-off cost of designing and qualifying the printed version. Default: 0.")]
    public double? DevelopmentCost { get; init; }

    [Column("development_lead_time_days", "Time that the development takes. Default: 0.", Max = 36500)]
    public Duration? DevelopmentLeadTime { get; init; }

    [Column("rush_price", "Price of a rush order, in the units of price.")]
    public double? RushPrice { get; init; }

    [Column("rush_lead_time_days", "Lead time of a rush order.", Max = 36500)]
    public Duration? RushLeadTime { get; init; }

    [Column("failure_factor", "Scales the demand for parts from this source. Default: 1.", AboveMin = true, Max = 100)]
    public double? FailureFactor { get; init; }

    [Column("failure_sd", "Standard deviation of that rate, as a share of its mean. Default: 0.", Max = 2, Share = true)]
    public double? FailureSd { get; init; }

    [Column("review_days", "Time between reviews. Default: 0, continuous review.", Max = 3650)]
    public Duration? Review { get; init; }

    [Column("price_decline", "How fast the AM price falls (Knofius' cost factor). Default: 0.", Max = 1, Share = true)]
    public double? PriceDecline { get; init; }

    [Column("tooling_cost", "Cost of making the tooling again once it is scrapped. Default: 0.")]
    public double? ToolingCost { get; init; }

    [Column("tooling_lead_time_days", "Time that making the tooling takes. Default: 0.", Max = 36500)]
    public Duration? ToolingLeadTime { get; init; }

    [Column("blocked", "Yes leaves the offer out: it is blocked or deleted. Default: no.")]
    public bool? Blocked { get; init; }

    [Column("included_receipt_days", "Your own receipt time within the lead time. It is added again to a price list's.", Max = 36500)]
    public Duration? IncludedReceiptTime { get; init; }

    [Column("lead_time_sd_days", "Standard deviation of the lead time. Default: 0, always on time.", Max = 36500)]
    public Duration? LeadTimeSd { get; init; }

    /// <summary>The smallest order that the price holds for. It is 1 for a base row.</summary>
    internal int LeastQuantity => Math.Max(1, BreakQuantity ?? 1);

    internal bool IsBreak => BreakQuantity > 1;

    internal bool HasSourceOf(Offer other) => Ids.Same(Supplier, other.Supplier) && (Process ?? default) == (other.Process ?? default);
}

public enum Process
{
    Conventional,
    Am,
}
