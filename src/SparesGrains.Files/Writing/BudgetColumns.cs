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
}
