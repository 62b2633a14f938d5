using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Catalogs;

/// <summary>A part at one site: the columns of a part that belong to a place.</summary>
public sealed record StockPoint
{
    [Column("sku", "The part.", Key = true)]
    public required string Sku { get; init; }

    [Column("site", "The depot or site.", Key = true)]
    public required string Site { get; init; }

    [Column("demand_per_year", "Units demanded here, outside repairs. Default: fitted from its history, else 0.", Max = 1e9)]
    public Rate? Demand { get; init; }

    [Column("demand_size", "Mean units a request. Default: the part's.", Min = 1, Max = 1e5)]
    public double? DemandSize { get; init; }

    [Column("fill_rate_target", "Least share of units served from this shelf. Default: the part's.", Max = 1, Share = true)]
    public double? FillRateTarget { get; init; }

    [Column("backorder_limit", "Most units on backorder here, on average. Default: the part's.")]
    public double? BackorderLimit { get; init; }

    [Column("backorder_cost_per_day", "Cost of one unit of direct demand waiting here. Default: the part's.")]
    public Rate? BackorderCost { get; init; }

    [Column("service_group", "The group whose fill rate target it shares. Default: the part's, else the site's.")]
    public string? ServiceGroup { get; init; }

    [Column("min_stock", "Least units on hand and on order here. Default: 0.", Max = 1e6)]
    public int? MinStock { get; init; }

    [Column("on_hand", "Units in stock here now.", Max = 1e9)]
    public int? OnHand { get; init; }

    [Column("on_order", "Units ordered for here, from a supplier or the depot, and not yet received.", Max = 1e9)]
    public int? OnOrder { get; init; }

    [Column("reserved", "Units promised to work here. At a depot, also those that it owes its sites. Default: 0.", Max = 1e9)]
    public int? Reserved { get; init; }

    [Column("current_option", "How it is supplied today. Default: from its depot, or at a depot as the part says.")]
    public SupplyOption? CurrentOption { get; init; }

    [Column("current_source", "Today's supplier, machine or depot.")]
    public string? CurrentSource { get; init; }

    [Column("current_reorder_point", "Today's reorder point; -1 is no stock.", Min = -1, Max = 1e9)]
    public int? CurrentReorderPoint { get; init; }

    [Column("current_order_quantity", "Today's order quantity.", Max = 1e9)]
    public int? CurrentOrderQuantity { get; init; }

    [Column("current_max", "Today's Max.", Max = 1e9)]
    public int? CurrentMax { get; init; }

    [Column("pinned", "Yes keeps today's choice here. Default: as the part says.")]
    public bool? Pinned { get; init; }

    /// <summary>The columns that hold for one place only. In a part's own row they are those of its home.</summary>
    internal static IReadOnlyList<string> Amounts { get; } =
    ["demand_per_year", "on_hand", "on_order", "reserved", "min_stock", "current_reorder_point", "current_order_quantity", "current_max"];
}
