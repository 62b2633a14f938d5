using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Catalogs;

/// <summary>What holds for the whole catalog, and the defaults of its parts and offers.</summary>
public sealed record Settings
{
    [Column("currency", "The currency of all results.")]
    public string? Currency { get; init; }

    [Column("systems", "Aircraft or vehicles in the fleet, for availability.", Min = 1, Max = 1e9)]
    public int? Systems { get; init; }

    [Column("holding_rate", "Yearly cost of stock as a share of its price. Default: 0.2.", Max = 5, Share = true)]
    public double? HoldingRate { get; init; }

    [Column("horizon_years", "Remaining service life. Default: 10 years.", AboveMin = true, Max = 100)]
    public Duration? Horizon { get; init; }

    [Column("order_cost", "Cost of placing one order with a supplier. Default: 0.")]
    public double? OrderCost { get; init; }

    [Column("fill_rate_target", "Target of parts that have direct demand. Default: 0.95.", Max = 1, Share = true)]
    public double? FillRateTarget { get; init; }

    [Column("lead_time_days", "Lead time of the offers in a file that gives none. Default: they are refused.", Max = 36500)]
    public Duration? LeadTime { get; init; }

    [Column("in_stock_lead_time_days", "Lead time of the offers in a file that gives it as 'in stock'. Default: 7.", Max = 36500)]
    public Duration? InStockLeadTime { get; init; }

    [Column(
        "fleet_fill_rate_target",
        "Least share of all direct requests served whole, over the parts in no other group. Default: each part has a target.",
        Max = 1,
        Share = true
    )]
    public double? FleetFillRateTarget { get; init; }

    [Column("fleet_min_fill_rate", "Least fill rate of each part under that target. Default: none.", Max = 1, Share = true)]
    public double? FleetMinFillRate { get; init; }

    [Column("borrow_demand", "Yes gives a grouped part with no recorded demand the rate of parts like it. Default: no.")]
    public bool? BorrowDemand { get; init; }

    [Column("use_measured_lead_times", "Yes plans with the lead times that the received purchase orders show. Default: no.")]
    public bool? UseMeasuredLeadTimes { get; init; }

    [Column("print_lead_time_days", "A bureau's lead time, assumed for parts that have no print quote. Default: 14.", Max = 36500)]
    public Duration? PrintLeadTime { get; init; }

    [Column("print_development_cost", "One-off cost of designing and qualifying a printed part, assumed for the same. Default: 0.")]
    public double? PrintDevelopmentCost { get; init; }

    [Column("print_failure_factor", "How many times as often they would fail once printed. Default: 1.", AboveMin = true, Max = 100)]
    public double? PrintFailureFactor { get; init; }

    [Column("print_order_cost", "Cost of an order with a bureau, assumed for the same. Each unit is an order. Default: order_cost.")]
    public double? PrintOrderCost { get; init; }

    [Column(
        "hold_implausible_changes",
        "Yes makes a server hold an implausible change from the feed until a planner approves it. Default: no."
    )]
    public bool? HoldImplausibleChanges { get; init; }

    internal Duration LeadTimeFromStock => InStockLeadTime ?? Duration.FromDays(7);

    internal double HoldingRateOf(Part part) => part.HoldingRate ?? HoldingRate ?? 0.2;

    internal Duration HorizonOf(Part part) => part.Horizon ?? Horizon ?? Duration.FromYears(10);

    internal double FillRateTargetOf(Part part, bool hasDirectDemand, ServiceGroup? group = null) =>
        !hasDirectDemand ? part.FillRateTarget ?? 0
        : group is null ? part.FillRateTarget ?? FillRateTarget ?? 0.95
        : Math.Max(part.FillRateTarget ?? 0, group.MinFillRate ?? 0);
}
