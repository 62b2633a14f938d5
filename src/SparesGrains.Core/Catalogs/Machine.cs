using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Catalogs;

/// <summary>An own AM machine. Its time counts in operating hours, spread evenly over the year.</summary>
public sealed record Machine
{
    internal const double DefaultPlannedLoad = 0.9;

    [Column("machine", "The machine's id.", Key = true)]
    public required string Id { get; init; }

    [Column("hours_per_year", "Operating hours.", AboveMin = true, Max = 8784)]
    public required Rate OperatingHours { get; init; }

    [Column("purchase_price", "What the machine cost. Default: 0.")]
    public double? PurchasePrice { get; init; }

    [Column("life_years", "Time over which it is written off. Needed with a purchase price.", AboveMin = true, Max = 100)]
    public Duration? Life { get; init; }

    [Column("maintenance_per_year", "Maintenance cost. Default: 0.")]
    public Rate? Maintenance { get; init; }

    [Column("labour_per_year", "Labour cost. Default: 0.")]
    public Rate? Labour { get; init; }

    [Column("planned_utilisation", "Load that the hourly rate is spread over. Default: 0.9.", AboveMin = true, Max = 1, Share = true)]
    public double? PlannedUtilisation { get; init; }

    [Column(
        "max_utilisation",
        "Highest load that a plan may cause, without overflow. Default: 0.95.",
        AboveMin = true,
        Max = 1,
        Share = true
    )]
    public double? MaxUtilisation { get; init; }

    [Column("background_utilisation", "Load from work outside the catalog. Default: 0.", Max = 5, Share = true)]
    public double? BackgroundUtilisation { get; init; }

    [Column("background_job_hours", "Length of a background job. Needed with a background load.", AboveMin = true, Max = 8760)]
    public Duration? BackgroundJob { get; init; }

    [Column("bed_area_cm2", "Area of the build bed, for the waste term.")]
    public double? BedAreaCm2 { get; init; }

    [Column("overflow", "Yes sends jobs that find the queue full to a bureau. Default: no.")]
    public bool? Overflow { get; init; }

    [Column(
        "queue_limit",
        "Jobs at the machine from which new ones overflow. Default: bureau lead time over mean build time.",
        Min = 1,
        Max = 2000
    )]
    public int? QueueLimit { get; init; }

    [Column("materials", "The materials that it prints, with ; between them.")]
    public string? Materials { get; init; }

    [Column("max_length_mm", "Length of its build envelope. 0 is unknown.", Max = 1e6)]
    public double? MaxLengthMm { get; init; }

    [Column("max_width_mm", "Width of that envelope.", Max = 1e6)]
    public double? MaxWidthMm { get; init; }

    [Column("max_height_mm", "Height of that envelope.", Max = 1e6)]
    public double? MaxHeightMm { get; init; }

    [Column("site", "The depot or site that it supplies. Default: each part's depot.")]
    public string? Site { get; init; }

    internal double PlannedLoad => PlannedUtilisation ?? DefaultPlannedLoad;
}
