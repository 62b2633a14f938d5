using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Contracts.Views;

/// <param name="History">The latest changes, newest first.</param>
internal sealed record PartView(PartInputs Inputs, PartPlan Plan, Recommendation? Recommendation, IReadOnlyList<PlanChange> History)
{
    /// <summary>What its LRUs and its group ask of it and its machines offer it.</summary>
    public ShadowPrices Prices { get; init; } = ShadowPrices.None;

    public DemandHistory? Demand { get; init; }

    /// <summary>Its histories that name a site.</summary>
    public IReadOnlyList<DemandHistory> SiteHistory { get; init; } = [];

    public IReadOnlyList<OutlookYear> Outlook { get; init; } = [];

    /// <summary>The events that wait for a planner's approval.</summary>
    public IReadOnlyList<ChangeEvent> Held { get; init; } = [];
}

/// <param name="History">The latest changes to its own inputs, newest first.</param>
internal sealed record LruView(Lru Inputs, IReadOnlyList<RepairLine> Repairs, LruPlan Plan, IReadOnlyList<Cause> History)
{
    /// <summary>Its repair lines as they are planned, with successors in the place of superseded parts.</summary>
    public IReadOnlyList<RepairLine> Lines { get; init; } = [];

    /// <summary>Its parts. <see cref="PartRow.Lrus"/> tells which are shared.</summary>
    public IReadOnlyList<PartRow> Parts { get; init; } = [];
}

/// <param name="Candidates">Parts that it could print, whether it does or not.</param>
/// <param name="History">The latest changes to its own inputs, newest first.</param>
internal sealed record MachineView(Machine Inputs, MachinePlan Plan, IReadOnlyList<string> Candidates, IReadOnlyList<Cause> History)
{
    /// <summary>The mean wait if the same mix of jobs came more or less often. Empty for a machine without work.</summary>
    public IReadOnlyList<WaitAtLoad> WaitCurve { get; init; } = [];
}

internal sealed record WaitAtLoad(double Utilisation, double MeanWaitHours);
