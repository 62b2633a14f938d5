using SparesGrains.Core.Analyses.Budgets;

namespace SparesGrains.Files.Writing;

/// <summary>The columns of a budget's stock list.</summary>
internal static class BudgetColumns
{
    public static ReportColumn<LruSpares>[] Lrus { get; } =
    [
        new("lru", lru => lru.Lru),
        new("stock", lru => lru.Stock, Style.Count),
        new("price", lru => lru.Price, Style.Money),
        new("cost", lru => lru.Cost, Style.Money),
        new("backorders", lru => lru.Backorders, Style.Number),
        new("turnaround_days", lru => lru.TurnaroundDays, Style.Number),
        new("wait_for_parts_days", lru => lru.WaitForPartsDays, Style.Number),
    ];

    public static ReportColumn<(string Lru, PlacedSpares Spares)>[] Sites { get; } =
    [
        new("lru", row => row.Lru),
        new("site", row => row.Spares.Site),
        new("stock", row => row.Spares.Stock, Style.Count),
        new("backorders", row => row.Spares.Backorders, Style.Number),
    ];

    public static IEnumerable<(string Lru, PlacedSpares Spares)> SiteRows(IEnumerable<LruSpares> lrus) =>
        lrus.SelectMany(lru => lru.Sites ?? [], (lru, spares) => (lru.Lru, spares));
}
