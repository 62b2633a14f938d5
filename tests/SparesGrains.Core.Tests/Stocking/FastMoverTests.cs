using MathNet.Numerics.Distributions;
using SparesGrains.Core.Generation;
using SparesGrains.Core.Optimisation;
using SparesGrains.Core.Sourcing;
using SparesGrains.Core.Sourcing.Supplies;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Tests.Stocking;

/// <summary>A part at 100, held at 20 a year, that comes in a fifth of a year. Repairs take a fixed number of it.</summary>
public class FastMoverTests
{
    private const double Holding = 20;
    private const double LeadYears = 0.2;

    public static MatrixTheoryData<int, int, double> Cases => new([1, 5, 24, 200], [0, 3, 100], [0, 2e3, 3e4, 1e7]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void No_policy_is_cheaper_at_a_price_of_lateness(int size, int orderCost, double price)
    {
        const int Positions = 4000;
        var repairsPerYear = 3000.0 / size;
        var (stock, late) = SumsByPosition(size, repairsPerYear * LeadYears, Positions);
        var table = TableOf(size, repairsPerYear, orderCost);

        foreach (var cap in new[] { 1, 0.4, 0.01 })
        {
            double Cost(int first, int end) =>
                late[end] - late[first] > (cap + 1e-12) * (end - first)
                    ? double.PositiveInfinity
                    : ((orderCost * 3000) + (Holding * (stock[end] - stock[first])) + (price * (late[end] - late[first]))) / (end - first);
            var cheapest = double.PositiveInfinity;
            for (var first = 0; first < Positions; first++)
            {
                // The mean position alone must not cost more.
                for (var end = first + 1; end <= Positions && Holding * (((first + end - 1) / 2.0) - 600) < cheapest; end++)
                {
                    cheapest = Math.Min(cheapest, Cost(first, end));
                }
            }

            var (point, quantity, _) = table.Best(new(1, double.PositiveInfinity, [price], [cap]), table.Supply.Range)!.Value;

            Assert.Equal(cheapest, Cost(point + 1, point + 1 + quantity), 1e-6 + (1e-9 * cheapest));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(24)]
    [InlineData(1000)]
    public void Where_nothing_asks_for_stock_none_is_kept_though_millions_of_policies_cost_the_same(int size)
    {
        var table = TableOf(size, 72_000.0 / size, orderCost: 0);

        Assert.Equal(new Policy(-1, 1), table.Best(new(1, double.PositiveInfinity, [0], [1]), table.Supply.Range));
    }

    [Fact]
    public void On_a_machine_the_best_is_found_also_where_a_first_unit_of_stock_adds_lateness()
    {
        var tables = FleetModel
            .From(SyntheticFleet.Generate(5000, seed: 1), Plans.Today)
            .Parts.Where(inputs => inputs.Builds.Count > 0)
            .SelectMany(inputs => new StockPointModel(inputs).Supplies.Where(supply => supply.Machine is not null))
            .Select(supply => supply.Tabulate(ShadowPrices.None, Detail.Search))
            .OfType<PolicyTable>()
            .ToList();

        Assert.Contains(tables, table => !table.Positions.Falls);
        Assert.All(tables, table =>
        {
            var (part, range) = (table.Supply.Part, table.Supply.Range);
            var goal = part.GoalOf(ShadowPrices.None) with { Prices = [.. part.Demand.Needs.Select(_ => 1e5)] };
            double? CostOf(Policy? policy) => policy is { } one ? table.PricedCost(one, goal) : null;
            var cheapest = table
                .Policies(range)
                .Where(policy => goal.IsMetBy(table.Positions, table.WindowOf(policy)))
                .Min(one => CostOf(one));
            Assert.Equal(cheapest ?? -1, CostOf(table.Best(goal, range)) ?? -1, 1e-6);
        });
    }

    private static PolicyTable TableOf(int size, double repairsPerYear, double orderCost)
    {
        var catalog = new Catalog
        {
            Parts = [Rows.Part("P")],
            Offers = [Rows.Offer("P", 100, 365 * LeadYears) with { OrderCost = orderCost }],
            Lrus = [Rows.Lru("L", repairsPerYear, 0.95)],
            Repairs = [Rows.Repair("L", "P") with { Quantity = size }],
        };
        return new StockPointModel(FleetModel.From(catalog, Plans.Today).Parts[0]).Supplies[0].Tabulate(ShadowPrices.None, Detail.Search)!;
    }

    /// <summary>The stock on hand and the chance of being late, summed over the positions below each.</summary>
    private static (double[] Stock, double[] Late) SumsByPosition(int size, double repairsInLeadTime, int positions)
    {
        double AtMost(int units) => units < 0 ? 0 : Poisson.CDF(repairsInLeadTime, units / size);
        var (stock, late, onHand) = (new double[positions + 1], new double[positions + 1], 0.0);
        for (var y = 0; y < positions; y++)
        {
            onHand += AtMost(y - 1);
            stock[y + 1] = stock[y] + onHand;
            late[y + 1] = late[y] + (1 - AtMost(y - size));
        }

        return (stock, late);
    }
}
