using SparesGrains.Contracts;
using SparesGrains.Core.Analyses;
using SparesGrains.Core.Analyses.BreakEvens;
using SparesGrains.Core.Analyses.Budgets;
using SparesGrains.Core.Analyses.FinalOrders;
using SparesGrains.Core.Analyses.PrinterCases;
using SparesGrains.Core.Analyses.Progress;
using SparesGrains.Core.Analyses.Transitions;
using SparesGrains.Core.Analyses.Uncertainty;
using SparesGrains.Web.Access;
using SparesGrains.Web.Fleet;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Analyses;

/// <summary>The analyses, on the live catalog. One that does not apply answers 422 and says what is missing.</summary>
internal static class AnalysisRoutes
{
    private static readonly Parameter<double?> FailureSd = Parameter.Number(
        "failure_sd",
        "The rate's standard deviation as a share of its mean. Default: the catalog's.",
        $"a share above 0 and up to {UncertaintyAnalysis.MostSd}, such as 0.3",
        share => share is > 0 and <= UncertaintyAnalysis.MostSd
    );

    private static readonly Parameter<double?> Budget = Parameter.Number(
        "budget",
        "The most to spend on spare LRUs.",
        "an amount of 0 or more, such as 330000",
        amount => amount >= 0
    );

    private static readonly Parameter<double?> Availability = Parameter.Number(
        "availability",
        "The least share of systems that lack no LRU.",
        "a share above 0 and below 1, such as 0.95",
        share => share is > 0 and < 1
    );

    private static readonly Parameter<int> Systems = Parameter.Whole(
        "systems",
        "The size of the fleet. 0 takes the catalog's setting.",
        0,
        int.MaxValue,
        0
    );

    public static void MapAnalyses(this RouteGroupBuilder api)
    {
        api.MapGet("/parts/{sku}/break-evens", OfPart((part, _, cancellation) => BreakEvenAnalysis.Run(part, cancellation)))
            .Is(Policies.View, "getBreakEvens", "The range of each input in which the part's decision stands, and what ends it.");
        api.MapGet("/parts/{sku}/am-progress", OfPart((part, _, cancellation) => ProgressAnalysis.ForPart(part, cancellation)))
            .Is(Policies.View, "getPartAmProgress", "The fall in AM cost and build time at which AM would win for the part.");
        api.MapGet("/parts/{sku}/transition", OfPart((part, _, cancellation) => TransitionAnalysis.Run(part, cancellation)))
            .Is(Policies.View, "getTransition", "When to qualify AM for the part, and when to scrap its tooling.");
        api.MapGet("/parts/{sku}/uncertainty", OfPart((part, request, _) => UncertaintyAnalysis.Run(part, FailureSd.Of(request))))
            .Is(Policies.View, "getUncertainty", "What an uncertain failure rate does to the part's stock and cost.", FailureSd);
        api.MapGet("/parts/{sku}/last-time-buy", OfPart((part, _, _) => FinalOrderAnalysis.Run(part)))
            .Is(Policies.View, "getLastTimeBuy", "The final order from a supplier that stops, with its risk, beside the other options.");
        api.MapGet("/fleet/am-progress", FleetProgressAsync)
            .Is(
                Policies.View,
                "getFleetAmProgress",
                "What cheaper or faster AM would do for the fleet. It plans the fleet many times over."
            );
        api.MapGet("/machines/{machine}/case", PrinterCaseAsync)
            .Is(
                Policies.View,
                "getPrinterCase",
                "Whether the machine pays at its whole fixed cost, and whether a second one or overflow would. It plans the fleet up to five times."
            );
        api.MapGet("/budget", BudgetAsync)
            .Is(
                Policies.View,
                "getBudget",
                "The spare LRUs for a budget or an availability, with the whole curve.",
                Budget,
                Availability,
                Systems
            );
    }

    private static Func<string, HttpRequest, LiveFleet, LiveAnalyses, CancellationToken, Task<T>> OfPart<T>(
        Func<PartCase, HttpRequest, CancellationToken, Outcome<T>> analyse
    )
        where T : class, IFinding =>
        async (sku, request, fleet, analyses, cancellation) =>
            ResultOf(
                await analyses.OfPartAsync(await fleet.ExistingPartAsync(sku), part => analyse(part, request, cancellation), cancellation)
            );

    private static async Task<FleetProgress> FleetProgressAsync(LiveAnalyses analyses, CancellationToken cancellation) =>
        ResultOf(
            await analyses.OfCatalogAsync((catalog, options) => ProgressAnalysis.ForFleet(catalog, options, cancellation), cancellation)
        );

    private static async Task<PrinterCase> PrinterCaseAsync(
        string machine,
        LiveFleet fleet,
        LiveAnalyses analyses,
        CancellationToken cancellation
    ) =>
        await fleet.Views.MachineAsync(machine) is null
            ? throw ProblemException.NotFound(nameof(machine), "machine", machine)
            : ResultOf(await analyses.PrinterCaseAsync(machine, cancellation));

    private static async Task<BudgetResult> BudgetAsync(HttpRequest request, LiveAnalyses analyses, CancellationToken cancellation)
    {
        var (budget, availability, systems) = (Budget.Of(request), Availability.Of(request), Systems.Of(request));
        if (budget.HasValue == availability.HasValue)
        {
            throw new ProblemException(Budget.Name, "Give either budget or availability, such as ?budget=330000.");
        }

        return ResultOf(
            await analyses.OfLrusAsync(
                live =>
                {
                    var inputs = systems == 0 ? live : live with { Settings = live.Settings with { Systems = systems } };
                    return budget is null
                        ? BudgetAnalysis.ForAvailability(inputs, availability!.Value)
                        : BudgetAnalysis.ForBudget(inputs, budget.Value);
                },
                cancellation
            )
        );
    }

    public static T ResultOf<T>(Outcome<T> outcome)
        where T : class, IFinding =>
        outcome.Result ?? throw new ProblemException(new Problem(StatusCodes.Status422UnprocessableEntity, outcome.Conclusion));
}
