using SparesGrains.Simulation.Setup;
using static SparesGrains.Simulation.Tests.Simulation.Setups;

namespace SparesGrains.Simulation.Tests.Simulation;

public class RepairTests
{
    private static readonly Ask Card = new(AskSize.Fixed(1), 0.25 / 12, 24_000, CostsPerUnit: false);

    /// <summary>Grootens' EMUX. The values are Song's exact ones.</summary>
    [Theory]
    [InlineData(false, 4, false, 3, 0.9534, 49163.05)]
    [InlineData(true, 2, false, 3, 0.9531, 46541.82)]
    [InlineData(false, 2, true, 2, 0.9522, 14672.24)]
    [InlineData(true, 1, true, 2, 0.9620, 12729.03)]
    public void A_repair_is_on_time_when_both_guide_cards_are(
        bool printRight,
        int rightStock,
        bool printLeft,
        int leftStock,
        double onTime,
        double lifecycleCost
    )
    {
        static PartSetup GuideCard(double rate, int stock, bool printed, double months, double price) =>
            Part(
                new Flow(rate, Card, IsDirect: false),
                printed ? Bought(stock - 1, 1, 0.5 / 12, 120) with { Development = 5000 } : Bought(stock - 1, 1, months / 12, price)
            );
        RepairNeed left = new(0, 1, Card),
            right = new(1, 1, Card);
        var result = Simulate(
            new FleetSetup(
                [GuideCard(2, leftStock, printLeft, 5, 3200), GuideCard(11 / 6.0, rightStock, printRight, 2.5, 700)],
                [new LruSetup([new("left", 1.6, [left]), new("right", 43 / 30.0, [right]), new("both", 0.4, [left, right])])],
                []
            ),
            Options(4e6)
        );
        Confirms(onTime, result.Lrus[0].Types["both"].OnTimeRate, 0.005, rounding: 5e-5);
        Confirms(lifecycleCost / 5, result.AnnualCost, 0.01);
    }

    [Fact]
    public void Parts_that_are_always_needed_together_run_out_together()
    {
        var part = Part(new Flow(4, Card, IsDirect: false), Bought(0, 1, 0.25));
        var lru = new LruSetup([new("", 4, [new(0, 1, Card), new(1, 1, Card)])]);
        Confirms(Math.Exp(-1), Simulate(new FleetSetup([part, part], [lru], [])).Lrus[0].All.FillRate);
    }

    [Fact]
    public void A_repair_pays_for_a_late_part_once_however_many_units_it_takes()
    {
        var bolts = new Ask(AskSize.Fixed(4), 0.1, 1000, CostsPerUnit: false);
        var part = Part(new Flow(3, bolts, IsDirect: false), Bought(-1, 1, 0.3, price: 0));
        Confirms(3 * 0.2 * 1000, Simulate(new FleetSetup([part], [new([new("", 6, [new(0, 0.5, bolts)])])], [])).AnnualCost);
    }

    [Fact]
    public void A_part_without_a_source_makes_late_just_the_repairs_that_need_it()
    {
        var missing = new PartSetup([new Flow(1, Card, IsDirect: false)], 0.2, null, null);
        var lru = new LruSetup([new("", 4, [new(0, 0.25, Card)]), new(null, 1, [])]);
        Confirms(0.8, Simulate(new FleetSetup([missing], [lru], [])).Lrus[0].All.OnTimeRate);
    }
}
