using SparesGrains.Core.Catalogs.Schema;

namespace SparesGrains.Files.History;

/// <summary>A row of a history that has a row a period.</summary>
internal sealed record HistoryLine
{
    [Column("sku", "The part.", Key = true)]
    public required string Sku { get; init; }

    [Column("date", "The day, week, month or year of the demand.", Key = true)]
    public required DateOnly Date { get; init; }

    [Column("quantity", "Units demanded. Returns are negative.", Min = -1e9, Max = 1e9)]
    public required double Quantity { get; init; }

    [Column("period_length", "If given, the part's history runs from its own first row to its own last. Default: found from the dates.")]
    public PeriodLength? PeriodLength { get; init; }

    [Column("site", "Where the demand arose. Default: at the part's depot.", Key = true)]
    public string? Site { get; init; }
}

internal enum PeriodLength
{
    Day,
    Week,
    Month,
    Year,
}
