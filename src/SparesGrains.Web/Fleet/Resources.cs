using SparesGrains.Contracts.Views;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;
using SparesGrains.Files.Writing;

namespace SparesGrains.Web.Fleet;

internal sealed record PartSummary(
    string Sku,
    string? Name,
    double DemandPerYear,
    OptionPlan? Plan,
    bool Pinned,
    double? Saving,
    string? Problem,
    DateTimeOffset Changed,
    PlanStatus Status = default,
    string? ProblemToday = null,
    string? ServiceGroup = null
)
{
    public static PartSummary Of(PartRow row)
    {
        var part = row.Plan;
        return new(
            part.Sku,
            part.Name,
            part.DemandPerYear,
            part.Plan,
            part.Pinned,
            part.Saving,
            part.Problem,
            row.Changed,
            part.Status,
            part.ProblemToday,
            part.ServiceGroup
        );
    }
}

internal sealed record PartResource(
    string Sku,
    string? Name,
    double DemandPerYear,
    OptionPlan? Plan,
    bool Pinned,
    double? Saving,
    string? Problem,
    OptionPlan? Current,
    Recommendation? Recommendation,
    IReadOnlyList<OptionPlan> Options,
    PartTables Inputs,
    IReadOnlyList<string> Lrus,
    IReadOnlyList<PlanChange> History,
    PlanStatus Status = default,
    string? ProblemToday = null,
    StockReport? Stock = null,
    Changeover? Changeover = null,
    string? ServiceGroup = null,
    IReadOnlyList<StockPointResource>? Sites = null
)
{
    public static PartResource Of(PartView view)
    {
        var (part, inputs) = (view.Plan, view.Inputs);
        return new(
            part.Sku,
            part.Name,
            part.DemandPerYear,
            part.Plan,
            part.Pinned,
            part.Saving,
            part.Problem,
            part.Current,
            view.Recommendation,
            part.Options,
            new(inputs.Part, inputs.Offers, inputs.Builds, view.Outlook, view.Demand, inputs.Orders, inputs.StockPoints, view.SiteHistory),
            [.. inputs.Uses.Select(use => use.Lru).Distinct(Ids.Comparer)],
            view.History,
            part.Status,
            part.ProblemToday,
            part.Stock,
            part.Changeover,
            part.ServiceGroup,
            [.. PlanColumns.StockPointRows([part]).Select(StockPointResource.Of)]
        );
    }
}

/// <summary>A part's rows in the catalog.</summary>
internal sealed record PartTables(
    Part Part,
    IReadOnlyList<Offer> Offers,
    IReadOnlyList<Build> Builds,
    IReadOnlyList<OutlookYear> Outlook,
    DemandHistory? History,
    IReadOnlyList<PurchaseOrder>? PurchaseOrders = null,
    IReadOnlyList<StockPoint>? StockPoints = null,
    IReadOnlyList<DemandHistory>? SiteHistory = null
);

/// <summary>A part at one site.</summary>
internal sealed record StockPointResource(
    string? Site,
    string? SuppliedBy,
    double DemandPerYear,
    OptionPlan? Plan,
    OptionPlan? Current,
    bool Pinned,
    string? Problem,
    string? ProblemToday,
    StockReport? Stock,
    string? ServiceGroup
)
{
    public static StockPointResource Of(PartPlan one) =>
        new(
            one.Site,
            one.SuppliedBy,
            one.DemandPerYear,
            one.Plan,
            one.Current,
            one.Pinned,
            one.Problem,
            one.ProblemToday,
            one.Stock,
            one.ServiceGroup
        );
}

internal sealed record LruSummary(
    string Lru,
    string? Name,
    double OnTimeRate,
    double Target,
    bool Met,
    Method Method,
    int Parts,
    string? Problem,
    double? OnTimeRateToday = null,
    string? ProblemToday = null
)
{
    public static LruSummary Of(LruRow row)
    {
        var plan = row.Plan;
        return new(
            plan.Lru,
            plan.Name,
            plan.OnTimeRate,
            plan.Target,
            plan.Met,
            plan.Method,
            row.Parts,
            plan.Problem,
            plan.OnTimeRateToday,
            plan.ProblemToday
        );
    }
}

internal sealed record LruResource(
    string Lru,
    LruPlan Plan,
    Lru Inputs,
    IReadOnlyList<RepairLine> Repairs,
    IReadOnlyList<PartSummary> Parts,
    IReadOnlyList<Cause> History
)
{
    public static LruResource Of(LruView view) =>
        new(view.Inputs.Id, view.Plan, view.Inputs, view.Repairs, [.. view.Parts.Select(PartSummary.Of)], view.History);
}

internal sealed record MachineSummary(
    string Machine,
    double Utilisation,
    double? MeanWaitHours,
    double OverflowShare,
    int Parts,
    string? Problem
)
{
    public static MachineSummary Of(MachineRow row) =>
        new(row.Plan.Machine, row.Plan.Utilisation, row.Plan.MeanWaitHours, row.Plan.OverflowShare, row.Parts, row.Plan.Problem);
}

internal sealed record MachineResource(
    string Machine,
    MachinePlan Plan,
    Machine Inputs,
    IReadOnlyList<WaitAtLoad> WaitCurve,
    IReadOnlyList<Cause> History
)
{
    public static MachineResource Of(MachineView view) => new(view.Inputs.Id, view.Plan, view.Inputs, view.WaitCurve, view.History);
}
