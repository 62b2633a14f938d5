using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;

namespace SparesGrains.Contracts.Views;

/// <summary>Adds rows up to a shard's totals, and those to the fleet's.</summary>
internal static class Overviews
{
    public const int LatestChanges = 20;

    public static FleetOverview Of(IReadOnlyList<PartRow> parts, IReadOnlyList<LruRow> lrus, IReadOnlyList<MachineRow> machines)
    {
        var plans = parts.Select(part => part.Plan.Plan).OfType<OptionPlan>().ToList();
        var open = parts.Select(part => part.Recommendation).Where(one => one is { Dismissed: false }).ToList();
        var accepted = parts.SelectMany(part => part.Accepted).Where(one => one.InForce).ToList();
        var planned = parts.Select(part => part.Plan).ToList();
        return new()
        {
            Parts = parts.Count,
            Lrus = lrus.Count,
            Machines = machines.Count,
            Cost = Sum(plans.Select(plan => plan.Cost)),
            StockValue = plans.Sum(plan => plan.StockValue),
            Units = planned.Sum(part => part.Plan is null ? 0 : part.DemandPerYear),
            UnitsFromShelf = planned.Sum(part => part.DemandPerYear * part.Plan?.FillRate ?? 0),
            Saving = parts.Sum(part => part.Plan.Saving ?? 0),
            PartsWithCurrentPractice = parts.Count(part => part.Plan.Saving is not null),
            OpenRecommendations = open.Count,
            OpenSaving = open.Sum(one => one!.Saving ?? 0),
            PartsWithProblems = parts.Count(part => part.Plan.Problem is not null),
            PartsOrderedWeekly = planned.Count(part =>
                part.Plan?.Choice is { Option: SupplyOption.Conventional } choice && part.DemandPerYear > 52.0 * choice.OrderQuantity
            ),
            LrusOffTarget = lrus.Count(lru => lru.Plan.Problem is not null),
            MachinesOverloaded = machines.Count(machine => machine.Plan.Problem is not null),
            CurrentPractice = PracticeTotals.Of(planned, lrus.Select(lru => lru.Plan), machines.Select(machine => machine.Plan)),
            Sites = SiteTotals.Of(planned),
            Shelves = ShelfTotals.Of(planned),
            Investment = InvestmentTotals.Of(planned),
            AcceptedChanges = accepted.Count,
            AcceptedSaving = accepted.Sum(one => one.Saving ?? 0),
            AcceptedInvestment = accepted.Sum(one => one.Investment),
            Mix = Mix(plans.Select(plan => new OptionShare(plan.Choice.Option, 1, plan.AnnualCost, plan.StockValue))),
        };
    }

    public static FleetOverview Sum(IReadOnlyList<FleetOverview> shards) =>
        new()
        {
            Parts = shards.Sum(shard => shard.Parts),
            Lrus = shards.Sum(shard => shard.Lrus),
            Machines = shards.Sum(shard => shard.Machines),
            Cost = Sum(shards.Select(shard => shard.Cost)),
            StockValue = shards.Sum(shard => shard.StockValue),
            Units = shards.Sum(shard => shard.Units),
            UnitsFromShelf = shards.Sum(shard => shard.UnitsFromShelf),
            Saving = shards.Sum(shard => shard.Saving),
            PartsWithCurrentPractice = shards.Sum(shard => shard.PartsWithCurrentPractice),
            OpenRecommendations = shards.Sum(shard => shard.OpenRecommendations),
            OpenSaving = shards.Sum(shard => shard.OpenSaving),
            PartsWithProblems = shards.Sum(shard => shard.PartsWithProblems),
            PartsOrderedWeekly = shards.Sum(shard => shard.PartsOrderedWeekly),
            LrusOffTarget = shards.Sum(shard => shard.LrusOffTarget),
            MachinesOverloaded = shards.Sum(shard => shard.MachinesOverloaded),
            CurrentPractice = PracticeTotals.Sum([.. shards.Select(shard => shard.CurrentPractice)]),
            Sites = SiteTotals.Sum(shards.SelectMany(shard => shard.Sites)),
            Shelves = ShelfTotals.Sum([.. shards.Select(shard => shard.Shelves)]),
            Investment = InvestmentTotals.Sum([.. shards.Select(shard => shard.Investment)]),
            AcceptedChanges = shards.Sum(shard => shard.AcceptedChanges),
            AcceptedSaving = shards.Sum(shard => shard.AcceptedSaving),
            AcceptedInvestment = shards.Sum(shard => shard.AcceptedInvestment),
            Mix = Mix(shards.SelectMany(shard => shard.Mix)),
            LatestChanges =
            [
                .. shards.SelectMany(shard => shard.LatestChanges).OrderByDescending(change => change.Time).Take(LatestChanges),
            ],
        };

    private static OptionShare[] Mix(IEnumerable<OptionShare> shares) =>
        [
            .. shares
                .AggregateBy(
                    share => share.Option,
                    option => new OptionShare(option, 0, 0, 0),
                    (sum, share) =>
                        new(sum.Option, sum.Parts + share.Parts, sum.AnnualCost + share.AnnualCost, sum.StockValue + share.StockValue)
                )
                .Select(pair => pair.Value)
                .OrderBy(share => share.Option),
        ];

    private static CostBreakdown Sum(IEnumerable<CostBreakdown> costs) =>
        costs.Aggregate(default(CostBreakdown), (sum, cost) => sum.Plus(cost));
}
