using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Simulation.Setup;
using SparesGrains.Simulation.Statistics;

namespace SparesGrains.Simulation.Checks;

/// <summary>Holds every figure of a plan against a simulation of it.</summary>
internal static class PlanCheck
{
    /// <summary>The chance that a true figure lies outside its reported interval.</summary>
    private const double IntervalRisk = 0.05;

    /// <summary>The fleet's cost, then service groups, LRUs, machines and parts. A figure that nothing happened to measure is left out.</summary>
    /// <param name="falseAlarmRisk">The chance that a plan whose figures are all true has any marked. They share it evenly (Bonferroni).</param>
    public static IReadOnlyList<Check> Compare(Catalog catalog, FleetPlan plan, SimulationResult result, double falseAlarmRisk = 0.01)
    {
        var points = plan.Parts.SelectMany(part => part.Sites ?? [part]).ToList();
        var worst = plan.Parts.Select(part => part.Plan?.Method ?? Method.Exact).DefaultIfEmpty().Max();
        var printed = points
            .Select(part => part.Plan)
            .OfType<OptionPlan>()
            .Select(chosen => (Choice: chosen.FinalOrder?.Fallback ?? chosen.Choice, chosen.Method))
            .Where(part => CatalogRules.IsOnMachine(part.Choice.Option))
            .ToLookup(part => part.Choice.Source, part => part.Method, CatalogRules.Ids);
        List<Promise> promises =
        [
            .. Promises(Subject.Fleet, "", OfAmounts(worst), (Figure.AnnualCost, plan.AnnualCost, result.AnnualCost)),
            .. plan.Groups.SelectMany(group =>
                Promises(
                        Subject.Group,
                        group.Group,
                        group.Method,
                        (Figure.FillRate, group.FillRate, result.Groups.GetValueOrDefault(group.Group))
                    )
                    .Select(promise => promise with { Target = group.Met ? group.Target : null })
            ),
            .. plan.Lrus.SelectMany((lru, place) => Of(lru, catalog.Lrus[place].TargetScope, result.Lrus[place])),
            .. plan.Machines.SelectMany((machine, place) => Of(machine, printed[machine.Machine], result.Machines[place])),
            .. points.SelectMany(
                (part, place) =>
                    part.Plan is { } chosen ? Of(part.Site is null ? part.Sku : $"{part.Sku}/{part.Site}", chosen, result.Parts[place]) : []
            ),
        ];
        var (shown, judged) = (Confidence.Of(IntervalRisk, result.Runs), Confidence.Of(falseAlarmRisk / promises.Count, result.Runs));
        return [.. promises.Select(promise => promise.Judge(shown, judged))];
    }

    private static IEnumerable<Promise> Of(string sku, OptionPlan plan, SimulatedPart simulated) =>
        [
            .. Promises(
                Subject.Part,
                sku,
                plan.Method,
                (Figure.FillRate, plan.FillRate, simulated.FillRate),
                (Figure.OnTimeRate, plan.OnTimeRate, simulated.OnTimeRate)
            ),
            .. Promises(
                Subject.Part,
                sku,
                OfAmounts(plan.Method),
                (Figure.Backorders, plan.Backorders, simulated.Backorders),
                (Figure.AverageOnHand, plan.AverageOnHand, simulated.AverageOnHand),
                (Figure.AnnualCost, plan.AnnualCost, simulated.AnnualCost),
                (Figure.RunOutProbability, plan.FinalOrder?.RunOutProbability, simulated.RunOutProbability),
                (Figure.ExpectedLeftover, plan.FinalOrder?.ExpectedLeftover, simulated.Leftover)
            ),
        ];

    /// <summary>Where the target holds for each type, the LRU's rate is that of its worst type, and is checked there.</summary>
    private static IEnumerable<Promise> Of(LruPlan plan, TargetScope? scope, SimulatedLru simulated)
    {
        var (target, forEach) = (plan.Met ? plan.Target : (double?)null, scope == TargetScope.EachRepairType);
        var all = Promises(
            Subject.Lru,
            plan.Lru,
            plan.Method,
            (Figure.OnTimeRate, forEach ? null : plan.OnTimeRate, simulated.All.OnTimeRate),
            (Figure.FillRate, plan.FillRate, simulated.All.FillRate)
        );
        var types = plan
            .RepairTypes.Where(_ => forEach)
            .SelectMany(type =>
                Promises(
                    Subject.RepairType,
                    $"{plan.Lru}/{type.RepairType}",
                    type.Method,
                    (Figure.OnTimeRate, type.OnTimeRate, simulated.Types[type.RepairType].OnTimeRate)
                )
            );
        return all.Concat(types).Select(promise => promise.Figure == Figure.OnTimeRate ? promise with { Target = target } : promise);
    }

    /// <summary>A queue's figures are as good as those of the parts in it. One that grows without end has nothing to measure.</summary>
    private static IEnumerable<Promise> Of(MachinePlan plan, IEnumerable<Method> parts, SimulatedMachine simulated) =>
        plan.MeanWaitHours is null
            ? []
            : Promises(
                Subject.Machine,
                plan.Machine,
                OfAmounts(parts.DefaultIfEmpty().Max()),
                (Figure.Utilisation, plan.Utilisation, simulated.Utilisation),
                (Figure.MeanWaitHours, plan.MeanWaitHours, simulated.MeanWaitHours),
                (Figure.OverflowShare, plan.QueueLimit is null ? null : plan.OverflowShare, simulated.OverflowShare)
            );

    /// <summary>A lower bound is one on service. The stock and costs that go with it are approximate.</summary>
    private static Method OfAmounts(Method method) => method == Method.Exact ? Method.Exact : Method.Approximate;

    private static IEnumerable<Promise> Promises(
        Subject subject,
        string id,
        Method method,
        params (Figure Figure, double? Promised, Estimate? Measured)[] figures
    ) =>
        figures
            .Where(figure => figure is { Promised: not null, Measured: not null })
            .Select(figure => new Promise(subject, id, figure.Figure, method, figure.Promised!.Value, figure.Measured!.Value));
}
