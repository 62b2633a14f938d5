using SparesGrains.Core.Demand;

namespace SparesGrains.Core.Stocking;

/// <summary>
/// Base stock S where a request that the shelf cannot fill is rushed whole (Grootens 5.2.3). That is a loss system: the units
/// on order are the lead-time demand cut off at S, which for single units gives Erlang's B.
/// </summary>
internal static class Rushing
{
    public static PositionTable Tabulate(PartDemand demand, FailureRate failure, double leadTimeYears, double rushYears, Detail detail)
    {
        var table = new PositionTable(demand.Needs.Length, detail) { Falls = false };
        foreach (var scenario in Scenario.All(demand, failure, leadTimeYears))
        {
            Add(table, scenario, leadTimeYears, rushYears);
        }

        return table.Seal();
    }

    private static void Add(PositionTable table, Scenario scenario, double leadTimeYears, double rushYears)
    {
        var demand = scenario.Demand;
        var onOrder = CompoundPoisson.Probabilities(demand.Requests, leadTimeYears);
        var offered = demand.UnitsPerYear * leadTimeYears;
        table.Reserve(Math.Max(onOrder.Length + demand.LargestQuantity, demand.Reach));
        table.Pipeline += scenario.Weight * offered;

        void AddRushed(RequestSize size, double units, double share, double allowance, double lateCostPerYear, int? need)
        {
            var rushed = RushedShare(onOrder, offered, size, table.Length);
            var lateYears = SupplierLeadTime.IsWithin(rushYears, allowance) ? 0 : rushYears - allowance;
            void AddTo(Span<double> column, double weight) => PositionTable.AddLastUnit(column, rushed, 0, weight);

            AddTo(table.Column(Figure.Surplus), scenario.Weight * units * leadTimeYears);
            AddTo(table.Column(Figure.Backorders), scenario.Weight * units * rushYears);
            AddTo(table.Column(Figure.Shortfall), share);
            AddTo(table.Column(Figure.Diverted), share);
            if (lateYears > 0)
            {
                AddTo(table.Column(Figure.Overdue), share);
                AddTo(table.Column(Figure.LateCost), scenario.Weight * lateCostPerYear * lateYears);
            }

            if (need is { } index && lateYears > 0)
            {
                AddTo(table.Column(index, NeedFigure.Late), scenario.RepairWeight);
                AddTo(table.Column(index, NeedFigure.YearsLate), scenario.RepairWeight * lateYears);
            }

            if (need is not null && table.Detail >= Detail.Repairs)
            {
                AddTo(table.Column(need.Value, NeedFigure.NotFromShelf), scenario.RepairWeight);
                AddTo(table.Column(need.Value, NeedFigure.YearsWaited), scenario.RepairWeight * rushYears);
            }
        }

        foreach (var stream in demand.Direct)
        {
            var units = stream.UnitsPerYear;
            AddRushed(stream.Size, units, scenario.ShareOf(units), 0, units * demand.BackorderCostPerYear, null);
        }

        foreach (var (need, stream) in demand.Needs.Index())
        {
            var (size, units) = (RequestSize.Fixed(stream.Need.Quantity), stream.UnitsPerYear);
            AddRushed(size, units, scenario.ShareOf(units), stream.Need.AllowanceYears, stream.RequestsPerYear * stream.LateCostPerYear, need);
        }

        if (demand.UnitsPerYear == 0)
        {
            AddRushed(RequestSize.One, 0, scenario.UnitWeight, 0, 0, null);
        }
    }

    /// <summary>For each S, the share of a stream's units that are in requests larger than the stock on hand.</summary>
    private static Falling RushedShare(double[] onOrder, double offered, RequestSize size, int length)
    {
        var (shares, atMost, plain, sized) = (new double[length], 0.0, 0.0, 0.0);
        var ratio = 1 - (1 / size.Mean);
        var probability = new Falling(onOrder, 0);
        for (var stock = 0; stock < length; stock++)
        {
            atMost += probability[stock];
            var blocked = 0.0;
            if (size.IsGeometric)
            {
                // Requests of more than h units hold a share r^h (1 + h / mean) of the units.
                sized = ratio * (sized + plain);
                plain = probability[stock] + (ratio * plain);
                blocked = plain + (sized / size.Mean);
            }
            else
            {
                for (var k = Math.Max(0, stock - (int)size.Mean + 1); k <= stock && k < onOrder.Length; k++)
                {
                    blocked += onOrder[k];
                }
            }

            // So far below the offered load that the probabilities underflow, all stock is always on order.
            shares[stock] = atMost > 1e-280 ? Math.Min(1, blocked / atMost) : 1 - (stock / offered);
        }

        return new(shares, 1);
    }
}
