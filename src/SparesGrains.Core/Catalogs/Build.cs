using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Catalogs;

/// <summary>How an own machine prints a part.</summary>
public sealed record Build
{
    [Column("sku", "The part printed.", Key = true)]
    public required string Sku { get; init; }

    [Column("machine", "The machine that can print it.", Key = true)]
    public required string Machine { get; init; }

    [Column("build_hours", "Machine time for one unit.", Max = 8760)]
    public required Duration BuildTime { get; init; }

    [Column("volume_cm3", "Volume of the part. Default: 0.")]
    public double? VolumeCm3 { get; init; }

    [Column("height_mm", "Height of the build, for the waste term.")]
    public double? HeightMm { get; init; }

    [Column("material_price_per_cm3", "Material price. Default: 0.")]
    public double? MaterialPricePerCm3 { get; init; }

    [Column("waste_factor", "Share of the unused powder in the bed that is lost. Default: 0.", Max = 1, Share = true)]
    public double? WasteFactor { get; init; }

    [Column("development_cost", "One-off cost of designing and qualifying the printed version. Default: 0.")]
    public double? DevelopmentCost { get; init; }

    [Column("failure_factor", "Scales the demand for parts from this machine. Default: 1.", AboveMin = true, Max = 100)]
    public double? FailureFactor { get; init; }

    [Column("failure_sd", "Standard deviation of that rate, as a share of its mean. Default: 0.", Max = 2, Share = true)]
    public double? FailureSd { get; init; }
}
