using SparesGrains.Contracts;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;
using SparesGrains.Web.Access;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Desk;

/// <summary>The accepted changes of one month that are still in force, and all of them up to its end.</summary>
/// <param name="Month">Its first day.</param>
/// <param name="Saving">Yearly, as it stood when each was accepted.</param>
internal sealed record AcceptedMonth(
    DateOnly Month,
    int Changes,
    double Saving,
    double Investment,
    double SavingSoFar,
    double InvestmentSoFar
);

/// <summary>Cost, service and stock, today against the plan, and what has been accepted so far.</summary>
/// <param name="FillRate">The share of all units that the plan serves from the shelf.</param>
internal sealed record ManagerReport(
    DateTimeOffset Time,
    string? Currency,
    int Parts,
    double AnnualCost,
    CostBreakdown Cost,
    double StockValue,
    double? FillRate,
    int UnmetTargets,
    PracticeTotals CurrentPractice,
    int OpenDecisions,
    double OpenSaving,
    ShelfTotals Shelves,
    IReadOnlyList<GroupPlan> Groups,
    IReadOnlyList<AcceptedMonth> Accepted
)
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapGet("/report", OfAsync)
            .Is(Policies.View, "getReport", "Cost, service and stock, today against the plan, with the accepted savings by month.");

    public static async Task<ManagerReport> OfAsync(LiveFleet fleet, TimeProvider clock)
    {
        var totals = await fleet.Views.OverviewAsync();
        var accepted = (await fleet.Views.AcceptedAsync(new() { Limit = int.MaxValue })).Items.Where(one => one.InForce);
        return new(
            clock.GetUtcNow(),
            totals.Settings.Currency,
            totals.Parts,
            totals.AnnualCost,
            totals.Cost,
            totals.StockValue,
            totals.Units > 0 ? totals.UnitsFromShelf / totals.Units : null,
            totals.UnmetTargets,
            totals.CurrentPractice,
            totals.OpenRecommendations,
            totals.OpenSaving,
            totals.Shelves,
            totals.Groups,
            ByMonth(accepted)
        );
    }

    /// <summary>From the first month with any to the last, also those between that have none.</summary>
    public static List<AcceptedMonth> ByMonth(IEnumerable<Acceptance> accepted)
    {
        var (byMonth, months) = (
            accepted.ToLookup(one => new DateOnly(one.Time.UtcDateTime.Year, one.Time.UtcDateTime.Month, 1)),
            new List<AcceptedMonth>()
        );
        var last = byMonth.Max(some => (DateOnly?)some.Key);
        for (var month = byMonth.Min(some => (DateOnly?)some.Key) ?? default; month <= last; month = month.AddMonths(1))
        {
            var (saving, investment, before) = (
                byMonth[month].Sum(one => one.Saving ?? 0),
                byMonth[month].Sum(one => one.Investment),
                months.LastOrDefault()
            );
            months.Add(
                new(
                    month,
                    byMonth[month].Count(),
                    saving,
                    investment,
                    saving + (before?.SavingSoFar ?? 0),
                    investment + (before?.InvestmentSoFar ?? 0)
                )
            );
        }

        return months;
    }
}
