using SparesGrains.Core.Catalogs.Schema;

namespace SparesGrains.Core.Catalogs;

/// <summary>What a print bureau can make. Its prices are offers.</summary>
public sealed record PrintBureau
{
    [Column("bureau", "The bureau's name, as in its offers.", Key = true)]
    public required string Id { get; init; }

    [Column("materials", "The materials that it prints, with ; between them.")]
    public string? Materials { get; init; }

    [Column("max_length_mm", "Length of its build envelope. 0 is unknown.", Max = 1e6)]
    public double? MaxLengthMm { get; init; }

    [Column("max_width_mm", "Width of that envelope.", Max = 1e6)]
    public double? MaxWidthMm { get; init; }

    [Column("max_height_mm", "Height of that envelope.", Max = 1e6)]
    public double? MaxHeightMm { get; init; }
}
