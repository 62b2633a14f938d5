using SparesGrains.Core.Analyses.BreakEvens;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Units;
using SparesGrains.Papers.Grootens;
using SparesGrains.Papers.Pijnappels;
using static SparesGrains.Papers.Tests.Analyses.Cases;

namespace SparesGrains.Papers.Tests.Analyses;

public class BreakEvenTests
{
    private const double Nudge = 1e-4;

    [Theory]
    [InlineData("guide cards", "GUIDE-L")]
    [InlineData("guide cards", "GUIDE-R")]
    [InlineData("emux", "GUIDE-L")]
    [InlineData("emux", "GUIDE-R")]
    [InlineData("fennek", "F1")]
    [InlineData("fennek", "F2")]
    [InlineData("fennek", "F3")]
    [InlineData("fennek", "F8")]
    public void Planning_on_either_side_of_a_break_even_gives_the_stated_decision(string name, string sku)
    {
        var catalog = name switch
        {
            "guide cards" => GuideCard.Apart,
            "emux" => GuideCard.Together,
            _ => Fennek.CatalogOf(Fennek.Skus),
        };

        Assert.NotEqual(0, AssertPlansAgree(catalog, sku));
    }

    [Fact]
    public void Parts_that_compete_for_a_machine_are_planned_anew_and_without_that_the_ends_are_called_estimates()
    {
        var catalog = Fennek.CatalogOf([
            .. Enumerable.Range(1, 14).Select(copy => Fennek.Skus[0] with { Name = $"V{copy}", Demand = 5 + (3.7 * copy) }),
        ]);
        var part = catalog.Case("V14");

        var alone = BreakEvenAnalysis.Run(part with { Neighbours = null }, Cancellation).Result!;

        Assert.NotEqual(0, AssertPlansAgree(catalog, "V14"));
        Assert.Equal((Method.Exact, Method.Approximate), (Run(catalog, "V14").Method, alone.Method));
        Assert.Contains("about", alone.Conclusion, StringComparison.Ordinal);
    }

    [Fact]
    public void The_same_holds_for_seeded_parts_with_lumpy_demand_rush_orders_and_final_orders() =>
        Assert.InRange(Enumerable.Range(0, 40).Sum(seed => AssertPlansAgree(RandomCatalog(new(seed)), Id)), 100, int.MaxValue);

    [Fact]
    public void Development_breaks_even_where_it_eats_the_lifecycle_saving()
    {
        var catalog = Of(SlowMover, Oem with { Price = 900 }, Bureau);
        var options = catalog.Planned().Options;

        var development = Run(catalog, Id).BreakEvens.Single(one => one.Input == BreakEvenInput.DevelopmentCost);

        Assert.Null(development.Reoptimised.Low);
        Assert.Equal(3000 + options[1].LifecycleCost - options[0].LifecycleCost, development.Reoptimised.High!.Value, 0.01);
        Assert.Equal(development.Reoptimised.High.Value, development.PoliciesHeld.High!.Value, 0.01);
    }

    [Fact]
    public void With_the_stock_held_a_lead_time_ends_where_the_fill_rate_breaks()
    {
        // One unit of stock fills e^(-2 L) of the demand.
        var catalog = Of(SlowMover with { FillRateTarget = 0.9, BackorderCost = null }, Oem with { Price = 2000 }, Bureau);

        var days = Run(catalog, Id).BreakEvens.Single(one => one.Input == BreakEvenInput.AmLeadTimeDays);

        Assert.Equal(-365 * Math.Log(0.9) / 2, days.PoliciesHeld.High!.Value, 1e-4);
        Assert.Null(days.PoliciesHeld.High.Winner);
        Assert.Contains("misses the target of 90%", days.PoliciesHeld.High.Cause, StringComparison.Ordinal);
        Assert.False(days.Reoptimised.High?.Value < 2 * days.PoliciesHeld.High.Value);
    }

    [Theory]
    [InlineData(900, "check that figure before you commit")]
    [InlineData(20_000, "holds even if one input doubles or halves")]
    public void Only_a_near_break_even_asks_for_a_check(double price, string words) =>
        Assert.Contains(words, Run(Of(SlowMover, Oem with { Price = price }, Bureau), Id).Conclusion, StringComparison.Ordinal);

    [Fact]
    public void What_is_missing_is_named()
    {
        BreakEvenAnalysis.Run(Of(SlowMover).Case(), Cancellation).AssertMissing("no supplier offers it");
        BreakEvenAnalysis.Run(Of(SlowMover with { Demand = null }, Oem).Case(), Cancellation).AssertMissing("yearly demand");
        BreakEvenAnalysis.Run(Of(SlowMover.Pin(SupplyOption.Conventional, "OEM", 3), Oem).Case(), Cancellation).AssertMissing("pinned");
        Assert.Contains(Run(Of(SlowMover, Oem), Id).Notes, note => note.Contains("no AM offer", StringComparison.Ordinal));
    }

    private static BreakEvenResult Run(Catalog catalog, string sku) => BreakEvenAnalysis.Run(catalog.Case(sku), Cancellation).Result!;

    /// <summary>Gives the number of ends that it checked.</summary>
    private static int AssertPlansAgree(Catalog catalog, string sku)
    {
        var (result, ends) = (Run(catalog, sku), 0);
        static (SupplyOption, string) Source(Choice choice) => (choice.Option, choice.Source);
        Assert.Equal(catalog.Planned(sku).Plan!.Choice, result.Decision);
        foreach (var input in result.BreakEvens)
        {
            FleetPlan PlanAt(double value) => Planner.Plan(With(catalog, sku, input, value));
            Choice ChoiceAt(double value) => PlanAt(value).Parts.Single(part => part.Sku == sku).Plan!.Choice;
            void Check(RangeEnd? end, double side, Func<Choice, object> decision)
            {
                var inside = end?.Value * (1 - (side * Nudge)) ?? (side > 0 ? input.SearchedUpTo : input.Current / 100);
                Assert.Equal((input.Label, inside, decision(result.Decision)), (input.Label, inside, decision(ChoiceAt(inside))));
                if (end is null)
                {
                    return;
                }

                ends++;
                var outside = end.Value * (1 + (side * Nudge));
                if (end.Winner is null)
                {
                    Assert.NotEmpty(PlanAt(outside).UnmetTargets);
                    return;
                }

                Assert.NotEqual(decision(result.Decision), decision(end.Winner));
                Assert.Equal((input.Label, outside, Source(end.Winner)), (input.Label, outside, Source(ChoiceAt(outside))));
            }

            Check(input.Reoptimised.Low, -1, choice => Source(choice));
            Check(input.Reoptimised.High, 1, choice => Source(choice));
            Check(input.SameProcess.Low, -1, choice => choice.Option.IsAm());
            Check(input.SameProcess.High, 1, choice => choice.Option.IsAm());
        }

        return ends;
    }

    /// <summary>The catalog as a user would edit it.</summary>
    private static Catalog With(Catalog catalog, string sku, BreakEven input, double value)
    {
        var factor = value / input.Current;
        Catalog Offers(Func<Offer, Offer> edit) =>
            catalog with
            {
                Offers = [.. catalog.Offers.Select(one => one.Sku == sku && one.Supplier == input.Source ? edit(one) : one)],
            };
        Catalog Builds(Func<Build, Build> edit) =>
            catalog with
            {
                Builds = [.. catalog.Builds.Select(one => one.Sku == sku ? edit(one) : one)],
            };
        Duration Longer(Duration time) => Duration.FromDays(factor * time.Days);
        var onMachine = catalog.Machines.Any(machine => machine.Id == input.Source);
        return input.Input switch
        {
            BreakEvenInput.DemandPerYear => catalog with
            {
                Parts =
                [
                    .. catalog.Parts.Select(one =>
                        one.Sku == sku && one.Demand is not null ? one with { Demand = Rate.Yearly(value) } : one
                    ),
                ],
                Lrus = [.. catalog.Lrus.Select(lru => lru with { Repairs = Rate.Yearly(factor * lru.Repairs.PerYear) })],
            },
            BreakEvenInput.BuildHours => Builds(build => build with { BuildTime = Duration.FromHours(value) }),
            BreakEvenInput.DevelopmentCost when onMachine => Builds(build => build with { DevelopmentCost = value }),
            BreakEvenInput.DevelopmentCost => Offers(offer => offer with { DevelopmentCost = value }),
            BreakEvenInput.AmPrice when onMachine => WithUnitCost(catalog, sku, value),
            BreakEvenInput.AmPrice or BreakEvenInput.ConventionalPrice => Offers(offer =>
                offer with
                {
                    Price = factor * offer.Price,
                    RushPrice = factor * offer.RushPrice,
                }
            ),
            _ => Offers(offer =>
                offer with
                {
                    LeadTime = Longer(offer.LeadTime),
                    RushLeadTime = offer.RushLeadTime is { } rush ? Longer(rush) : null,
                }
            ),
        };
    }

    /// <summary>Free machines, with each part's unit cost charged as material.</summary>
    private static Catalog WithUnitCost(Catalog catalog, string sku, double cost)
    {
        var plan = Planner.Plan(catalog);
        double CostOf(Build build) => build.Sku == sku ? cost : plan.Option(build.Sku, SupplyOption.AmInHouse).UnitCost;
        return catalog with
        {
            Machines = [.. catalog.Machines.Select(machine => machine with { PurchasePrice = null, Labour = null })],
            Builds =
            [
                .. catalog.Builds.Select(build => build with { VolumeCm3 = 1, WasteFactor = 0, MaterialPricePerCm3 = CostOf(build) }),
            ],
        };
    }

    private static Catalog RandomCatalog(Random random)
    {
        double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        var (price, rushes) = (Between(200, 1500), random.Next(2) == 0);
        return Of(
            SlowMover with
            {
                Demand = Rate.Yearly(Between(0.3, 12)),
                DemandSize = random.Next(1, 3),
                BackorderCost = Rate.Yearly(Between(100, 50_000)),
            },
            Oem with
            {
                LeadTime = Duration.FromDays(Between(30, 300)),
                OrderCost = Between(5, 200),
                Moq = random.Next(1, 6),
                Discontinued = random.Next(5) == 0,
            },
            Bureau with
            {
                Price = price,
                DevelopmentCost = Between(200, 10_000),
                RushPrice = rushes ? 1.5 * price : null,
                RushLeadTime = rushes ? Duration.FromDays(3) : null,
            }
        );
    }
}
