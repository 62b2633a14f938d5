using SparesGrains.Core.Catalogs.Schema;

namespace SparesGrains.Core.Catalogs;

/// <summary>A line of a purchase order. Until it is received its units are on order.</summary>
public sealed record PurchaseOrder
{
    [Column("sku", "The part.", Key = true)]
    public required string Sku { get; init; }

    [Column("supplier", "Who delivers it.", Key = true)]
    public string? Supplier { get; init; }

    [Column("quantity", "Units still to come, or those that came.", Max = 1e9)]
    public required int Quantity { get; init; }

    [Column("ordered", "The day of the order.", Key = true)]
    public DateOnly? Ordered { get; init; }

    [Column("due", "The day for which it is promised.", Key = true)]
    public DateOnly? Due { get; init; }

    [Column("received", "The day that it came. Empty while it is open.")]
    public DateOnly? Received { get; init; }

    [Column("order", "Its number, which tells like orders apart.", Key = true)]
    public string? Order { get; init; }

    [Column("site", "Where it goes. Default: the part's depot.", Key = true)]
    public string? Site { get; init; }

    internal bool IsOpen => Received is null && Quantity > 0;
}
