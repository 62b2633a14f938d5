using SparesGrains.Core.Planning;
using SparesGrains.Files.Writing;

namespace SparesGrains.Cli.Planning;

/// <summary>Sites and stock points as tables for people.</summary>
internal static class SiteView
{
    public static void Show(Terminal terminal, FleetPlan plan, IReadOnlyList<SiteTotals> sites, int top)
    {
        if (sites.Count == 0 || top == 0)
        {
            return;
        }

        var points = PlanColumns.StockPointRows(plan.Parts).Take(top + 1).ToList();
        if (points.Count <= top)
        {
            ShowStockPoints(terminal, points, withSku: true);
            return;
        }

        terminal.Heading(
            $"Sites{(sites.Count > top ? $": {top} of {Figures.Count(sites.Count)}" : "")} (--out has each part at each in site_plan.csv)"
        );
        terminal.Table(PlanColumns.Sites, sites.Take(top));
    }

    public static void ShowStockPoints(Terminal terminal, IReadOnlyList<PartPlan> points, bool withSku)
    {
        if (points.Count == 0)
        {
            return;
        }

        string[] shown =
        [
            withSku ? "sku" : "",
            "site",
            "option",
            "source",
            "reorder_point",
            "order_quantity",
            "fill_rate",
            "average_on_hand",
            points.Any(point => point.StatesLevels) ? "fill_rate_today" : "",
        ];
        terminal.Heading("Stock points");
        terminal.Table([.. PlanColumns.StockPoints.Where(column => shown.Contains(column.Name))], points);
    }
}
