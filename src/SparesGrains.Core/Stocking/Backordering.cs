using SparesGrains.Core.Demand;
using static SparesGrains.Core.Stocking.PositionTable;

namespace SparesGrains.Core.Stocking;

/// <summary>
/// Stock from which demand is served first come, first served, and is otherwise backordered (Grootens 5.2.2, Pijnappels 4).
/// At position y, the j-th unit of a request is late when more than y - j units were demanded in the lead time beyond its allowance.
/// </summary>
internal static class Backordering
{
    public static PositionTable Tabulate(PartDemand demand, FailureRate failure, LeadTime leadTime, double meanYears, Detail detail)
    {
        var table = new PositionTable(demand.NeedCount, detail);
        foreach (var scenario in DemandScenario.All(demand, failure, meanYears))
        {
            Add(table, scenario, leadTime);
        }

        return table.Seal();
    }

    /// <summary>The scenario with the most demand in a lead time must be added first.</summary>
    public static void Add(PositionTable table, DemandScenario scenario, LeadTime leadTime)
    {
        var ahead = new DemandAhead(scenario.Demand, leadTime);
        AddStock(table, scenario, ahead);
        AddDirect(table, scenario, ahead);
        foreach (var stream in table.Detail >= Detail.Part ? scenario.Demand.Served.OfSites : [])
        {
            AddEachUnit(table.Column(Figure.Overdue), ahead.Of(0, stream.Size).Tail, stream.Size, scenario.ShareOf(stream.UnitsPerYear));
        }

        for (var need = 0; need < scenario.Demand.Needs.Length; need++)
        {
            AddNeed(table, scenario, ahead, need);
        }
    }

    private static void AddStock(PositionTable table, DemandScenario scenario, DemandAhead ahead)
    {
        var tail = ahead.Of(LeadTime.Shelf).Tail with { BelowZero = 1 };
        table.Reserve(Math.Max(tail.Values.Length + scenario.Demand.LargestQuantity, scenario.Demand.Reach));

        var backorders = tail.Summed();
        table.Pipeline += scenario.Weight * backorders[0];
        AddLastUnit(table.Column(Figure.Surplus), backorders, 0, scenario.Weight);
        AddLastUnit(table.Column(Figure.Backorders), backorders, 0, scenario.Weight);
        foreach (var stream in scenario.Demand.Served.Requests)
        {
            AddEachUnit(table.Column(Figure.Shortfall), tail, stream.Size, scenario.ShareOf(stream.UnitsPerYear));
        }

        // A geometric request is served whole as often as any one of its units is, so requests and units differ only in their weights.
        foreach (var stream in scenario.Demand.GroupCounts is null ? [] : scenario.Demand.Direct)
        {
            AddEachUnit(table.GroupColumn(), tail, stream.Size, scenario.ShareInGroup(stream));
        }

        if (scenario.Demand.UnitsPerYear == 0)
        {
            // With no demand, the rates are those that a first unit would meet.
            AddLastUnit(table.Column(Figure.Shortfall), tail, 1, scenario.UnitWeight);
            AddLastUnit(table.Column(Figure.Overdue), ahead.Of(0, RequestSize.One).Tail, 1, scenario.UnitWeight);
        }
    }

    private static void AddDirect(PositionTable table, DemandScenario scenario, DemandAhead ahead)
    {
        foreach (var stream in scenario.Demand.Direct)
        {
            if (scenario.Weight * stream.UnitsPerYear * scenario.Demand.BackorderCostPerYear is > 0 and var cost)
            {
                AddEachUnit(table.Column(Figure.LateCost), ahead.Of(0, stream.Size).Wait, stream.Size, cost);
            }

            if (table.Detail >= Detail.Part)
            {
                AddEachUnit(
                    table.Column(Figure.Overdue),
                    ahead.Of(0, stream.Size).Tail,
                    stream.Size,
                    scenario.ShareOf(stream.UnitsPerYear)
                );
            }
        }
    }

    private static void AddNeed(PositionTable table, DemandScenario scenario, DemandAhead ahead, int need)
    {
        var stream = scenario.Demand.Needs[need];
        var (allowance, quantity, _) = stream.Need;
        var size = RequestSize.Fixed(quantity);
        if (table.Detail >= Detail.Repairs)
        {
            var whole = ahead.Of(LeadTime.Shelf, size, stream.Need);
            AddLastUnit(table.Column(need, NeedFigure.NotFromShelf), whole.Tail, quantity, scenario.RepairWeight);
            AddLastUnit(table.Column(need, NeedFigure.YearsWaited), whole.Wait, quantity, scenario.RepairWeight);
        }

        var late = ahead.Of(allowance, size, stream.Need);
        if (late.Tail.BelowZero == 0)
        {
            return;
        }

        AddLastUnit(table.Column(need, NeedFigure.Late), late.Tail, quantity, scenario.RepairWeight);
        if (scenario.Weight * stream.RequestsPerYear * stream.LateCostPerYear is > 0 and var cost)
        {
            AddLastUnit(table.Column(Figure.LateCost), late.Wait, quantity, cost);
        }

        if (table.Detail >= Detail.Part)
        {
            AddEachUnit(table.Column(Figure.Overdue), late.Tail, size, scenario.ShareOf(stream.UnitsPerYear));
        }

        if (table.Detail >= Detail.Repairs)
        {
            AddLastUnit(table.Column(need, NeedFigure.YearsLate), late.Wait, quantity, scenario.RepairWeight);
        }
    }

    /// <summary>The lead-time demand for each allowance, worked out once.</summary>
    private sealed class DemandAhead(PartDemand demand, LeadTime leadTime)
    {
        private readonly List<(double Allowance, LeadTimeDemand Demand)> known = [];

        public LeadTimeDemand Of(double allowance, RequestSize size, Need? need = null) =>
            leadTime.SeenBy(Of(allowance), allowance, size, need);

        public LeadTimeDemand Of(double allowance)
        {
            allowance = allowance == 0 && leadTime.IsNeverZero ? LeadTime.Shelf : allowance;
            foreach (var entry in known)
            {
                if (entry.Allowance == allowance)
                {
                    return entry.Demand;
                }
            }

            known.Add((allowance, leadTime.Ahead(demand, allowance)));
            return known[^1].Demand;
        }
    }
}
