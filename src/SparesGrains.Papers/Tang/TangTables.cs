using SparesGrains.Core.Analyses.Budgets;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;

namespace SparesGrains.Papers.Tang;

internal static class TangTables
{
    private const double Budget = 330_000;

    /// <summary>Table 2.</summary>
    public static IReadOnlyList<Lru> FlightSchool { get; } =
    [
        new()
        {
            Id = "LRU1",
            Repairs = Rate.Yearly(5),
            Turnaround = Duration.FromYears(0.4),
            Price = 40_000,
        },
        new()
        {
            Id = "LRU2",
            Repairs = Rate.Yearly(0.5),
            Turnaround = Duration.FromYears(1),
            Price = 20_000,
        },
        new()
        {
            Id = "LRU3",
            Repairs = Rate.Yearly(6),
            Turnaround = Duration.FromYears(0.5),
            Price = 60_000,
        },
    ];

    public static IReadOnlyList<FigureTable> Compute()
    {
        decimal[] backorders = [5.5m, 4.6353m, 4.0412m, 3.091m, 2.2902m, 1.7135m, 1.3609m];
        int[][] stocks =
        [
            [0, 0, 0],
            [1, 0, 0],
            [2, 0, 0],
            [2, 0, 1],
            [2, 0, 2],
            [2, 0, 3],
            [2, 0, 4],
        ];
        var right = BudgetAnalysis.ForBudget(new(FlightSchool, new(), _ => 0), Budget).Result!;
        var away = FlightSchool.Select(lru => Pipeline.OfPoisson(lru.Repairs.PerYear * lru.Turnaround!.Value.Years)).ToList();
        double Backorders(int[] stock) => away.Zip(stock, (pipeline, held) => pipeline.Backorders(held)).Sum();
        double Cost(int[] stock) => FlightSchool.Zip(stock, (lru, held) => held * lru.Price!.Value).Sum();
        return
        [
            new(
                "Table 3: marginal analysis",
                "The reproduced values are those of the table's own stocks. Its steps pass over LRU2, whose ratio is the best at step 2.",
                [
                    .. stocks.Select(
                        (stock, step) =>
                            new Figure($"step {step}: backorders", backorders[step], Backorders(stock), right.Curve[step].Backorders)
                    ),
                    new("step 7: backorders", null, null, right.Curve[7].Backorders),
                ]
            ),
            new(
                "The choice for 330,000",
                "The same money buys fewer backorders with a spare of LRU2 among it.",
                [
                    .. FlightSchool.Select((lru, index) => new Figure($"spares of {lru.Id}", stocks[^1][index], null, right.Stock[lru.Id])),
                    new("cost", 320_000, Cost(stocks[^1]), right.Cost),
                    new("backorders", backorders[^1], Backorders(stocks[^1]), right.Backorders),
                ]
            ),
        ];
    }
}
