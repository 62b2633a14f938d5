using SparesGrains.Core.Planning;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Tests.Optimisation;

/// <summary>Synthetic fleets of slow movers, whose policies can all be listed. LRUs share parts, and the printer has room for only some.</summary>
internal static class SmallFleets
{
    private const int HighestPoint = 14;

    public static Catalog Draw(int seed, int parts, int lrus)
    {
        var random = new Random(seed);
        var skus = Enumerable.Range(0, parts).Select(i => $"P{i}").ToList();
        var ids = Enumerable.Range(0, lrus).Select(i => $"L{i}").ToList();
        var prices = skus.ToDictionary(sku => sku, _ => random.Between(50, 1500));
        return new()
        {
            Parts =
            [
                .. skus.Select(sku =>
                    Rows.Part(sku, random.OneOf(0, 0, random.Between(0.2, 1))) with
                    {
                        FillRateTarget = random.OneOf(0, 0, 0.8),
                    }
                ),
            ],
            Offers =
            [
                .. skus.Select(sku => Rows.Offer(sku, prices[sku], random.Between(20, 200)) with { OrderCost = random.OrZero(10, 300) }),
                .. skus.Where(_ => random.Next(2) == 0)
                    .Select(sku =>
                        Rows.Bureau(sku, prices[sku] * random.Between(0.8, 1.6), random.Between(5, 30)) with
                        {
                            DevelopmentCost = random.OrZero(10, 400),
                        }
                    ),
            ],
            Machines =
            [
                Rows.Machine("M", 130 * parts) with
                {
                    BackgroundUtilisation = 0.3,
                    BackgroundJob = Duration.FromHours(10),
                    MaxUtilisation = 0.8,
                },
            ],
            Builds =
            [
                .. skus.Where(_ => random.Next(5) > 0)
                    .Select(sku => Rows.Build(sku, "M", random.Between(20, 70), prices[sku] * random.Between(0.6, 1.2))),
            ],
            Lrus =
            [
                .. ids.Select(id =>
                    Rows.Lru(id, random.Between(0.5, 2.5), random.OneOf(0.8, 0.9, 0.95), random.OrZero(2, 25)) with
                    {
                        LateCost = Rate.Daily(random.OneOf(0, random.Between(1, 20))),
                    }
                ),
            ],
            Repairs =
            [
                .. ids.SelectMany(
                    (_, lru) => skus.Where((_, part) => part % lrus == lru || random.Next(lrus) == 0),
                    (id, sku) =>
                        Rows.Repair(id, sku) with
                        {
                            Probability = random.OneOf(1, random.Between(0.2, 1)),
                            Quantity = random.OneOf(1, 1, 1, 2),
                        }
                ),
            ],
            Settings = new() { Horizon = Duration.FromYears(2) },
        };
    }

    /// <summary>Every choice that meets the part's own targets, up to far more stock than any of these parts needs.</summary>
    public static List<(OptionPlan Plan, PartService Service)> Choices(
        StockPointModel part,
        ShadowPrices terms,
        bool printedInHouse,
        bool anyFillRate = false
    )
    {
        var choices = part
            .Supplies.Where(supply => supply.Machine is not null == printedInHouse)
            .SelectMany(supply =>
                from point in Enumerable.Range(-1, Math.Min(HighestPoint, supply.Range.HighestPoint) + 2)
                from quantity in Enumerable.Range(1, supply.Range.MostQuantity)
                select new Choice(supply.Option, supply.Source, point, quantity)
            );
        return
        [
            .. choices
                .Select(choice => part.Evaluate(choice, terms)!)
                .Where(plan => anyFillRate || plan.FillRate >= part.Facts.FillRateTarget)
                .OrderBy(plan => plan.AnnualCost)
                .Select(plan => (plan, part.ServiceOf(plan.Choice, terms))),
        ];
    }
}
