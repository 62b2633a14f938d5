using SparesGrains.Core.Catalogs.Schema;

namespace SparesGrains.Core.Catalogs;

/// <summary>An issue of a part, as an event reports it.</summary>
internal sealed record RecordedDemand
{
    [Column("sku", "The part.", Key = true)]
    public required string Sku { get; init; }

    [Column("date", "The day of the issue.", Key = true)]
    public required DateOnly Date { get; init; }

    [Column("quantity", "Units issued. A return is negative.", Min = -1e9, Max = 1e9)]
    public required double Quantity { get; init; }

    [Column("site", "Where it was issued. Default: at the part's depot.", Key = true)]
    public string? Site { get; init; }
}
