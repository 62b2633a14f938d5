using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Sourcing;

/// <summary>A part's current practice, evaluated like any plan, at today's own printer queue.</summary>
/// <param name="Service">Null where the catalog states no levels, or no repair needs the part.</param>
/// <param name="Problem">Why the levels that it states miss a target of the part's own.</param>
internal sealed record CurrentReport(OptionPlan Plan, PartService? Service, string? Problem)
{
    /// <summary>What the catalog leaves open is taken at its best, so no saving is claimed for it. Null where nothing is on offer.</summary>
    /// <param name="planned">The plan's source and policy.</param>
    /// <param name="tableOf">A source's figures with the rest of the plan held.</param>
    public static CurrentReport? Of(
        StockPointModel part,
        (Supply Supply, Policy Policy)? planned,
        Func<Supply, PolicyTable?> tableOf,
        ShadowPrices prices,
        Goal goal
    )
    {
        var practice = part.Practice;
        var sources = practice.Sources.FindAll(source => source.Supply.Load is null || source.Supply.Load == practice.Load);
        PolicyTable? TableOf(Supply supply) => supply.Load is null ? tableOf(supply) : supply.Tabulate(Today(supply, prices), Detail.Part);
        if (planned is var (chosen, policy) && sources.Exists(source => source.Supply == chosen && Agrees(practice, source, policy)))
        {
            return TableOf(chosen) is { } table ? Of(part, table, policy, Obstacles.OwnTarget(table, policy)) : null;
        }

        var reports = new List<CurrentReport>();
        foreach (var (supply, range) in sources)
        {
            if (TableOf(supply) is { } table)
            {
                var best = table.BestEffort(goal, range).Policy;
                reports.Add(Of(part, table, best, Obstacles.OwnTarget(table, best) ?? Obstacles.SharedTarget(table, best, goal)));
            }
        }

        var today = reports.MinBy(report => (report.Plan.Obstacle is not null, report.Plan.AnnualCost));

        return today is not null && planned is var (source, levels) && CostOfBoth(part, today.Plan, source, levels, tableOf) is { } plan
            ? today with
            {
                Plan = today.Plan with { Cost = plan.Cost, LifecycleCost = plan.LifecycleCost },
            }
            : today;
    }

    /// <summary>
    /// Stock that outlasts the horizon never settles, so the plan saves nothing, and it costs more only if it will order. Null where the
    /// two settled costs can be compared.
    /// </summary>
    private static OptionPlan? CostOfBoth(
        StockPointModel part,
        OptionPlan today,
        Supply source,
        Policy levels,
        Func<Supply, PolicyTable?> tableOf
    )
    {
        if (!part.Facts.StockOutlastsHorizon || source.Option == SupplyOption.LastTimeBuy || part.SupplyOf(today.Choice) != source)
        {
            return null;
        }

        var plan = tableOf(source)?.Describe(levels);
        return part.Practice.NeverOrdersAt(levels.ReorderPoint) || plan?.AnnualCost < today.AnnualCost ? plan : null;
    }

    private static CurrentReport Of(StockPointModel part, PolicyTable table, Policy policy, string? obstacle)
    {
        var statesLevels = part.Practice.StatesLevels;
        return new(
            table.Describe(policy) with
            {
                Obstacle = obstacle,
            },
            statesLevels && part.Facts.Demand.Needs.Length > 0 ? part.ServiceOf(part.PointOf(table, policy)) : null,
            statesLevels ? Obstacles.OwnTarget(table, policy) : null
        );
    }

    /// <summary>A plan that agrees with all that is known of today's practice is that practice. No range holds a final order of 0.</summary>
    private static bool Agrees(CurrentPractice practice, (Supply Supply, PolicyRange Range) source, Policy policy) =>
        source.Range.Contains(policy) || (source.Supply.Option == SupplyOption.LastTimeBuy && practice.Policy.Quantity is null);

    /// <summary>Until its machine has told it of the others, the part meets only its own jobs.</summary>
    public static ShadowPrices Today(Supply printed, ShadowPrices prices)
    {
        var machine = printed.Machine!;
        return new([], [MachineAccess.In(machine, prices.Of(machine).QueueToday ?? MachineQueue.For(machine, [printed.Load!]))]);
    }
}
