using MathNet.Numerics.Statistics;
using SparesGrains.Core.Analyses.Transitions;
using SparesGrains.Core.Demand;
using SparesGrains.Papers.Knofius;

namespace SparesGrains.Papers.Tests.Analyses;

public class TransitionPolicyTests
{
    [Fact]
    public void The_running_sums_give_what_the_plain_recursion_gives()
    {
        foreach (var random in Enumerable.Range(0, 40).Select(seed => new Random(seed)))
        {
            var problem = RandomProblem(random, random.Next(1, 6));

            var plain = new PlainRecursion(problem, 6).Value(1, problem.OnHand, 0, true, problem.Prepared);

            Assert.Equal(plain, new TransitionPolicy(problem, 6, problem.OnHand).Cost.Total, 1e-6);
        }
    }

    [Fact]
    public void The_stock_bound_never_cuts_off_the_optimum()
    {
        var narrower = 0;
        foreach (var random in Enumerable.Range(0, 60).Select(seed => new Random(seed)))
        {
            var problem = RandomProblem(random, random.Next(5, 16));

            var found = TransitionPolicy.Find(problem, Cases.Cancellation)!;

            Assert.Equal(new TransitionPolicy(problem, 60, problem.OnHand).Cost.Total, found.Cost.Total, 1e-4);
            narrower += found.Bound < 30 ? 1 : 0;
        }

        Assert.InRange(narrower, 20, 60);
    }

    [Fact]
    public void Dear_tooling_is_scrapped_after_one_order_for_the_whole_life()
    {
        var cover = KnofiusModel.RadarCover;
        var problem = cover with { Conventional = cover.Conventional with { Price = 20, SetUpCost = 200_000 }, MayPrint = false };

        var policy = TransitionPolicy.Find(problem, Cases.Cancellation)!;

        Assert.InRange(policy.At(1, policy.Start).Quantity, 25, 45);
        Assert.InRange(policy.Years[2].ToolingHeld, 0, 1e-6);
    }

    [Fact]
    public void Stock_beyond_all_demand_only_lies_there()
    {
        var problem = KnofiusModel.RadarCover with { OnHand = 100_000 };

        var cost = TransitionPolicy.Find(problem, Cases.Cancellation)!.Cost;

        Assert.Equal(0.1 * 5768 * Enumerable.Range(0, 30).Sum(year => 100_000 - (0.6 * year)), cost.Holding, 0.01);
        Assert.Equal(-0.1 * (5900 + (5768 * (100_000 - 18))), cost.Salvage, 0.01);
    }

    [Theory]
    [InlineData("radar cover", 0)]
    [InlineData("conventional only", 0)]
    [InlineData("set-ups in emergencies", 0)]
    // Equation 13 is approximate for lumpy demand: a whole mean request is taken to wait for a set-up, where the shelf may serve
    // part of it. 600,000 lives put the programme 0.23% too high here, with a standard error of 0.07%.
    [InlineData("lumpy and falling", 0.003)]
    public void Simulated_lives_cost_what_the_programme_expects(string name, double approximation)
    {
        const int Lives = 40_000;
        var cover = KnofiusModel.RadarCover;
        var problem = name switch
        {
            "radar cover" => cover,
            "conventional only" => cover with { MayPrint = false },
            "set-ups in emergencies" => cover with
            {
                Demand = [.. cover.Demand.Take(8)],
                BackorderCostPerYear = 4000,
                ToolingHoldingRate = 0.5,
            },
            _ => cover with
            {
                Conventional = cover.Conventional with { OrderCost = 300, LeastOrder = 4, OrderMultiple = 2 },
                Demand = [.. Enumerable.Range(0, 8).Select(Falling)],
            },
        };
        var policy = TransitionPolicy.Find(problem, Cases.Cancellation)!;
        var simulation = new TransitionSimulation(problem, policy, new Random(5));

        var lives = Enumerable.Range(0, Lives).Select(_ => simulation.Live()).ToList();

        var (mean, deviation) = lives.Select(life => life.Cost).MeanStandardDeviation();
        var error = deviation / Math.Sqrt(Lives);
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"{name}: expected {policy.Cost.Total:F0}, simulated {mean:F0}, standard error {error:F0}"
        );
        Assert.Equal(policy.Cost.Total, mean, (3 * error) + (approximation * mean));
        Assert.All(policy.Years, year =>
            Assert.Equal(year.ToolingHeld, lives.Average(life => life.ToolingHeld[year.Year - 1] ? 1 : 0), 0.01)
        );
    }

    private static RequestStream[] Falling(int year) =>
        [new(0.8 - (0.1 * year), RequestSize.Geometric(2.5)), new(0.2, RequestSize.Fixed(3))];

    private static TransitionProblem RandomProblem(Random random, int years)
    {
        double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        TransitionSource Source() =>
            new("", Between(50, 5000), Between(0.01, 0.6), Between(100, 50_000), Between(0.01, 0.4))
            {
                OrderCost = random.Next(2) * Between(10, 500),
            };
        return new()
        {
            Conventional = Source() with { LeastOrder = random.Next(1, 4), OrderMultiple = random.Next(1, 3) },
            Printed = Source() with { MayStock = random.Next(5) > 0 },
            PriceDecline = 0.4 * random.NextDouble(),
            Demand = [.. Enumerable.Range(0, years).Select(_ => new[] { new RequestStream(Between(0.05, 2), RequestSize.One) })],
            BackorderCostPerYear = Between(100, 1e6),
            HoldingRate = Between(0.02, 0.4),
            ToolingHoldingRate = Between(0.02, 0.4),
            SalvageRate = 0.5 * random.NextDouble(),
            OnHand = random.Next(4),
            Prepared = random.Next(4) == 0,
        };
    }
}
