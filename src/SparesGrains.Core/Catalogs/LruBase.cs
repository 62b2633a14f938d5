using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Catalogs;

/// <summary>A site where an LRU is swapped. What it does not repair itself goes to the LRU's shop.</summary>
public sealed record LruBase
{
    [Column("lru", "The LRU.", Key = true)]
    public required string Lru { get; init; }

    [Column("site", "The base. Its transit time is that of a repaired LRU from the shop.", Key = true)]
    public required string Site { get; init; }

    [Column("removals_per_year", "LRUs that fail here.", Max = 1e7)]
    public required Rate Removals { get; init; }

    [Column("base_repair_share", "Share of them that the base repairs itself. Default: 0.", Max = 1, Share = true)]
    public double? RepairShare { get; init; }

    [Column("base_turnaround_days", "Time that such a repair takes. Needed with a share.", Max = 36500)]
    public Duration? Turnaround { get; init; }

    /// <summary>A year.</summary>
    internal double SentToShop => Removals.PerYear * (1 - (RepairShare ?? 0));
}
