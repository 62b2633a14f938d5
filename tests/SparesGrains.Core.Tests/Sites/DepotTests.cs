using SparesGrains.Core.Planning;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Tests.Sites;

public sealed class DepotTests
{
    private static readonly string[] Sites = ["North", "South", "Island"];

    [Theory]
    [InlineData(150, 5, 6, 0.953337, 0.952704, 0.975057, 19157.74)]
    [InlineData(0, 7, 1, 0.958705, 0.955952, 0.976453, 18685.38)]
    public void A_depot_and_three_sites_have_the_policies_of_the_worked_case(
        double orderCost,
        int reorderPoint,
        int quantity,
        double north,
        double south,
        double island,
        double cost
    )
    {
        var catalog = Plans.HardCase("depot");

        var part = (catalog with { Offers = [catalog.Offers[0] with { OrderCost = orderCost }] }).Plan().Part("SEAL");

        Assert.Equal((reorderPoint, quantity), part.At("Depot").Plan!.Policy());
        Assert.Equal([3, 2, 2], Sites.Select(site => part.At(site).Plan!.Choice.ReorderPoint + 1));
        Assert.Equal([north, south, island], Sites.Select(site => Math.Round(part.At(site).Plan!.FillRate, 6)));
        Assert.Equal(cost, part.Plan!.AnnualCost, 0.005);
        Assert.Equal(Method.Exact, part.Plan.Method);
    }

    [Fact]
    public void Seeded_small_networks_cost_what_the_best_of_all_policies_does()
    {
        var trials = Enumerable.Range(1, 40).Select(seed => Seeded(new(seed), (seed % 4) + 1, mostDemand: 5)).ToList();

        Assert.All(trials, trial => Assert.Equal(trial.Least, trial.Plan.AnnualCost, 1e-7 * trial.Least));
        Assert.InRange(trials.DistinctBy(trial => trial.Plan.Policy()).Count(), 15, 40);
    }

    /// <summary>With so many sites the depot's policy is searched on estimates.</summary>
    [Fact]
    public void Networks_of_twenty_sites_are_within_a_hundredth_of_the_least_cost_of_stock()
    {
        var trials = Enumerable.Range(1, 8).Select(seed => Seeded(new(seed), 20, mostDemand: 1.5)).ToList();

        Assert.All(trials, trial => Assert.InRange((trial.Plan.AnnualCost - trial.Least) / trial.Plan.Cost.Stocking, -1e-7, 0.01));
    }

    [Fact]
    public void A_catalog_with_one_named_depot_has_the_plan_of_one_without_sites()
    {
        var catalog = Plans.Example("demo") with { Sites = [], StockPoints = [], LruBases = [] };
        catalog = catalog with
        {
            Lrus = [.. catalog.Lrus.Select(lru => lru with { Site = null })],
            Machines = [.. catalog.Machines.Select(machine => machine with { Site = null })],
        };

        var (unnamed, named) = (catalog.Plan(), (catalog with { Sites = [Rows.Depot("Main")] }).Plan());

        Assert.Equal(unnamed.Parts.Select(part => part.Plan?.AnnualCost), named.Parts.Select(part => part.Plan?.AnnualCost));
        Assert.All(named.Parts, part => Assert.Equal("Main", part.Site));
    }

    [Fact]
    public void Depots_buy_for_themselves_as_parts_of_their_own_would()
    {
        var offer = Rows.Offer("P", 300, 60) with { OrderCost = 40 };
        PartPlan Alone(double demand) =>
            new Catalog { Parts = [Rows.Part("P", demand) with { FillRateTarget = 0.9 }], Offers = [offer] }
                .Plan()
                .Part("P");
        var catalog = new Catalog
        {
            Parts = [new() { Sku = "P", FillRateTarget = 0.9 }],
            Offers = [offer],
            StockPoints = [Rows.Point("P", "A", 30), Rows.Point("P", "B", 3)],
        };

        var part = catalog.Plan().Part("P");

        Assert.Equal((Alone(30).Plan!.Policy(), Alone(3).Plan!.Policy()), (part.At("A").Plan!.Policy(), part.At("B").Plan!.Policy()));
        Assert.Equal(Alone(30).Plan!.AnnualCost + Alone(3).Plan!.AnnualCost, part.Plan!.AnnualCost, 1e-6);
    }

    [Fact]
    public void Each_site_meets_the_target_of_its_own_group()
    {
        var random = new Random(3);
        string[] skus = [.. Enumerable.Range(1, 30).Select(number => $"P{number}")];
        var catalog = new Catalog
        {
            Parts = [.. skus.Select(sku => new Part { Sku = sku })],
            Offers = [.. skus.Select(sku => Rows.Offer(sku, random.Between(10, 900), random.Between(20, 120)))],
            Sites =
            [
                Rows.Depot("Depot"),
                Rows.Site("Front", 10) with
                {
                    ServiceGroup = "front",
                },
                Rows.Site("Rear", 10) with
                {
                    ServiceGroup = "rear",
                },
            ],
            StockPoints =
            [
                .. skus.SelectMany(sku =>
                    new[] { Rows.Point(sku, "Front", random.Between(1, 20)), Rows.Point(sku, "Rear", random.Between(1, 20)) }
                ),
            ],
            ServiceGroups = [new() { Id = "front", FillRateTarget = 0.98 }, new() { Id = "rear", FillRateTarget = 0.8 }],
        };

        var plan = catalog.Plan();

        double FillRateAt(string site) =>
            plan.Parts.Sum(part => part.At(site).DemandPerYear * part.At(site).Plan!.FillRate)
            / plan.Parts.Sum(part => part.At(site).DemandPerYear);
        Assert.InRange(FillRateAt("Front"), 0.98, 0.983);
        Assert.InRange(FillRateAt("Rear"), 0.8, 0.81);
        Assert.Equal(FillRateAt("Front"), plan.Groups.Single(group => group.Group == "front").FillRate!.Value, 1e-9);
    }

    [Fact]
    public void A_printer_at_a_remote_site_beats_stock_there_and_is_qualified_once_for_all_sites()
    {
        var catalog = Plans.Example("remote-site");
        var second = catalog.Machines[0] with { Id = "Second", Site = "Camp" };
        var twice = catalog with
        {
            Sites = [.. catalog.Sites, catalog.Sites.Single(site => site.Id == "Outpost") with { Id = "Camp" }],
            StockPoints = [.. catalog.StockPoints, Rows.Point("DUCT", "Camp", 4)],
            Machines = [.. catalog.Machines, second],
            Builds = [.. catalog.Builds, catalog.Builds[0] with { Machine = second.Id }],
        };

        var (with, without) = (catalog.Plan().Part("DUCT"), (catalog with { Builds = [] }).Plan().Part("DUCT"));
        var both = twice.Plan().Part("DUCT");

        Assert.Equal(
            (SupplyOption.AmInHouse, SupplyOption.FromDepot),
            (with.At("Outpost").Plan!.Choice.Option, with.At("Base").Plan!.Choice.Option)
        );
        Assert.True(with.At("Outpost").Plan!.UnitCost > 2400 + 90, "A print costs more than a bought unit with its shipping.");
        Assert.True(with.Plan!.AnnualCost < without.Plan!.AnnualCost && with.Plan.StockValue < without.Plan.StockValue);
        Assert.Equal(["Second", "Field printer"], both.Plan!.Choice.Machines);
        Assert.Equal(1500 / 10.0, both.Plan.Cost.Development, 1e-9);
    }

    private static (OptionPlan Plan, double Least) Seeded(Random random, int sites, double mostDemand)
    {
        var (price, orderCost, leadDays) = (random.Between(100, 2000), random.OrZero(5, 100), random.Between(5, 200));
        var places = Enumerable.Range(0, sites + 1).Select(index => Draw(random, isDepot: index == 0, price, mostDemand)).ToArray();
        var catalog = new Catalog
        {
            Parts = [new() { Sku = "P" }],
            Offers = [Rows.Offer("P", price, leadDays) with { OrderCost = orderCost }],
            Sites = [.. places.Select(SiteOf)],
            StockPoints = [.. places.Select(PointOf)],
        };
        return (
            catalog.Plan().Part("P").Plan!,
            new TextbookNetwork(price, orderCost, Duration.FromDays(leadDays).Years, places).LeastCost(22, 16)
        );
    }

    private static TextbookNetwork.Place Draw(Random random, bool isDepot, double price, double mostDemand) =>
        new(
            isDepot && random.Next(2) == 0 ? 0 : random.Between(0.3, mostDemand),
            isDepot ? 0 : Duration.FromDays(random.OrZero(1, 45)).Years,
            isDepot ? 0 : random.OrZero(1, 20),
            random.Between(0.15, 0.4),
            random.OrZero(0.6, 0.99) is > 0 and var target ? target : 0.5,
            random.OneOf(0, 0, 2, 20) * price
        );

    private static Site SiteOf(TextbookNetwork.Place place, int index) =>
        (index == 0 ? Rows.Depot("Depot") : Rows.Site($"S{index}", place.TransitYears * 365) with { ShippingCost = place.Shipping }) with
        {
            HoldingRate = place.HoldingRate,
        };

    private static StockPoint PointOf(TextbookNetwork.Place place, int index) =>
        Rows.Point("P", SiteOf(place, index).Id, place.Demand, place.FillRateTarget) with
        {
            BackorderCost = Rate.Yearly(place.BackorderCost),
        };
}
