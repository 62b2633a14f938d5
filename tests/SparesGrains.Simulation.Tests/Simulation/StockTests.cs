using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using SparesGrains.Simulation.Setup;
using static SparesGrains.Simulation.Tests.Simulation.Setups;

namespace SparesGrains.Simulation.Tests.Simulation;

/// <summary>One part at a time, against closed forms and Grootens' guide cards.</summary>
public class StockTests
{
    private const double Month = 1.0 / 12;

    [Theory]
    [InlineData(2, 2, 5, 3200, 0, false, 0.947666, 0.953768, 2.179027, 40209.88)]
    [InlineData(2, 0, 0.5, 120, 5000, false, 0.920044, 0.959189, 0.920044, 6413.14)]
    [InlineData(2, 0, 0.5, 120, 5000, true, 0.923077, 1, 0.923077, 6403.08)]
    [InlineData(11 / 6.0, 1, 2.5, 700, 0, false, 0.943223, 0.952861, 1.625756, 8240.81)]
    [InlineData(11 / 6.0, 0, 0.5, 120, 5000, false, 0.926456, 0.962526, 0.926456, 6297.60)]
    [InlineData(11 / 6.0, 0, 0.5, 120, 5000, true, 0.929032, 1, 0.929032, 6289.55)]
    public void Guide_cards_have_their_known_service_and_cost(
        double rate,
        int reorderPoint,
        double months,
        double price,
        double development,
        bool rush,
        double fill,
        double onTime,
        double onHand,
        double lifecycleCost
    )
    {
        var replenishment = Bought(reorderPoint, 1, months * Month, price) with
        {
            Development = development,
            Rush = rush ? new Supplier(240, 0, 0.25 * Month) : null,
        };
        var part = Simulate(Part(Direct(rate, allowance: 0.25 * Month, lateCost: 24_000), replenishment));
        Confirms(fill, part.FillRate, 0.005);
        Confirms(onTime, part.OnTimeRate, 0.005);
        Confirms(onHand, part.AverageOnHand, 0.01);
        Confirms(lifecycleCost / 5, part.AnnualCost, 0.015);
    }

    [Fact]
    public void Batches_average_the_base_stock_levels_they_pass_through()
    {
        var part = Simulate(Part(Direct(10), Bought(2, 4, 0.3, price: 5, orderCost: 40)));
        var onHand = Enumerable
            .Range(3, 4)
            .Average(level => Enumerable.Range(0, level).Sum(units => (level - units) * Poisson.PMF(3, units)));
        Confirms(Enumerable.Range(3, 4).Average(level => Poisson.CDF(3, level - 1)), part.FillRate);
        Confirms(onHand, part.AverageOnHand);
        Confirms(onHand - (4.5 - 3), part.Backorders, 0.06);
        Confirms(50 + 100 + onHand, part.AnnualCost);
    }

    [Fact]
    public void Without_stock_nothing_is_filled_and_all_is_on_time_when_the_lead_time_is_the_allowance()
    {
        var part = Simulate(Part(Direct(10, allowance: 0.1), Bought(-1, 1, 0.1)));
        Assert.Equal((0, 1, 0), (part.FillRate!.Value.Mean, part.OnTimeRate!.Value.Mean, part.AverageOnHand.Mean));
        Confirms(1, part.Backorders);
    }

    [Fact]
    public void One_unit_on_the_shelf_serves_one_unit_of_a_lumpy_request()
    {
        var part = Simulate(Part(Direct(2, AskSize.Geometric(4)), Bought(0, 1, 0.25)));
        Confirms(Math.Exp(-0.5) / 4, part.FillRate);
        Confirms(Math.Exp(-0.5), part.AverageOnHand);
        Confirms((8 * 0.25) - 1 + Math.Exp(-0.5), part.Backorders);
    }

    [Fact]
    public void Requests_for_four_do_not_lock_a_batch_of_four_into_one_position()
    {
        // At no lead time the shelf holds 1, 2, 3 or 4, and a request takes all of it.
        Confirms(2.5 / 4, Simulate(Part(Direct(5, AskSize.Fixed(4)), Bought(0, 4, 0))).FillRate, 0.15);
    }

    [Fact]
    public void A_rushed_request_is_rushed_whole()
    {
        // Five units serve two requests for two: Erlang's loss formula with two servers, and one unit never moves.
        var part = Simulate(Part(Direct(4, AskSize.Fixed(2)), Bought(4, 1, 0.25) with { Rush = new Supplier(3, 0, 0.01) }));
        Confirms(0.8, part.FillRate);
        Confirms(5 - (2 * 0.8), part.AverageOnHand);
        Confirms(8 * 0.2 * 0.01, part.Backorders);
    }

    [Fact]
    public void Periodic_review_adds_a_uniform_wait_and_pays_once_for_each_review_that_orders()
    {
        var part = Simulate(Part(Direct(3), Bought(0, 1, 0.1, price: 0, orderCost: 10) with { Review = 0.2 }));
        Confirms((Math.Exp(-0.3) - Math.Exp(-0.9)) / 0.6, part.FillRate);
        Confirms(10 * (1 - Math.Exp(-0.6)) / 0.2, part.AnnualCost);
    }

    [Theory]
    [InlineData(0.4)]
    [InlineData(2.5)]
    public void A_failure_factor_scales_the_demand(double factor)
    {
        var part = Simulate(Part(Direct(3), Bought(0, 1, 0.1) with { Failures = new(factor, 0) }));
        Confirms(Math.Exp(-0.3 * factor), part.FillRate);
    }

    [Fact]
    public void An_uncertain_rate_is_a_normal_cut_at_zero_whose_high_rates_bring_more_of_the_units()
    {
        static double Mean(Func<double, double> figure) =>
            Integrate.OnClosedInterval(factor => figure(factor) * Normal.PDF(1, 0.8, factor), 0, 9) / (1 - Normal.CDF(1, 0.8, 0));
        var part = Simulate(Part(Direct(3), Bought(0, 1, 0.1) with { Failures = new(1, 0.8) }), Options(3e6) with { Runs = 20_000 });
        Confirms(Mean(factor => factor * Math.Exp(-0.3 * factor)) / Mean(factor => factor), part.FillRate, 0.015);
        Confirms(Mean(factor => Math.Exp(-0.3 * factor)), part.AverageOnHand, 0.015);
    }

    [Fact]
    public void A_final_order_runs_out_when_the_horizon_s_demand_exceeds_it()
    {
        var part = Simulate(new PartSetup([Direct(2)], 0, null, new FinalOrder(9, 100, 900, 30, 5, AsUsual)));
        var leftover = Enumerable.Range(0, 9).Sum(units => (9 - units) * Poisson.PMF(10, units));
        Confirms(1 - Poisson.CDF(10, 9), part.RunOutProbability);
        Confirms(leftover, part.Leftover, 0.06);
        Confirms((9 - leftover) / 10, part.FillRate);
        Confirms((900 - (30 * leftover)) / 5, part.AnnualCost);
    }

    [Fact]
    public void After_a_run_out_the_fallback_supplies_the_rest_and_pays_its_development()
    {
        var fallback = Bought(-1, 1, 0.1, price: 40) with { Development = 1000 };
        var part = Simulate(new PartSetup([Direct(2)], 0, fallback, new FinalOrder(9, 100, 900, 0, 5, AsUsual)));
        var beyond = Enumerable.Range(10, 60).Sum(units => (units - 9) * Poisson.PMF(10, units));
        Confirms((900 + (40 * beyond) + (1000 * (1 - Poisson.CDF(10, 9)))) / 5, part.AnnualCost);
        Confirms(beyond * 0.1 / 5, part.Backorders, 0.06);
    }
}
