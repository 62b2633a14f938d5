using SparesGrains.Core.Analyses.Candidates;

namespace SparesGrains.Files.Writing;

/// <summary>The columns of the list of print candidates.</summary>
internal static class CandidateColumns
{
    public static IReadOnlyList<ReportColumn<PrintCandidate>> All { get; } =
    [
        new("sku", one => one.Sku),
        new("name", one => one.Name),
        new("target_price", one => one.TargetPrice, Style.Money),
        new("price_today", one => one.PriceToday, Style.Money),
        new("price_ratio", one => one.PriceRatio, Style.Number),
        new("saving", one => one.Saving, Style.Money),
        new("stock_released", one => one.StockReleased, Style.Money),
        new("demand_per_year", one => one.DemandPerYear, Style.Number),
        new("needs_source", one => one.NeedsSource),
        new("reason", one => one.Reason),
        new("feasibility", one => one.Feasibility),
        new("feasibility_note", one => one.FeasibilityNote),
        new("method", one => one.Method),
    ];
}
