using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Catalogs;

/// <summary>The demand expected for a part in a year to come.</summary>
public sealed record OutlookYear
{
    [Column("sku", "The part.", Key = true)]
    public required string Sku { get; init; }

    [Column("year", "1 is the coming year.", Key = true, Min = 1, Max = 100)]
    public required int Year { get; init; }

    [Column("demand_per_year", "Units demanded in that year.", Max = 1e9)]
    public required Rate Demand { get; init; }
}
