using SparesGrains.Core;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using static System.FormattableString;
using static SparesGrains.Core.Catalogs.SupplyOption;

namespace SparesGrains.Papers.Pijnappels;

internal static class PijnappelsTables
{
    public static IReadOnlyList<FigureTable> Compute()
    {
        var (plan, overflowing) = (
            Planner.Plan(Fennek.CatalogOf(Fennek.Skus)),
            Planner.Plan(Fennek.CatalogOf(Fennek.Skus, overflow: true))
        );
        return
        [
            Method(
                1,
                Conventional,
                SupplyMethods.Oem,
                plan,
                "The thesis takes Q from the EOQ formula and then R. Searching both at once is cheaper for four parts.",
                [
                    new(15, 10, 121.62m, 11.245m, 1776.32m),
                    new(11, 8, 294.50m, 7.320m, 6218.06m),
                    new(2, 18, 21.34m, 10.679m, 85.45m),
                    new(6, 13, 32.98m, 9.879m, 251.23m),
                    new(9, 40, 26.61m, 20.083m, 364.54m),
                    new(6, 50, 60.13m, 26.773m, 670.83m),
                    new(3, 18, 87.07m, 9.254m, 857.13m),
                    new(12, 17, 70.58m, 10.575m, 1649.02m),
                ]
            ),
            Method(
                2,
                AmOutsourced,
                SupplyMethods.Outsourced,
                plan,
                "The thesis and the planner use the same model.",
                [
                    new(2, 1, 13.00m, 2.822m, 302.69m),
                    new(1, 1, 27.58m, 1.729m, 756.37m),
                    new(1, 1, 30.80m, 1.972m, 87.68m),
                    new(2, 1, 238.30m, 2.836m, 1557.37m),
                    new(1, 1, 328.99m, 1.730m, 3446.79m),
                    new(2, 1, 433.23m, 2.781m, 3666.32m),
                    new(1, 1, 442.07m, 1.782m, 3695.35m),
                    new(2, 1, 472.95m, 2.415m, 10497.62m),
                ]
            ),
            Method(
                3,
                AmInHouse,
                SupplyMethods.InHouse,
                plan,
                "The published unit costs spread the machine over the jobs that do not overflow, though this method has no overflow. "
                    + "The thesis fits a negative binomial at a load of 90%; the right values are exact, at the load that the plan causes.",
                [
                    new(1, 1, 16.73m, 1.963m, 220.75m),
                    new(1, 1, 60.75m, 1.936m, 1226.80m),
                    new(0, 1, 46.73m, 0.994m, 98.10m),
                    new(1, 1, 174.23m, 1.958m, 1079.50m),
                    new(1, 1, 243.48m, 1.927m, 2481.69m),
                    new(1, 1, 277.40m, 1.942m, 2273.05m),
                    new(1, 1, 325.69m, 1.939m, 2668.64m),
                    new(1, 1, 519.18m, 1.823m, 11256.9m),
                ]
            ),
            Method(
                4,
                AmDual,
                SupplyMethods.Dual,
                overflowing,
                "The thesis uses MacGregor Smith's approximation at a load of 90%; the planner solves the queue at the plan's load.",
                [
                    new(1, 1, 16.72m, 1.946m, 220.78m),
                    new(1, 1, 60.73m, 1.910m, 1226.26m),
                    new(0, 1, 46.72m, 0.991m, 98.08m),
                    new(1, 1, 174.37m, 1.945m, 1080.30m),
                    new(1, 1, 243.67m, 1.906m, 2483.34m),
                    new(1, 1, 277.75m, 1.925m, 2275.59m),
                    new(1, 1, 325.95m, 1.922m, 2670.39m),
                    new(1, 1, 519.07m, 1.779m, 11252.87m),
                ]
            ),
            .. QueueTables.Compute(),
            ProgressTable.Compute(),
            OrderCosts(
                "Table 19: the OEM's order cost",
                Conventional,
                SupplyMethods.Oem,
                (sku, factor) => sku with { Oem = sku.Oem with { OrderCost = factor * sku.Oem.OrderCost } },
                halved: [1741, 6151, 74, 239, 336, 656, 819, 1622],
                doubled: [1814, 6284, 102, 265, 402, 700, 923, 1690]
            ),
            OrderCosts(
                "Table 20: the bureau's order cost",
                AmOutsourced,
                SupplyMethods.Outsourced,
                (sku, factor) => sku with { BureauOrderCost = factor * sku.BureauOrderCost },
                halved: [238, 656, 78, 1527, 3397, 3626, 3655, 10390],
                doubled: [433, 956, 108, 1617, 3547, 3746, 3775, 10713]
            ),
        ];
    }

    private static FigureTable Method(
        int number,
        SupplyOption option,
        Func<Sku, Stocked> method,
        FleetPlan plan,
        string note,
        Row[] rows
    ) =>
        new(
            $"Appendix K, method {number}: {option.ToName()}",
            note,
            [
                .. Fennek
                    .Skus.Zip(rows)
                    .SelectMany(
                        IEnumerable<Figure> (pair) =>
                        {
                            var (name, row, ours, right) = (
                                pair.First.Name,
                                pair.Second,
                                method(pair.First),
                                plan.Option(pair.First.Name, option)
                            );
                            return
                            [
                                new($"{name}: reorder point", row.ReorderPoint, ours.ReorderPoint, right.Choice.ReorderPoint),
                                option == Conventional
                                    ? new($"{name}: order quantity", row.Quantity, ours.Quantity, right.Choice.OrderQuantity)
                                    : new($"{name}: unit cost", row.UnitCost, ours.UnitCost, right.UnitCost),
                                new($"{name}: on hand", row.OnHand, ours.OnHand, right.AverageOnHand),
                                new($"{name}: cost a year", row.Total, ours.Total, right.AnnualCost),
                            ];
                        }
                    ),
            ]
        );

    private static FigureTable OrderCosts(
        string title,
        SupplyOption option,
        Func<Sku, Stocked> method,
        Func<Sku, double, Sku> scale,
        decimal[] halved,
        decimal[] doubled
    )
    {
        IEnumerable<Figure> At(double factor, decimal[] published)
        {
            var skus = Fennek.Skus.Select(sku => scale(sku, factor)).ToList();
            var plan = Planner.Plan(Fennek.CatalogOf(skus));
            return skus.Zip(published, (sku, total) =>
                new Figure(Invariant($"{sku.Name}: times {factor}"), total, method(sku).Total, plan.Option(sku.Name, option).AnnualCost)
            );
        }

        return new(title, "The cost a year with the order cost halved and doubled.", [.. At(0.5, halved), .. At(2, doubled)]);
    }

    private sealed record Row(int ReorderPoint, int Quantity, decimal UnitCost, decimal OnHand, decimal Total);
}
