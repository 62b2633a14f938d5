using SparesGrains.Core.Analyses;
using SparesGrains.Core.Analyses.PrinterCases;
using SparesGrains.Web.Analyses;
using SparesGrains.Web.Dashboard.Frame;

namespace SparesGrains.Web.Dashboard.Machines;

/// <summary>Whether a machine pays, for its page.</summary>
internal sealed class CaseSection(LiveAnalyses analyses) : FleetPage
{
    public Outcome<PrinterCase> Outcome { get; private set; } = null!;

    public async Task OnGetAsync(CancellationToken cancellation) => Outcome = await analyses.PrinterCaseAsync(Id, cancellation);
}
