using SparesGrains.Contracts.Views;
using SparesGrains.Core.Analyses.Candidates;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Candidates;

/// <summary>What a request may say about the list of print candidates. The API and the dashboard read the same parameters.</summary>
internal static class CandidateQuery
{
    public static Parameter<double?> LeadTime { get; } = Trial("print_lead_time_days");

    public static Parameter<double?> DevelopmentCost { get; } = Trial("print_development_cost");

    public static Parameter<double?> FailureFactor { get; } = Trial("print_failure_factor");

    public static Parameter<double?> OrderCost { get; } = Trial("print_order_cost");

    public static Parameter<Feasibility?> Feasible { get; } =
        Parameter.Choice<Feasibility>("feasibility", "Only parts with this result of the checks.");

    public static Parameter[] Assumptions { get; } = [LeadTime, DevelopmentCost, FailureFactor, OrderCost];

    public static Parameter[] All { get; } = [Paging.Search, Feasible, .. Assumptions];

    public static PrintAssumptions AssumptionsOf(HttpRequest request, Settings settings)
    {
        var stored = PrintAssumptions.Of(settings);
        return stored with
        {
            LeadTimeDays = LeadTime.Of(request) ?? stored.LeadTimeDays,
            DevelopmentCost = DevelopmentCost.Of(request) ?? stored.DevelopmentCost,
            FailureFactor = FailureFactor.Of(request) ?? stored.FailureFactor,
            OrderCost = OrderCost.Of(request) ?? stored.OrderCost,
        };
    }

    public static List<PrintCandidate> Matching(HttpRequest request, CandidateList list)
    {
        var (query, feasibility) = (new PartQuery { Search = Paging.Search.Of(request) }, Feasible.Of(request));
        return
        [
            .. list.Candidates.Where(one =>
                (feasibility ?? one.Feasibility) == one.Feasibility && (query.Finds(one.Sku) || query.Finds(one.Name))
            ),
        ];
    }

    private static Parameter<double?> Trial(string setting)
    {
        var column = Tables.Settings[setting];
        return Parameter.Number(setting, "Replaces the setting of this name, for this answer only.", column.Allowed, value =>
            column.Accepts(value)
        );
    }
}
