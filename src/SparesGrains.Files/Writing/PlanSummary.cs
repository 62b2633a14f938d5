using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Planning;

namespace SparesGrains.Files.Writing;

/// <summary>The totals of a plan, as summary.json holds them.</summary>
internal sealed record PlanSummary
{
    public PlanSummary(FleetPlan plan, PlanNotes notes)
    {
        var planned = plan.Parts.Select(part => part.Plan).OfType<OptionPlan>().ToList();
        var compared = plan.Parts.Where(part => part.Saving is not null).ToList();
        AnnualCost = plan.AnnualCost;
        (Parts, UnmetTargets, BoundedProblem, ControllableCost) = (
            plan.Parts.Count,
            plan.UnmetTargets,
            plan.BoundedProblem,
            plan.ControllableCost
        );
        if (plan.HasLowerBound)
        {
            (LowerBound, Gap, ControllableGap) = (plan.LowerBound, plan.Gap, plan.ControllableGap);
        }

        (Currency, Today, Defaults, Doubts, Practices) = (notes.Currency, notes.Today, notes.Defaults, notes.Doubts.Count, plan.Practices);
        LifecycleCost = planned.Sum(one => one.LifecycleCost);
        StockValue = planned.Sum(one => one.StockValue);
        Saving = compared.Count == 0 ? null : compared.Sum(part => part.Saving);
        PartsCompared = compared.Count;
        CurrentPractice = compared.Count == 0 ? null : PracticeTotals.Of(plan.Parts, plan.Lrus, plan.Machines).With(plan.Groups);
        (FleetTarget, Sites) = (plan.FleetTarget, SiteTotals.Of(plan.Parts));
        (MissedToday, Shelves, Investment) = ([.. plan.MissedToday], ShelfTotals.Of(plan.Parts), InvestmentTotals.Of(plan.Parts));
        Cost = planned.Aggregate(default(CostBreakdown), (sum, one) => sum.Plus(one.Cost));
        ByOption =
        [
            .. planned
                .GroupBy(one => one.Choice.Option)
                .OrderBy(group => group.Key)
                .Select(group => new OptionTotal(
                    group.Key,
                    group.Count(),
                    group.Sum(one => one.AnnualCost),
                    group.Sum(one => one.StockValue)
                )),
        ];
    }

    public double AnnualCost { get; }

    /// <summary>Null where none is known, and so are the gaps.</summary>
    public double? LowerBound { get; }

    public double? Gap { get; }

    public int Parts { get; }

    public IReadOnlyList<UnmetTarget> UnmetTargets { get; }

    public string BoundedProblem { get; }

    public string? Currency { get; }

    public DateOnly? Today { get; }

    public double LifecycleCost { get; }

    public double StockValue { get; }

    /// <summary>Yearly, over the parts whose current practice is known. Null where there is none.</summary>
    public double? Saving { get; }

    public int PartsCompared { get; }

    public CostBreakdown Cost { get; }

    public IReadOnlyList<OptionTotal> ByOption { get; }

    public IReadOnlyList<Practice> Practices { get; }

    public IReadOnlyList<UsedDefault> Defaults { get; }

    public int Doubts { get; }

    public double ControllableCost { get; }

    public double? ControllableGap { get; }

    /// <summary>The fleet as it is run today. Null where the catalog says nothing of that.</summary>
    public PracticeTotals? CurrentPractice { get; }

    public IReadOnlyList<UnmetTarget> MissedToday { get; }

    public ShelfTotals Shelves { get; }

    public InvestmentTotals Investment { get; }

    /// <summary>Null where the fleet has a target already, or one would save next to nothing.</summary>
    public FleetTargetSaving? FleetTarget { get; }

    public IReadOnlyList<SiteTotals> Sites { get; }
}

internal sealed record OptionTotal(SupplyOption Option, int Parts, double AnnualCost, double StockValue);
