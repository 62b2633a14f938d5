using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Catalogs;

/// <summary>An assembly that is swapped on the system and repaired in the shop.</summary>
public sealed record Lru
{
    [Column("lru", "The LRU's id.", Key = true)]
    public required string Id { get; init; }

    [Column("repairs_per_year", "Repairs of this LRU.", Max = 1e7)]
    public required Rate Repairs { get; init; }

    [Column("name", "What people call it.")]
    public string? Name { get; init; }

    [Column("wait_allowance_days", "How long a repair may wait for its parts. Default: 0.", Max = 36500)]
    public Duration? WaitAllowance { get; init; }

    [Column(
        "on_time_target",
        "Least share of repairs that get all their parts within the allowance. Default: 0.95.",
        Max = 1,
        Share = true
    )]
    public double? OnTimeTarget { get; init; }

    [Column("target_scope", "What the target holds for. Default: all_repairs.")]
    public TargetScope? TargetScope { get; init; }

    [Column("late_cost_per_day", "Cost of one repair waiting beyond the allowance. Default: 0.")]
    public Rate? LateCost { get; init; }

    [Column("price", "Price of a spare LRU, for the budget.")]
    public double? Price { get; init; }

    [Column("turnaround_days", "Time in transport and repair, without the wait for parts, for the budget.", Max = 36500)]
    public Duration? Turnaround { get; init; }

    [Column("per_system", "LRUs installed in one system, for the budget. Default: 1.", Min = 1, Max = 1e6)]
    public int? PerSystem { get; init; }

    [Column("site", "Where its repair shop is. Default: at each part's depot.")]
    public string? Site { get; init; }

    internal double Target => OnTimeTarget ?? 0.95;
}

public enum TargetScope
{
    AllRepairs,
    EachRepairType,
}
