using static SparesGrains.Core.Stocking.PositionTable;

namespace SparesGrains.Core.Stocking;

/// <summary>A policy of another source that takes over when a final order has run out.</summary>
internal sealed record Successor(PositionTable Table, Window Window);

/// <summary>
/// Stock that is never replenished. The position is the stock at the start, and the figures are means over the horizon.
/// After a run-out a successor gives its usual service; without one, demand waits until the horizon.
/// </summary>
internal static class RunningDown
{
    public static PositionTable Tabulate(PartDemand demand, FailureRate failure, double horizonYears, Successor? successor, Detail detail)
    {
        var table = new PositionTable(demand.Needs.Length, detail);
        foreach (var scenario in Scenario.All(demand, failure, horizonYears))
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
            if (successor is null)
            {
                AddLastUnit(table.Column(Figure.Shortfall), beyond, 0, perUnit);
                AddLastUnit(table.Column(Figure.Overdue), beyond, 0, perUnit);
                AddWaiting(table, scenario, total.Wait, horizonYears);
            }
            else
            {
                AddSuccessor(table, scenario, successor, (beyond, perUnit), total.Wait, horizonYears);
            }
        }

        return table.Seal();
    }

    private static void AddSuccessor(
        PositionTable table, Scenario scenario, Successor successor, (Falling Units, double Weight) beyond, Falling yearsOut, double horizon)
    {
        foreach (var figure in (ReadOnlySpan<Figure>)[Figure.Backorders, Figure.Shortfall, Figure.LateCost, Figure.Overdue])
        {
            AddLastUnit(table.Column(figure), beyond.Units, 0, beyond.Weight * successor.Table.Mean(figure, successor.Window));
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

    /// <summary>The allowance is not taken off a wait that lasts until the horizon.</summary>
    private static void AddWaiting(PositionTable table, Scenario scenario, Falling yearsOut, double horizon)
    {
        var (demand, half) = (scenario.Demand, horizon * horizon / 2);
        var waited = new Falling(CompoundPoisson.Integrate(demand.Requests, yearsOut.Values, half, horizon), half);
        AddLastUnit(table.Column(Figure.Backorders), yearsOut.Summed(), 0, scenario.Weight / horizon);
        foreach (var stream in demand.Direct)
        {
            var cost = stream.UnitsPerYear * demand.BackorderCostPerYear;
            AddEachUnit(table.Column(Figure.LateCost), waited, stream.Size, scenario.Weight * cost / horizon);
        }

        foreach (var (need, stream) in demand.Needs.Index())
        {
            var (quantity, weight) = (stream.Need.Quantity, scenario.RepairWeight / horizon);
            AddLastUnit(table.Column(Figure.LateCost), waited, quantity, scenario.Weight * stream.RequestsPerYear * stream.LateCostPerYear / horizon);
            AddLastUnit(table.Column(need, NeedFigure.Late), yearsOut, quantity, weight);
            if (table.Detail >= Detail.Repairs)
            {
                AddLastUnit(table.Column(need, NeedFigure.NotFromShelf), yearsOut, quantity, weight);
                AddLastUnit(table.Column(need, NeedFigure.YearsLate), waited, quantity, weight);
                AddLastUnit(table.Column(need, NeedFigure.YearsWaited), waited, quantity, weight);
            }
        }
    }
}
