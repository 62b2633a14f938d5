using SparesGrains.Core.Analyses;
using SparesGrains.Core.Analyses.Budgets;
using SparesGrains.Web.Dashboard.Frame;

namespace SparesGrains.Web.Dashboard.Budget;

/// <summary>The model of the budget page, and of its section that does the solving.</summary>
internal sealed class BudgetPage : FleetPage
{
    private const double UsualAvailability = 95;

    public BudgetInputs Inputs { get; private set; } = null!;

    /// <summary>The target in percent. Null where a budget is given, or the size of the fleet is not.</summary>
    public double? Availability =>
        Address.Number("budget") is not null ? null : Address.Number("availability") ?? (Settings.Systems is null ? null : UsualAvailability);

    public double? Budget => Availability is null ? Address.Number("budget") ?? 0 : null;

    public async Task OnGetAsync()
    {
        var rows = (await Fleet.Views.LrusAsync(new() { Limit = int.MaxValue })).Items;
        var waits = rows.ToDictionary(row => row.Inputs.Id, row => row.Plan.MeanWaitDays);
        Inputs = new([.. rows.Select(row => row.Inputs)], Settings, lru => waits[lru.Id]) { MostCurvePoints = 200 };
    }

    public Outcome<BudgetResult> Solve() => Availability switch
    {
        null => BudgetAnalysis.ForBudget(Inputs, Budget!.Value),
        > 0 and < 100 and var percent => BudgetAnalysis.ForAvailability(Inputs, percent / 100),
        _ => new NotApplicable("The availability must lie above 0% and below 100%."),
    };
}
