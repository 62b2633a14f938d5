using static SparesGrains.Core.Stocking.PositionTable;

namespace SparesGrains.Core.Stocking;

/// <summary>A policy of another source that takes over when a final order has run out.</summary>
internal sealed record Successor(PositionTable Table, Window Window, double UnitsPerYear);

/// <summary>
/// Stock that is never replenished. The position is the stock at the start, and the figures are means over the horizon.
/// After a run-out a successor gives its usual service; without one, demand waits until the horizon.
/// </summary>
internal static class RunningDown
{
    public static PositionTable Tabulate(PartDemand demand, FailureRate failure, double horizonYears, Successor? successor, Detail detail)
    {
        var table = new PositionTable(demand.NeedCount, detail);
        foreach (var scenario in DemandScenario.All(demand, failure, horizonYears))
        {
            var total = new LeadTimeDemand(scenario.Demand.Requests, Exposure.Of(new Atom(horizonYears, 1)));
            var units = scenario.Demand.UnitsPerYear * horizonYears;
            table.Reserve(Math.Max(total.Tail.Values.Length + demand.LargestQuantity, demand.Reach));
            table.Pipeline += scenario.Weight * units / 2;

            // The wait of a unit with k ahead of it is here the time for which a stock of k has run out.
            AddLastUnit(table.Column(Figure.Surplus), total.Wait.Summed(), 0, scenario.Weight / horizonYears);
            AddLastUnit(table.Column(Figure.RunOut), total.Tail, 0, scenario.Weight);
            var beyond = units > 0 ? total.Tail.Summed() : new Falling([], 0);
            var perUnit = units > 0 ? scenario.UnitWeight / units : 0;
            AddLastUnit(table.Column(Figure.Diverted), beyond, 0, perUnit);
            if (demand.GroupCounts is not null)
            {
                AddGroup(table, scenario, successor, total.Wait, horizonYears);
            }

            if (successor is null)
            {
                AddLastUnit(table.Column(Figure.Shortfall), beyond, 0, perUnit);
                AddLastUnit(table.Column(Figure.Overdue), beyond, 0, perUnit);
                AddWaiting(table, scenario, total.Wait, horizonYears);
                AddLateCost(table, scenario, total.Wait, horizonYears);
            }
            else
            {
                AddSuccessor(table, scenario, successor, beyond, total.Wait, horizonYears);
            }
        }

        if (successor is { UnitsPerYear: > 0 })
        {
            AddSuccessorsService(table, successor, demand.UnitsPerYear * failure.Mean);
        }

        return table.Seal();
    }

    private static void AddGroup(PositionTable table, DemandScenario scenario, Successor? successor, Falling yearsOut, double horizon)
    {
        var afterRunOut = successor?.Table.Mean(table.Needs - 1, NeedFigure.Late, successor.Window) ?? 1;
        foreach (var stream in scenario.Demand.Direct)
        {
            AddEachUnit(table.GroupColumn(), yearsOut, stream.Size, scenario.ShareInGroup(stream) * afterRunOut / horizon);
        }
    }

    private static void AddSuccessor(
        PositionTable table,
        DemandScenario scenario,
        Successor successor,
        Falling beyond,
        Falling yearsOut,
        double horizon
    )
    {
        AddLastUnit(table.Column(Figure.TimeRunOut), yearsOut, 0, scenario.Weight / horizon);
        if (successor.UnitsPerYear > 0)
        {
            // It takes the rest of the request that empties the shelf, and from then on demand at its own failure rate.
            var perUnit = scenario.Weight / (successor.UnitsPerYear * horizon);
            AddLastUnit(table.Column(Figure.Succeeded), beyond, 0, perUnit);
            AddLastUnit(table.Column(Figure.Succeeded), yearsOut, 0, perUnit * (successor.UnitsPerYear - scenario.Demand.UnitsPerYear));
        }

        foreach (var (need, stream) in scenario.Demand.Needs.Index())
        {
            foreach (var figure in Enum.GetValues<NeedFigure>())
            {
                if (successor.Table.Mean(need, figure, successor.Window) is > 0 and var value)
                {
                    AddLastUnit(table.Column(need, figure), yearsOut, stream.Need.Quantity, scenario.Weight * value / horizon);
                }
            }
        }
    }

    private static void AddSuccessorsService(PositionTable table, Successor successor, double unitsPerYear)
    {
        var succeeded = table.Column(Figure.Succeeded);
        var diverted = table.Column(Figure.Diverted);
        foreach (var figure in (ReadOnlySpan<Figure>)[Figure.Backorders, Figure.LateCost, Figure.Shortfall, Figure.Overdue])
        {
            var (usual, isShareOfUnits) = (successor.Table.Mean(figure, successor.Window), figure is Figure.Shortfall or Figure.Overdue);
            var column = table.Column(figure);
            for (var y = 0; y < column.Length; y++)
            {
                var units = succeeded[y] * successor.UnitsPerYear;
                column[y] = usual * (isShareOfUnits ? units / (units + (unitsPerYear * (1 - diverted[y]))) : succeeded[y]);
            }
        }
    }

    private static void AddWaiting(PositionTable table, DemandScenario scenario, Falling yearsOut, double horizon)
    {
        AddLastUnit(table.Column(Figure.Backorders), yearsOut.Summed(), 0, scenario.Weight / horizon);
        foreach (var (need, stream) in scenario.Demand.Needs.Index())
        {
            var (quantity, weight) = (stream.Need.Quantity, scenario.RepairWeight / horizon);
            AddLastUnit(table.Column(need, NeedFigure.Late), yearsOut, quantity, weight);
            if (table.Detail >= Detail.Repairs)
            {
                AddLastUnit(table.Column(need, NeedFigure.NotFromShelf), yearsOut, quantity, weight);
                AddLastUnit(
                    table.Column(need, NeedFigure.YearsLate),
                    Overdue(scenario, yearsOut, horizon, stream.Need.AllowanceYears),
                    quantity,
                    weight
                );
                AddLastUnit(table.Column(need, NeedFigure.YearsWaited), Overdue(scenario, yearsOut, horizon, 0), quantity, weight);
            }
        }
    }

    private static void AddLateCost(PositionTable table, DemandScenario scenario, Falling yearsOut, double horizon)
    {
        var (demand, weight) = (scenario.Demand, scenario.Weight / horizon);
        foreach (var stream in demand.Direct.Where(_ => demand.BackorderCostPerYear > 0))
        {
            var cost = stream.UnitsPerYear * demand.BackorderCostPerYear;
            AddEachUnit(table.Column(Figure.LateCost), Overdue(scenario, yearsOut, horizon, 0), stream.Size, weight * cost);
        }

        foreach (var ((allowance, quantity, _), requests, cost) in demand.Needs.Where(stream => stream.LateCostPerYear > 0))
        {
            AddLastUnit(table.Column(Figure.LateCost), Overdue(scenario, yearsOut, horizon, allowance), quantity, weight * requests * cost);
        }
    }

    /// <summary>A request's years of waiting beyond its allowance, integrated over the times at which it may come.</summary>
    private static Falling Overdue(DemandScenario scenario, Falling yearsOut, double horizon, double allowance)
    {
        var (requests, span) = (scenario.Demand.Requests, Math.Max(0, horizon - allowance));
        var outInSpan = allowance == 0 ? yearsOut : new LeadTimeDemand(requests, Exposure.Of(new Atom(span, 1))).Wait;
        return new(CompoundPoisson.Integrate(requests, outInSpan.Values, span * span / 2, span), span * span / 2);
    }
}
