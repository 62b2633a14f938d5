using SparesGrains.Core.Analyses.Candidates;
using SparesGrains.Core.Catalogs;

namespace SparesGrains.Web.Dashboard.Editing;

/// <summary>The values that count where a row gives none.</summary>
internal static class Assumptions
{
    private static readonly Part Bare = new() { Sku = "" };

    public static Dictionary<string, double> OfParts(Settings settings) =>
        new() { ["holding_rate"] = settings.HoldingRateOf(Bare), ["horizon_years"] = settings.HorizonOf(Bare).Years };

    public static Dictionary<string, double> Of(Settings settings)
    {
        var print = PrintAssumptions.Of(settings);
        return new(OfParts(settings))
        {
            ["fill_rate_target"] = settings.FillRateTargetOf(Bare, hasDirectDemand: true),
            ["in_stock_lead_time_days"] = settings.LeadTimeFromStock.Days,
            ["order_cost"] = settings.OrderCost ?? 0,
            ["print_lead_time_days"] = print.LeadTimeDays,
            ["print_development_cost"] = print.DevelopmentCost,
            ["print_order_cost"] = print.OrderCost,
            ["print_failure_factor"] = print.FailureFactor,
        };
    }
}
