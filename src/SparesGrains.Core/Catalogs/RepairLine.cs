using SparesGrains.Core.Catalogs.Schema;

namespace SparesGrains.Core.Catalogs;

/// <summary>A part that one type of repair needs.</summary>
public sealed record RepairLine
{
    [Column("lru", "The LRU repaired.", Key = true)]
    public required string Lru { get; init; }

    [Column("sku", "The part needed.", Key = true)]
    public required string Sku { get; init; }

    [Column("repair_type", "The type of repair. Default: one unnamed type.", Key = true)]
    public string? RepairType { get; init; }

    [Column("share", "The type's share of the LRU's repairs. Default: 1.", Max = 1, Share = true)]
    public double? Share { get; init; }

    [Column("probability", "Chance that a repair of this type needs the part. Default: 1.", Max = 1, Share = true)]
    public double? Probability { get; init; }

    [Column("quantity", "Units that it then needs. Default: 1.", Min = 1, Max = 1e5)]
    public int? Quantity { get; init; }
}
