using SparesGrains.Core;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Catalogs.LeadTimes;
using SparesGrains.Core.Planning;

namespace SparesGrains.Files.Writing;

/// <summary>One way to supply a part.</summary>
internal sealed record OptionRow(PartPlan Part, OptionPlan Option)
{
    public bool IsChosen => Option.Choice == Part.Plan?.Choice;
}

/// <summary>The columns of a plan's tables.</summary>
internal static class PlanColumns
{
    private static readonly ReportColumn<OptionPlan>[] Leading =
    [
        new("option", plan => plan.Choice.Option),
        new("source", plan => plan.Choice.Source),
        new("reorder_point", plan => Levels(plan)?.ReorderPoint, Style.Count),
        new("order_quantity", plan => Levels(plan)?.OrderQuantity, Style.Count),
        new("fill_rate", plan => plan.FillRate, Style.Share),
        new("on_time_rate", plan => plan.OnTimeRate, Style.Share),
        new("backorders", plan => plan.Backorders, Style.Number),
        new("average_on_hand", plan => plan.AverageOnHand, Style.Number),
        new("unit_cost", plan => plan.UnitCost, Style.Money),
        new("annual_cost", plan => plan.AnnualCost, Style.Money),
        new("lifecycle_cost", plan => plan.LifecycleCost, Style.Money),
        new("purchase_cost", plan => plan.Cost.Purchase, Style.Money),
        new("ordering_cost", plan => plan.Cost.Ordering, Style.Money),
        new("holding_cost", plan => plan.Cost.Holding, Style.Money),
        new("lateness_cost", plan => plan.Cost.Lateness, Style.Money),
        new("rush_cost", plan => plan.Cost.Rush, Style.Money),
        new("development_cost", plan => plan.Cost.Development, Style.Money),
    ];

    private static readonly ReportColumn<OptionPlan>[] Trailing =
    [
        new("method", plan => plan.Method),
        new("lead_time_days", plan => plan.LeadTimeDays, Style.Number),
        new("stock_value", plan => plan.StockValue, Style.Money),
        new("run_out_probability", plan => plan.FinalOrder?.RunOutProbability, Style.Share),
    ];

    public static IReadOnlyList<ReportColumn<PartPlan>> Parts { get; } =
    [
        new("sku", part => part.Sku),
        .. Leading.Select(column => column.Of<PartPlan>(part => part.Plan)),
        new("saving", part => part.Saving, Style.Money),
        .. Trailing.Select(column => column.Of<PartPlan>(part => part.Plan)),
        new("name", part => part.Name),
        new("demand_per_year", part => part.DemandPerYear, Style.Number),
        new("pinned", part => part.Pinned),
        new("problem", part => part.Problem),
        new("status", part => part.Status),
        new("min", part => Levels(part.Plan)?.Min, Style.Count),
        new("max", part => Levels(part.Plan)?.Max, Style.Count),
        new("safety_stock", part => part.Plan?.SafetyStock, Style.Number),
        new("orders_up_to_max", part => part.Plan?.Choice.OrdersUpToMax),
        new("annual_cost_today", part => part.Current?.AnnualCost, Style.Money),
        new("fill_rate_today", part => part.StatesLevels ? part.Current!.FillRate : null, Style.Share),
        new("stock_value_today", part => part.StatesLevels ? part.Current!.StockValue : null, Style.Money),
        new("problem_today", part => part.ProblemToday),
        new("stock_to_buy", part => part.Changeover?.StockToBuy, Style.Money),
        new("investment", part => part.Changeover?.Investment, Style.Money),
        new("saving_starts_in_years", part => part.Changeover?.SavingStartsInYears, Style.Number),
        new("payback_years", part => part.Changeover?.PaybackYears, Style.Number),
        new("service_group", part => part.ServiceGroup),
        new("group_fill_rate", part => part.Plan?.GroupFillRate, Style.Share),
        new("group_weight", part => part.ServiceGroup is null || part.Sites is not null ? null : part.GroupWeight, Style.Number),
        new("stock_points", part => part.StockPoints.Count, Style.Count),
    ];

    /// <summary>Those of a part's that a stock point has too.</summary>
    public static IReadOnlyList<ReportColumn<PartPlan>> StockPoints { get; } =
    [
        new("sku", point => point.Sku),
        new("site", point => point.Site),
        .. Parts.Where(column =>
            column.Name
                is not (
                    "sku"
                    or "stock_points"
                    or "lifecycle_cost"
                    or "stock_to_buy"
                    or "investment"
                    or "saving_starts_in_years"
                    or "payback_years"
                )
        ),
        new("supplied_by", point => point.SuppliedBy),
    ];

    public static IReadOnlyList<ReportColumn<SiteTotals>> Sites { get; } =
    [
        new("site", site => site.Site),
        new("supplied_by", site => site.SuppliedBy),
        new("parts", site => site.Parts, Style.Count),
        new("parts_stocked", site => site.PartsStocked, Style.Count),
        new("parts_printed", site => site.PartsPrinted, Style.Count),
        new("fill_rate", site => site.FillRate, Style.Share),
        new("stock_value", site => site.StockValue, Style.Money),
        new("annual_cost", site => site.AnnualCost, Style.Money),
    ];

    public static IReadOnlyList<ReportColumn<OptionRow>> Options { get; } =
    [
        new("sku", row => row.Part.Sku),
        .. Leading.Select(column => column.Of<OptionRow>(row => row.Option)),
        new("saving", row => row.Part.Current?.AnnualCost - row.Option.AnnualCost, Style.Money),
        .. Trailing.Select(column => column.Of<OptionRow>(row => row.Option)),
        new("chosen", row => row.IsChosen),
        new("obstacle", row => row.Option.Obstacle),
        new("sources", row => row.Option.Choice.Others is null ? null : row.Option.Choice.Name()),
    ];

    public static IReadOnlyList<ReportColumn<LruPlan>> Lrus { get; } =
    [
        new("lru", lru => lru.Lru),
        new("on_time_rate", lru => lru.OnTimeRate, Style.Share),
        new("target", lru => lru.Target, Style.Share),
        new("met", lru => lru.Met),
        new("method", lru => lru.Method),
        new("fill_rate", lru => lru.FillRate, Style.Share),
        new("late_repairs_per_year", lru => lru.LateRepairsPerYear, Style.Number),
        new("mean_wait_days", lru => lru.MeanWaitDays, Style.Number),
        new("main_cause", lru => lru.Causes is [var worst, ..] ? worst.Sku : null),
        new("name", lru => lru.Name),
        new("problem", lru => lru.Problem),
        new("on_time_rate_today", lru => lru.OnTimeRateToday, Style.Share),
    ];

    public static IReadOnlyList<ReportColumn<GroupPlan>> Groups { get; } =
    [
        new("group", group => group.Group),
        new("fill_rate", group => group.FillRate, Style.Share),
        new("target", group => group.Target, Style.Share),
        new("met", group => group.Met),
        new("weight", group => group.Weight),
        new("parts", group => group.Parts, Style.Count),
        new("stock_value", group => group.StockValue, Style.Money),
        new("parts_below_half", group => group.PartsBelowHalf, Style.Count),
        new("lowest_fill_rate", group => group.LowestFillRate, Style.Share),
        new("min_fill_rate", group => group.MinFillRate, Style.Share),
        new("method", group => group.Method),
        new("demand_per_year", group => group.DemandPerYear, Style.Number),
        new("annual_cost", group => group.AnnualCost, Style.Money),
        new("shortage_cost", group => group.ShortageCost, Style.Money),
        new("parts_not_counted", group => group.PartsNotCounted, Style.Count),
        new("problem", group => group.Problem),
        new("fill_rate_today", group => group.FillRateToday, Style.Share),
        new("stock_value_today", group => group.StockValueToday, Style.Money),
        new("parts_with_levels", group => group.PartsWithLevels, Style.Count),
    ];

    public static IReadOnlyList<ReportColumn<LeadTimeRecord>> LeadTimes { get; } =
    [
        new("sku", record => record.Sku),
        new("supplier", record => record.Measured.Supplier),
        new("quoted_days", record => record.Measured.QuotedDays, Style.Number),
        new("measured_days", record => record.Measured.Days, Style.Number),
        new("measured_sd_days", record => record.Measured.SdDays, Style.Number),
        new("receipts", record => record.Receipts, Style.Count),
        new("supplier_receipts", record => record.SupplierReceipts, Style.Count),
        new("quote_is_wrong", record => record.IsQuoteWrong),
    ];

    public static IReadOnlyList<ReportColumn<MachinePlan>> Machines { get; } =
    [
        new("machine", machine => machine.Machine),
        new("utilisation", machine => machine.Utilisation, Style.Share),
        new("mean_wait_hours", machine => machine.MeanWaitHours, Style.Number),
        new("overflow_share", machine => machine.OverflowShare, Style.Share),
        new("parts", machine => machine.Parts.Count, Style.Count),
        new("queue_limit", machine => machine.QueueLimit, Style.Count),
        new("hourly_rate", machine => machine.HourlyRate, Style.Money),
        new("unrecovered_cost", machine => machine.UnrecoveredCost, Style.Money),
        new("problem", machine => machine.Problem),
        new("utilisation_today", machine => machine.UtilisationToday, Style.Share),
    ];

    public static IReadOnlyList<ReportColumn<StockAction>> Actions { get; } =
    [
        new("sku", action => action.Sku),
        new("action", action => action.Action),
        new("quantity", action => action.Quantity, Style.Count),
        new("value", action => action.Value, Style.Money),
        new("source", action => action.Source),
        new("reason", action => action.Reason),
        new("chance_of_running_out", action => action.ChanceOfRunningOut, Style.Share),
        new("years_of_cover", action => action.YearsOfCover, Style.Number),
        new("site", action => action.Site),
    ];

    public static IReadOnlyList<ReportColumn<Doubt>> Doubts { get; } =
    [
        new("table", doubt => doubt.Table),
        new("id", doubt => doubt.Id),
        new("column", doubt => doubt.Column),
        new("value", doubt => doubt.Value),
        new("concern", doubt => doubt.Concern),
    ];

    public static IEnumerable<OptionRow> OptionRows(PartPlan part) => part.Options.Select(option => new OptionRow(part, option));

    /// <summary>A row for each stock point of the parts that name a site.</summary>
    public static IEnumerable<PartPlan> StockPointRows(IEnumerable<PartPlan> parts) =>
        parts.SelectMany(part => part.Sites ?? (part.Site is null ? [] : [part]));

    /// <summary>The levels that stand for a part: those of the one place that buys or prints it. Null where several do.</summary>
    private static Choice? Levels(OptionPlan? plan) =>
        plan?.Choice.Others?.Any(other => other.Option != SupplyOption.FromDepot) == true ? null : plan?.Choice;
}
