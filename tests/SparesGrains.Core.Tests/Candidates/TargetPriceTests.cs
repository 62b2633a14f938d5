using SparesGrains.Core.Generation;
using SparesGrains.Core.Units;
using SparesGrains.Simulation;
using SparesGrains.Simulation.Statistics;
using static SparesGrains.Core.Tests.Rows;

namespace SparesGrains.Core.Tests.Candidates;

public sealed class TargetPriceTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public void A_quote_just_under_the_target_price_wins_and_one_just_over_it_loses(int seed)
    {
        var catalog = Independent(seed);
        var list = catalog.Screen().Candidates;
        var priced = list.Where(one => one.TargetPrice > 0).ToList();
        string[] Printed(IEnumerable<(string, double)> quotes) =>
            [.. catalog.Quoted(quotes).Plan().Parts.Where(part => part.IsPrinted()).Select(part => part.Sku).Order()];

        Assert.InRange(priced.Count, 40, 199);
        Assert.Equal(priced.Select(one => one.Sku).Order(), Printed(priced.Select(one => (one.Sku, 0.99 * one.TargetPrice!.Value))));
        Assert.Empty(Printed(priced.Select(one => (one.Sku, 1.01 * one.TargetPrice!.Value))));

        // Without a target price it is all or nothing. A part that costs nothing either way is left out, as a tie.
        var others = list.Except(priced).Where(one => one.NeedsSource || one.DemandPerYear > 0).ToList();
        Assert.Equal(
            others.Where(one => one.NeedsSource).Select(one => one.Sku).Order(),
            Printed(others.Select(one => (one.Sku, one.NeedsSource ? 1e7 : 1e-6)))
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_saving_and_the_stock_released_are_those_of_a_quote_at_today_s_price(int seed)
    {
        var catalog = Independent(seed);
        var paying = catalog.Screen().Candidates.Where(one => one.Saving > 0.01).ToList();

        var (before, after) = (catalog.Plan(), catalog.Quoted(paying.Select(one => (one.Sku, one.PriceToday!.Value))).Plan());

        Assert.NotEmpty(paying);
        Assert.Equal(paying.Select(one => one.Saving).OrderDescending(), paying.Select(one => one.Saving));
        Assert.All(paying, one =>
        {
            var (was, now) = (before.Part(one.Sku).Plan!, after.Part(one.Sku).Plan!);
            Assert.Equal(was.AnnualCost - now.AnnualCost, one.Saving!.Value, 1e-6);
            Assert.Equal(was.StockValue - now.StockValue, one.StockReleased!.Value, 1e-6);
        });
    }

    [Fact]
    public void With_no_stock_to_hold_it_is_the_price_less_the_development_of_a_unit()
    {
        // 4 a year for 10 years bear 2,000 of development: 50 each. Printed, 5 are used for 4.
        var catalog = new Catalog
        {
            Parts = [Part("A", 4) with { FillRateTarget = 0 }],
            Offers = [Offer("A", 300, 200)],
            Settings = new() { PrintDevelopmentCost = 2000, PrintFailureFactor = 1.25 },
        };

        var one = Assert.Single(catalog.Screen().Candidates);

        Assert.Equal((300 - 50) / 1.25, one.TargetPrice!.Value, 1e-4);
        Assert.Equal(-200 - 300, one.Saving!.Value, 1e-6);
        Assert.Equal(
            "Printed units are assumed to fail more often. The development costs 200.00 a year over the time that is left.",
            one.Reason
        );
    }

    [Fact]
    public void Simulated_the_bureau_at_the_target_price_costs_what_the_supplier_does()
    {
        var catalog = new Catalog { Parts = [Part("A", 6) with { DemandSize = 2 }], Offers = [Offer("A", 400, 300) with { Moq = 10 }] };
        var quoted = catalog.Quoted(("A", (1 - 1e-5) * catalog.Screen().Candidates[0].TargetPrice!.Value));
        Estimate Simulated(Catalog one) =>
            Simulator.Simulate(one, [], one.Plan(), new(Plans.Today) { Years = 100_000 }, TestContext.Current.CancellationToken).AnnualCost;

        Assert.True(quoted.Plan().Parts[0].IsPrinted());
        Assert.InRange(Simulated(quoted).Mean / Simulated(catalog).Mean, 0.99, 1.01);
    }

    [Fact]
    public void Coupled_parts_get_nearly_the_price_that_planning_again_finds()
    {
        var errors = Quotes.Errors(SyntheticFleet.Generate(20, seed: 7), parts: 5);

        Assert.Equal(5, errors.Length);
        Assert.All(errors, error => Assert.InRange(error, -0.1, 0.1));
    }

    [Fact]
    public void The_list_is_ranked_and_each_part_has_its_reason()
    {
        string[] skus = ["gone", "moq", "stops", "slow", "fast", "plenty", "pinned", "shelfless", "barred"];
        var catalog = new Catalog
        {
            Parts =
            [
                .. skus.Select(sku =>
                    Part(sku, 2) with
                    {
                        OnHand = sku == "plenty" ? 40 : null,
                        Pinned = sku == "pinned",
                        CurrentSource = sku == "pinned" ? "OEM" : null,
                        MayStockPrinted = sku != "shelfless",
                        Printable = sku == "barred" ? false : null,
                    }
                ),
                Part("quoted", 2),
                Part("old") with
                {
                    SupersededBy = "slow",
                },
            ],
            Offers =
            [
                .. skus.Skip(1)
                    .Select(sku =>
                        Offer(sku, 100, sku == "fast" ? 0 : 365) with
                        {
                            Moq = sku == "moq" ? 100 : null,
                            Discontinued = sku == "stops",
                        }
                    ),
                Bureau("quoted", 1, 1),
            ],
        };

        var list = catalog.Screen().Candidates;

        Assert.Equal(["gone", "moq", "stops", "slow", "fast", "pinned", "plenty", "shelfless", "barred"], list.Select(one => one.Sku));
        string[] reasons =
        [
            "It has no source",
            "The minimum order of 100 is more than will ever be used",
            "OEM has discontinued it",
            "A lead time of 14 days instead of 365",
            "",
            "It is pinned",
            "Its stock lasts to the end of the horizon",
            "Printed units may not be stocked",
        ];
        Assert.All(list.Zip(reasons), pair => Assert.StartsWith(pair.Second, pair.First.Reason));
        Assert.Equal(["gone", "moq", "stops", "slow"], catalog.Screen().First(50).Select(one => one.Sku));
    }

    /// <summary>Parts that share nothing, with every feature that moves a target price.</summary>
    private static Catalog Independent(int seed)
    {
        var (random, parts, offers) = (new Random(seed), new List<Part>(), new List<Offer>());
        T? Sometimes<T>(T value, int oneIn = 5)
            where T : struct => random.Next(oneIn) == 0 ? value : null;
        foreach (var sku in Enumerable.Range(0, 200).Select(number => $"P{number:000}"))
        {
            var (price, isStated) = (Math.Exp(random.Between(-2, 9)), random.Next(4) == 0);
            parts.Add(
                Part(sku, random.Next(25) == 0 ? 0 : Math.Exp(random.Between(-2, 4))) with
                {
                    DemandSize = Sometimes(random.Between(1, 6), 3),
                    FillRateTarget = Sometimes(random.OneOf(0, 0.5, 0.99, 0.999, 1), 3),
                    BackorderCost = Sometimes(Rate.Daily(random.Between(0, 50))),
                    BackorderLimit = Sometimes(0.05, 10),
                    Horizon = Sometimes(Duration.FromYears(random.Between(0.5, 30))),
                    OnHand = Sometimes(random.Next(30), 3),
                    SalvageRate = Sometimes(0.3),
                    MinStock = Sometimes(random.Next(4), 10),
                    MayStockPrinted = Sometimes(false, 15),
                    AmQualified = Sometimes(true, 15),
                    CurrentReorderPoint = isStated ? random.Next(10) : null,
                    CurrentMax = isStated ? random.Next(11, 30) : null,
                    CurrentOption = isStated ? SupplyOption.Conventional : null,
                    Pinned = isStated && random.Next(6) == 0,
                }
            );
            var offer = Offer(sku, price, random.OrZero(1, 500)) with
            {
                Moq = Sometimes(random.Next(2, 200), 3),
                OrderCost = Sometimes(random.Between(0, 300)),
                LeadTimeSd = Sometimes(Duration.FromDays(20), 8),
                Review = Sometimes(Duration.FromDays(30), 10),
                Discontinued = Sometimes(true, 6),
                Blocked = Sometimes(true, 25),
            };
            offers.Add(offer);
            offers.AddRange(random.Next(6) == 0 ? [offer with { BreakQuantity = 25, Price = 0.8 * price }] : []);
            offers.AddRange(random.Next(6) == 0 ? [Offer(sku, price * random.Between(0.8, 2), random.Between(5, 90), "Dealer")] : []);
        }

        return new()
        {
            Parts = parts,
            Offers = offers,
            Settings = new()
            {
                OrderCost = seed % 2 * 25,
                PrintLeadTime = Duration.FromDays(random.OneOf(0, 5, 14, 40)),
                PrintOrderCost = seed > 4 ? 3 : null,
                PrintDevelopmentCost = seed % 3 * 600,
                PrintFailureFactor = random.OneOf(0.7, 1, 1.4),
            },
        };
    }
}
