using Microsoft.AspNetCore.Mvc;
using SparesGrains.Core.Analyses;
using SparesGrains.Core.Analyses.Budgets;
using SparesGrains.Files.Writing;
using SparesGrains.Web.Analyses;
using SparesGrains.Web.Dashboard.Frame;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Dashboard.Budget;

/// <summary>The model of the budget page, and of its section that does the solving.</summary>
internal sealed class BudgetPage(LiveAnalyses analyses) : FleetPage
{
    private const double UsualAvailability = 95;

    public BudgetInputs Inputs { get; private set; } = null!;

    /// <summary>The target in percent. Null where a budget is given, or the size of the fleet is not.</summary>
    public double? Availability =>
        Address.Number("budget") is not null
            ? null
            : Address.Number("availability") ?? (Settings.Systems is null ? null : UsualAvailability);

    public double? Budget => Availability is null ? Address.Number("budget") ?? 0 : null;

    public async Task OnGetAsync() => Inputs = await analyses.BudgetInputsAsync();

    public Task<IActionResult> OnGetExportAsync() => ExportAsync("spare_lrus.csv", BudgetColumns.Lrus, lrus => lrus);

    public Task<IActionResult> OnGetSitesAsync() => ExportAsync("spare_lrus_by_site.csv", BudgetColumns.Sites, BudgetColumns.SiteRows);

    public Task<Outcome<BudgetResult>> SolveAsync() =>
        analyses.OfLrusAsync(inputs => Solve(inputs with { MostCurvePoints = 200 }), HttpContext.RequestAborted);

    private async Task<IActionResult> ExportAsync<T>(
        string name,
        IReadOnlyList<ReportColumn<T>> columns,
        Func<IEnumerable<LruSpares>, IEnumerable<T>> rowsOf
    )
    {
        var outcome = await SolveAsync();
        using var file = new MemoryStream();
        Csv.Write(file, columns, rowsOf((outcome.Result ?? throw new ProblemException("budget", outcome.Conclusion)).Lrus));
        return File(file.ToArray(), "text/csv; charset=utf-8", name);
    }

    private Outcome<BudgetResult> Solve(BudgetInputs inputs) =>
        Availability switch
        {
            null => BudgetAnalysis.ForBudget(inputs, Budget!.Value),
            > 0 and < 100 and var percent => BudgetAnalysis.ForAvailability(inputs, percent / 100),
            _ => new NotApplicable("The availability must lie above 0% and below 100%."),
        };
}
