using Microsoft.AspNetCore.Mvc;
using SparesGrains.Core.Analyses;
using SparesGrains.Core.Analyses.BreakEvens;
using SparesGrains.Core.Analyses.Transitions;
using SparesGrains.Web.Analyses;
using SparesGrains.Web.Dashboard.Charts;
using SparesGrains.Web.Dashboard.Frame;

namespace SparesGrains.Web.Dashboard.Analyses;

/// <summary>One analysis of a part, for its page.</summary>
internal sealed class AnalysisSection(LiveAnalyses analyses) : FleetPage
{
    public Plot? Service { get; private set; }

    public BreakEvenTable? BreakEvens { get; private set; }

    public Timeline? Transition { get; private set; }

    /// <summary>Why there is none of the others.</summary>
    public string? Missing { get; private set; }

    public async Task<IActionResult> OnGetAsync(CancellationToken cancellation)
    {
        if (await Fleet.Views.PartAsync(Id) is not { } part)
        {
            return NotFound();
        }

        Task<T> RunAsync<T>(Func<PartCase, T> analyse) => analyses.OfPartAsync(part, analyse, cancellation);
        switch (Request.RouteValues["analysis"])
        {
            case "service":
                Service = part.Plan.Sites is null ? ServiceCurves.Of(part, Money) : null;
                Missing = part.Plan.Sites is null
                    ? "No option of this part has a choice of stock."
                    : "Its service differs from site to site.";
                return Page();
            case "break-evens":
                (var ranges, Missing) = await RunAsync(live => BreakEvenAnalysis.Run(live, cancellation));
                BreakEvens = ranges is null ? null : new(ranges, Money);
                return Page();
            case "transition":
                (var years, Missing) = await RunAsync(live => TransitionAnalysis.Run(live, cancellation));
                Transition = years is null ? null : new(years);
                return Page();
            default:
                return NotFound();
        }
    }
}
