using SparesGrains.Core.Catalogs.Schema;

namespace SparesGrains.Core.Catalogs;

/// <summary>What a foreign currency is worth.</summary>
public sealed record ExchangeRate
{
    [Column("currency", "The foreign currency.", Key = true)]
    public required string Currency { get; init; }

    [Column("rate", "Catalog currency for one unit of it.", AboveMin = true)]
    public required double Rate { get; init; }
}
