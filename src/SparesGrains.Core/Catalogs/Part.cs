using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Catalogs;

/// <summary>A spare part: an SRU, or a spare that is demanded directly. Null takes the default.</summary>
public sealed record Part
{
    [Column("sku", "The part's id.", Key = true)]
    public required string Sku { get; init; }

    [Column("name", "What people call it.")]
    public string? Name { get; init; }

    [Column("demand_per_year", "Units demanded directly, outside repairs. Default: fitted from history, else 0.", Max = 1e9)]
    public Rate? Demand { get; init; }

    [Column("demand_size", "Mean units a request, geometric. Default: fitted from history, else 1.", Min = 1, Max = 1e5)]
    public double? DemandSize { get; init; }

    [Column(
        "fill_rate_target",
        "Least share of units served from the shelf. Default: the setting where there is direct demand and no group, else none.",
        Max = 1,
        Share = true
    )]
    public double? FillRateTarget { get; init; }

    [Column("backorder_limit", "Most units on backorder, on average.")]
    public double? BackorderLimit { get; init; }

    [Column("backorder_cost_per_day", "Cost of one unit of direct demand waiting.")]
    public Rate? BackorderCost { get; init; }

    [Column("holding_rate", "Yearly cost of stock as a share of its price. Default: the setting.", Max = 5, Share = true)]
    public double? HoldingRate { get; init; }

    [Column("horizon_years", "Remaining service life. Default: the setting.", AboveMin = true, Max = 100)]
    public Duration? Horizon { get; init; }

    [Column("may_stock_printed", "Whether printed units may be kept on the shelf. Default: yes.")]
    public bool? MayStockPrinted { get; init; }

    [Column("on_hand", "Units in stock now. Default: 0.", Max = 1e9)]
    public int? OnHand { get; init; }

    [Column("salvage_rate", "Share of the price recovered from what is left at the horizon. Default: 0.", Max = 1, Share = true)]
    public double? SalvageRate { get; init; }

    [Column("current_option", "How the part is supplied today.")]
    public SupplyOption? CurrentOption { get; init; }

    [Column("current_source", "Today's supplier or machine.")]
    public string? CurrentSource { get; init; }

    [Column("current_reorder_point", "Today's reorder point; -1 is no stock.", Min = -1, Max = 1e9)]
    public int? CurrentReorderPoint { get; init; }

    [Column("current_order_quantity", "Today's order quantity.", Max = 1e9)]
    public int? CurrentOrderQuantity { get; init; }

    [Column("pinned", "Yes keeps the current choice. Default: no.")]
    public bool? Pinned { get; init; }

    [Column(
        "am_qualified",
        "Whether the printed version is qualified, so that its development cost is sunk. Default: yes if the current option is AM."
    )]
    public bool? AmQualified { get; init; }

    [Column("stock_unit", "The unit that the part is counted in, such as EA or m. Files in other units are converted to it.")]
    public string? StockUnit { get; init; }

    [Column("current_max", "Today's Max: at or below the reorder point, order up to this.", Max = 1e9)]
    public int? CurrentMax { get; init; }

    [Column("on_order", "Units ordered and not yet received. Default: those of its open purchase orders.", Max = 1e9)]
    public int? OnOrder { get; init; }

    [Column("reserved", "Units promised to work that has not drawn them yet. Default: 0.", Max = 1e9)]
    public int? Reserved { get; init; }

    [Column("service_group", "The group whose fill rate target it shares. Default: the fleet's, if that is set.")]
    public string? ServiceGroup { get; init; }

    [Column("min_stock", "Least units on hand and on order, whatever the demand. Default: 0.", Max = 1e6)]
    public int? MinStock { get; init; }

    [Column("superseded_by", "The part that replaces it, and takes over its demand, its repairs and its stock.")]
    public string? SupersededBy { get; init; }

    [Column("supersession_ratio", "Units of that part for one of this. Default: 1.", AboveMin = true, Max = 1e4)]
    public double? SupersessionRatio { get; init; }

    [Column("introduced", "The day from which the part was in use. Earlier periods without demand are left out of its history.")]
    public DateOnly? Introduced { get; init; }

    [Column("printable", "Your engineers' word on whether it can be printed. No rules it out as a print candidate.")]
    public bool? Printable { get; init; }

    [Column("material", "What it would be printed in, as the machines and bureaus name it.")]
    public string? Material { get; init; }

    [Column("length_mm", "Length of the box that holds it. 0 is unknown.", Max = 1e6)]
    public double? LengthMm { get; init; }

    [Column("width_mm", "Width of that box.", Max = 1e6)]
    public double? WidthMm { get; init; }

    [Column("height_mm", "Height of that box.", Max = 1e6)]
    public double? HeightMm { get; init; }

    internal bool IsAmQualified => AmQualified ?? CurrentOption?.IsAm() ?? false;
}
