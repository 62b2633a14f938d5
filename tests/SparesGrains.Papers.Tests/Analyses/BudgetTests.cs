using MathNet.Numerics.Distributions;
using SparesGrains.Core.Analyses.Budgets;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;

namespace SparesGrains.Papers.Tests.Analyses;

public class BudgetTests
{
    private static readonly Lru[] FlightSchool =
    [
        Spare("LRU1", 5, 0.4, 40_000),
        Spare("LRU2", 0.5, 1, 20_000),
        Spare("LRU3", 6, 0.5, 60_000),
    ];

    [Fact]
    public void The_flight_school_holds_3_1_and_3_for_its_budget()
    {
        var result = BudgetAnalysis.ForBudget(Inputs(FlightSchool), 330_000).Result!;

        Assert.Equal([3, 1, 3], result.Stock.Values);
        Assert.Equal(320_000, result.Cost);
        Assert.Equal(0.996674, result.Backorders, 5e-7);
        Assert.Null(result.Availability);
        Assert.Equal(
            [5.5, 4.6353, 4.2419, 3.2917, 2.6977, 1.8968, 1.3200, 0.9967],
            result.Curve.Take(8).Select(point => Math.Round(point.Backorders, 4))
        );
        Assert.StartsWith("Hold 3 of LRU1, 1 of LRU2 and 3 of LRU3, for 320,000:", result.Conclusion, StringComparison.Ordinal);
    }

    /// <summary>Sherbrooke's inputs. METRIC gives fewer backorders from four spares on: 1.2469, 0.9658, 0.5743.</summary>
    [Fact]
    public void Spares_for_five_bases_are_placed_as_the_exact_pipelines_say()
    {
        string[] names = ["B1", "B2", "B3", "B4", "B5"];
        var inputs = Inputs([Spare("U", 5 * 23.2 * 0.8, 0.02531, 1) with { Site = "Depot" }]) with
        {
            Sites =
            [
                new() { Id = "Depot" },
                .. names.Select(name => new Site
                {
                    Id = name,
                    SuppliedBy = "Depot",
                    Transit = Duration.FromDays(3.65),
                }),
            ],
            Bases =
            [
                .. names.Select(name => new LruBase
                {
                    Lru = "U",
                    Site = name,
                    Removals = Rate.Yearly(23.2),
                    RepairShare = 0.2,
                    Turnaround = Duration.FromDays(3.65),
                }),
            ],
        };

        var results = Enumerable.Range(0, 10).Select(spares => BudgetAnalysis.ForBudget(inputs, spares).Result!).ToList();

        Assert.Equal([0, 1, 2, 3, 3, 2, 1, 2, 3, 4], results.Select(result => result.Lrus[0].Sites![0].Stock));
        Assert.Equal(
            [3.5088, 2.6043, 1.9240, 1.5072, 1.2509, 0.9865, 0.6078, 0.3615, 0.2261, 0.1628],
            results.Select(result => Math.Round(result.Backorders, 4))
        );
        Assert.All(results, result => Assert.Equal(result.Cost, result.Lrus[0].Sites!.Sum(site => site.Stock)));
    }

    [Fact]
    public void A_budget_buys_the_fewest_backorders_of_any_enumerated_stock()
    {
        var beatsTheCurve = 0;
        foreach (var random in Enumerable.Range(0, 300).Select(seed => new Random(seed)))
        {
            var lrus = SmallFleet(random);
            var budget = random.Next(0, 250);

            var result = BudgetAnalysis.ForBudget(Inputs(lrus), budget).Result!;

            Assert.Equal(Enumerate(lrus, 1).Where(one => one.Cost <= budget).Min(one => one.Backorders), result.Backorders, 1e-8);
            Assert.InRange(result.Cost, 0, budget);
            Assert.Equal(0, result.Gap);
            beatsTheCurve += result.Backorders < result.Curve.Last(point => point.Cost <= budget).Backorders - 1e-6 ? 1 : 0;
        }

        Assert.InRange(beatsTheCurve, 50, 300);
    }

    [Fact]
    public void An_availability_costs_the_least_of_any_enumerated_stock()
    {
        foreach (var random in Enumerable.Range(0, 300).Select(seed => new Random(seed)))
        {
            var lrus = SmallFleet(random);
            var (systems, target) = (random.Next(1, 12), 0.3 + (0.699 * random.NextDouble()));

            var result = BudgetAnalysis.ForAvailability(Inputs(lrus, systems), target).Result!;

            Assert.Equal(Enumerate(lrus, systems).Where(one => one.Availability >= target).Min(one => one.Cost), result.Cost);
            Assert.InRange(result.Availability!.Value, target, 1);
        }
    }

    [Fact]
    public void Each_point_of_the_curve_is_the_best_for_its_cost()
    {
        var all = Enumerate(FlightSchool, 2);

        foreach (var point in BudgetAnalysis.ForBudget(Inputs(FlightSchool, 2), 0).Result!.Curve)
        {
            var best = all.Where(one => one.Cost <= point.Cost).MinBy(one => one.Backorders);
            Assert.Equal(best.Backorders, point.Backorders, 1e-9);
            Assert.Equal(best.Availability, point.Availability!.Value, 1e-9);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Ten_thousand_LRUs_are_solved_exactly(bool allAlike)
    {
        var random = new Random(1);
        var lrus = Enumerable
            .Range(0, 10_000)
            .Select(index =>
                allAlike
                    ? Spare($"L{index}", 4, 0.25, 999.99)
                    : Spare(
                        $"L{index}",
                        30 * random.NextDouble(),
                        0.3 * random.NextDouble(),
                        Math.Round(Math.Pow(10, 2 + (3 * random.NextDouble())), 2)
                    )
            );
        var inputs = Inputs([.. lrus], 500);

        var forTarget = BudgetAnalysis.ForAvailability(inputs, 0.9).Result!;
        var forBudget = BudgetAnalysis.ForBudget(inputs with { MostCurvePoints = 200 }, forTarget.Cost + 500).Result!;

        Assert.Equal((0, 0), (forTarget.Gap, forBudget.Gap));
        Assert.InRange(forTarget.Availability!.Value, 0.9, 0.9001);
        Assert.InRange(forTarget.Cost, 0, forTarget.Curve.First(point => point.Availability >= 0.9).Cost + 0.01);
        Assert.InRange(forBudget.Backorders, 0, forTarget.Backorders + 1e-9);
        Assert.InRange(forBudget.Curve.Count, 100, 200);
    }

    [Fact]
    public void A_search_that_is_cut_short_bounds_what_it_missed()
    {
        var random = new Random(3);
        var items = Enumerable
            .Range(0, 60)
            .Select(_ => 1 + (99 * random.NextDouble()))
            .Select(one => new KnapsackItem(one, one + 10))
            .ToList();
        double Profit(Packing packing) => items.Where((_, index) => packing.Taken[index]).Sum(item => item.Profit);

        var (cut, full) = (Knapsack.Solve(items, 1000, effort: 5), Knapsack.Solve(items, 1000));

        Assert.Equal(0, full.Shortfall);
        Assert.InRange(Profit(full) - Profit(cut), 1e-6, cut.Shortfall);
    }

    [Fact]
    public void The_wait_for_parts_lengthens_the_turnaround()
    {
        var result = BudgetAnalysis.ForBudget(new([Spare("A", 5, 0.4, 10)], new(), _ => 73), 0).Result!;

        Assert.Equal(5 * 0.6, result.Backorders, 1e-9);
        Assert.Equal(219, result.Lrus[0].TurnaroundDays, 1e-9);
    }

    [Fact]
    public void The_wait_for_parts_is_that_of_the_plan()
    {
        // With no stock, every repair waits out the lead time.
        var catalog = Cases.Of(Cases.SlowMover with { Demand = null }, Cases.Oem) with
        {
            Lrus = [Spare("A", 5, 0.4, 10) with { OnTimeTarget = 0 }],
            Repairs = [new() { Lru = "A", Sku = Cases.Id }],
        };

        var result = BudgetAnalysis.ForBudget(BudgetInputs.Of(catalog, Planner.Options, Cases.Cancellation), 0).Result!;

        Assert.Equal(120, result.Lrus[0].WaitForPartsDays, 1e-6);
    }

    [Fact]
    public void Free_spares_idle_LRUs_and_long_pipelines_are_ordinary()
    {
        var result = BudgetAnalysis
            .ForBudget(Inputs([Spare("free", 2, 1, 0), Spare("idle", 0, 1, 5), Spare("busy", 20_000, 1, 0.1)]), 0.3)
            .Result!;

        Assert.Equal((0, 3), (result.Stock["idle"], result.Stock["busy"]));
        Assert.Equal(19_997, result.Backorders, 1e-5);
    }

    [Fact]
    public void What_is_missing_is_named()
    {
        var unpriced = FlightSchool[0] with { Id = "X", Price = null };

        Assert.Contains("price", BudgetAnalysis.ForBudget(Inputs([unpriced]), 1).Missing, StringComparison.Ordinal);
        Assert.Contains("systems", BudgetAnalysis.ForAvailability(Inputs(FlightSchool), 0.9).Missing, StringComparison.Ordinal);
        Assert.Contains("below 1", BudgetAnalysis.ForAvailability(Inputs(FlightSchool, 3), 1).Missing, StringComparison.Ordinal);
        Assert.Contains("0 or more", BudgetAnalysis.ForBudget(Inputs(FlightSchool), double.NaN).Missing, StringComparison.Ordinal);
        Assert.Equal(["X"], BudgetAnalysis.ForBudget(Inputs([unpriced, .. FlightSchool]), 1).Result!.LeftOut);
    }

    private static BudgetInputs Inputs(Lru[] lrus, int? systems = null) => new(lrus, new Settings { Systems = systems }, _ => 0);

    private static Lru Spare(string id, double repairs, double years, double price) =>
        new()
        {
            Id = id,
            Repairs = Rate.Yearly(repairs),
            Turnaround = Duration.FromYears(years),
            Price = price,
        };

    private static Lru[] SmallFleet(Random random) =>
        [
            .. Enumerable
                .Range(0, random.Next(1, 4))
                .Select(index =>
                    Spare($"L{index}", 0.1 + (3 * random.NextDouble()), 1, random.Next(1, 40)) with
                    {
                        PerSystem = random.Next(1, 3),
                    }
                ),
        ];

    private static List<(double Cost, double Backorders, double Availability)> Enumerate(Lru[] lrus, int systems)
    {
        List<(double Cost, double Backorders, double Availability)> all = [(0, 0, 1)];
        foreach (var lru in lrus)
        {
            var (mean, installed) = (lru.Repairs.PerYear * lru.Turnaround!.Value.Years, lru.PerSystem ?? 1);
            var levels = Enumerable
                .Range(0, 24)
                .Select(stock => (Stock: stock, Short: Enumerable.Range(1, 50).Sum(lack => lack * Poisson.PMF(mean, stock + lack))))
                .ToList();
            all =
            [
                .. all.SelectMany(
                    _ => levels,
                    (rest, level) =>
                        (
                            rest.Cost + (level.Stock * lru.Price!.Value),
                            rest.Backorders + level.Short,
                            rest.Availability * Math.Pow(Math.Max(0, 1 - (level.Short / systems / installed)), installed)
                        )
                ),
            ];
        }

        return all;
    }
}
