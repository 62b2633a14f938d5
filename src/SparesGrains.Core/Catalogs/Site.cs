using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Catalogs;

/// <summary>A place that holds stock: a depot, which buys for itself, or a site that a depot supplies.</summary>
public sealed record Site
{
    [Column("site", "The place's name.", Key = true)]
    public required string Id { get; init; }

    [Column("supplied_by", "The depot that supplies it. Empty for a depot.")]
    public string? SuppliedBy { get; init; }

    [Column("transit_days", "Time from that depot's shelf to its own. Needed with a depot.", Max = 3650)]
    public Duration? Transit { get; init; }

    [Column("shipping_cost", "Cost of sending one unit from that depot. Default: 0.")]
    public double? ShippingCost { get; init; }

    [Column("holding_rate", "Yearly cost of stock here, for parts that give none. Default: the setting.", Max = 5, Share = true)]
    public double? HoldingRate { get; init; }

    [Column("service_group", "The group of the parts here that name none.")]
    public string? ServiceGroup { get; init; }

    /// <summary>Itself, if it is one.</summary>
    internal string Depot => SuppliedBy ?? Id;
}
