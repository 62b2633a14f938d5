using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Sourcing;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Analyses.Backtests;

/// <summary>Plans each part from the earlier periods of its history, and replays the plan on the later ones.</summary>
internal static class Backtest
{
    private static readonly DemandModel[] Planned = [DemandModel.Fitted, DemandModel.Geometric, DemandModel.Poisson];

    /// <param name="holdout">The number of periods, at the end of each history, that the plans do not see.</param>
    public static BacktestResult Run(Catalog catalog, int holdout, PlanOptions options, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(holdout);
        (catalog, var histories, var atSites) = AtOneStockPoint(catalog, options.Today);
        var seen = histories
            .Select(history => (history with { Quantities = [.. history.Quantities.SkipLast(holdout)] }).Netted())
            .Where(history => history.Quantities.Any(quantity => quantity > 0))
            .ToDictionary(history => history.Sku, Ids.Comparer);
        var groups = GroupDirectory.Of(catalog);
        var byUnits = groups.All.Where(group => group.Weight == GroupWeight.Units).Select(group => group.Id).ToHashSet();
        var replayable = Replayable(catalog, seen);
        var plans = Enum.GetValues<DemandModel>()
            .ToDictionary(
                model => model,
                model => PlansOf(model, replayable, seen, options, cancellation).ToDictionary(part => part.Sku, Ids.Comparer)
            );

        OptionPlan? PlanOf(DemandModel model, DemandHistory history) => plans[model].GetValueOrDefault(history.Sku)?.Plan;
        var byReason = histories.ToLookup(history =>
            !seen.ContainsKey(history.Sku) ? "no demand before the held-out periods"
            : Planned.Any(model => PlanOf(model, history) is null) ? "no valid offer"
            : Planned.Any(model => PlanOf(model, history)!.UnitCost == 0) ? "a price of zero"
            : ""
        );
        var models = plans
            .Select(plan => new ModelTrial(
                plan.Key,
                [.. byReason[""].Where(history => PlanOf(plan.Key, history) is not null).Select(history => Try(plan.Key, history))]
            ))
            .Where(trial => trial.Model != DemandModel.Today || trial.Parts.Count > 0)
            .ToList();
        return new(
            models,
            [
                .. byReason
                    .Where(parts => parts.Key != "")
                    .Select(parts => new LeftOut(parts.Key, parts.Count(), parts.Sum(history => HeldOut(history).Sum()))),
                .. atSites.Count == 0
                    ? []
                    : (LeftOut[])
                        [
                            new(
                                "several stock points, which a replay cannot follow",
                                atSites.DistinctBy(one => one.Sku).Count(),
                                atSites.Sum(one => HeldOut(one).Sum())
                            ),
                        ],
            ],
            byReason[""].Count(history => LeadPeriods(DemandModel.Fitted, history) < 1 - 1e-9)
        )
        {
            Groups = [.. ByGroup(groups, models)],
        };

        IReadOnlyList<double> HeldOut(DemandHistory history) =>
            (history with { Quantities = [.. history.Quantities.TakeLast(holdout)] }).Netted().Quantities;

        double LeadPeriods(DemandModel model, DemandHistory history) =>
            Duration.FromDays(PlanOf(model, history)!.LeadTimeDays).In(history.Period);

        PartTrial Try(DemandModel model, DemandHistory history)
        {
            var part = plans[model][history.Sku];
            var isWeighedByRequests = part.GroupWeight > 0 && !byUnits.Contains(part.ServiceGroup!);
            return new(history.Sku, model, part.Plan!, Replay.Of(HeldOut(history), part.Plan!.Choice, LeadPeriods(model, history)))
            {
                Requests = isWeighedByRequests
                    ? part.GroupWeight
                    : new Rate(DemandSample.Of(seen[history.Sku], discount: 1).Frequency, history.Period).PerYear,
                Units = part.DemandPerYear,
                Group = part.ServiceGroup,
            };
        }
    }

    /// <summary>The catalog and the histories as if they named no site, and apart from them the histories of parts with several stock points.</summary>
    private static (Catalog, List<DemandHistory>, List<DemandHistory>) AtOneStockPoint(Catalog catalog, DateOnly today)
    {
        var histories = DemandFit.Joined(catalog).ToList();
        if (!catalog.NamesSites)
        {
            return (catalog, histories, []);
        }

        var places = FleetModel.From(catalog, today).Parts.ToDictionary(part => part.Part.Sku, part => part.Places, Ids.Comparer);
        var alone = histories.ToLookup(history => places[history.Sku].Length == 1);
        return (
            catalog with
            {
                Parts = [.. places.Values.Select(all => all[0].Part)],
            },
            [
                .. alone[true]
                    .GroupBy(
                        history => history.Sku,
                        (_, same) => same.Aggregate((sum, more) => sum.Plus(more)) with { Site = null },
                        Ids.Comparer
                    ),
            ],
            [.. alone[false]]
        );
    }

    private static IEnumerable<GroupTrial> ByGroup(GroupDirectory groups, List<ModelTrial> models) =>
        groups
            .All.OrderBy(group => group.Id, Ids.Comparer)
            .SelectMany(
                _ => models,
                (group, model) => new GroupTrial(group, model with { Parts = [.. model.Parts.Where(part => part.Group == group.Id)] })
            )
            .Where(one => one.Trial.Parts.Count > 0);

    private static IEnumerable<PartPlan> PlansOf(
        DemandModel model,
        Catalog catalog,
        Dictionary<string, DemandHistory> seen,
        PlanOptions options,
        CancellationToken cancellation
    )
    {
        if (model == DemandModel.Today)
        {
            return !catalog.Parts.Any(CurrentPractice.IsStatedFor)
                ? []
                : FleetModel
                    .From(catalog, options.Today)
                    .Parts.Select(part => new StockPointModel(part))
                    .Where(part => part.Practice.StatesLevels)
                    .Select(part =>
                        part.Describe(
                            part.Describe(null, ShadowPrices.None, withOptions: false).Current?.Choice,
                            ShadowPrices.None,
                            withOptions: false
                        )
                    );
        }

        // Today's levels may know the held-out periods.
        var parts = catalog.Parts.Select(part =>
            WithDemand(part, model, seen[part.Sku]) with
            {
                CurrentOption = null,
                CurrentSource = null,
                CurrentReorderPoint = null,
                CurrentOrderQuantity = null,
                CurrentMax = null,
                AmQualified = part.IsAmQualified,
            }
        );
        var fleet = FleetModel.From(
            catalog with
            {
                Parts = [.. parts],
                History = model == DemandModel.Fitted ? catalog.History : [],
            },
            options.Today
        );
        return FleetOptimiser.Solve(fleet, options, cancellation, withOptions: false).Plan.Parts;
    }

    /// <summary>
    /// Only what a history can replay: direct demand, met by ordinary orders. Stated demand, pins and stock go too,
    /// because they may know the held-out periods.
    /// </summary>
    private static Catalog Replayable(Catalog catalog, Dictionary<string, DemandHistory> seen) =>
        new()
        {
            Parts =
            [
                .. catalog
                    .Parts.Where(part => seen.ContainsKey(part.Sku))
                    .Select(part =>
                        part with
                        {
                            Demand = null,
                            DemandSize = null,
                            Pinned = null,
                            OnHand = null,
                            OnOrder = null,
                            Reserved = null,
                        }
                    ),
            ],
            Offers =
            [
                .. catalog
                    .Offers.Where(offer => seen.ContainsKey(offer.Sku))
                    .Select(offer =>
                        offer with
                        {
                            Discontinued = null,
                            RushPrice = null,
                            RushLeadTime = null,
                            FailureFactor = null,
                            FailureSd = null,
                            Review = null,
                            LeadTimeSd = null,
                        }
                    ),
            ],
            History = [.. seen.Values],
            ServiceGroups = catalog.ServiceGroups,
            ExchangeRates = catalog.ExchangeRates,
            Settings = catalog.Settings,
        };

    private static Part WithDemand(Part part, DemandModel model, DemandHistory history)
    {
        var sample = DemandSample.Of(history, discount: 1);
        return part with
        {
            Demand = model == DemandModel.Fitted ? null : new Rate(sample.Frequency * sample.MeanSize, history.Period),
            DemandSize = model == DemandModel.Geometric ? Math.Max(1, sample.MeanSize) : null,
        };
    }
}
