using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Generation;
using SparesGrains.Core.Units;
using SparesGrains.Simulation.Checks;

namespace SparesGrains.Simulation.Tests.Planning;

public class SiteTests(ITestOutputHelper output)
{
    public enum Network
    {
        Poisson,
        Lumpy,
        MixedSizes,
        UncertainLeadTime,
        PeriodicReview,
        DepotPrints,
        LumpyDepotPrints,
        SitePrints,
    }

    public static TheoryData<Network> Networks => [.. Enum.GetValues<Network>()];

    [Theory]
    [MemberData(nameof(Networks))]
    public void Fill_rates_at_sites_are_within_a_hundredth_of_their_simulation(Network kind)
    {
        var trials = Enumerable.Range(1, 4).Select(seed => Trial.Of(Seeded(kind, new(seed)), seed, 1.5e6)).ToList();

        var rates = trials
            .SelectMany(trial => trial.Checks)
            .Where(check => check is { Subject: Subject.Part, Figure: Figure.FillRate })
            .ToList();
        var errors = rates.ConvertAll(check => check.Promised - check.Simulated);
        output.WriteLine($"{kind}: {errors.Min():+0.0000;-0.0000} to {errors.Max():+0.0000;-0.0000} ({errors.Count})");
        Assert.InRange(rates.Count, 12, 40);
        Assert.All(rates, check => Assert.InRange(check.Promised - check.Simulated, -0.01, 0.01));
        Assert.Empty(trials.SelectMany(trial => trial.Faults));
    }

    [Fact]
    public void A_generated_fleet_with_sites_keeps_its_promises() =>
        Assert.Empty(Trial.Of(SyntheticSites.Spread(SyntheticFleet.Generate(100, 1), 4, 1), 1, 4e6).Faults);

    private static Catalog Seeded(Network kind, Random random)
    {
        double Between(double low, double high) => low + ((high - low) * random.NextDouble());
        var (sites, days) = (Enumerable.Range(1, random.Next(2, 7)).Select(number => $"S{number}").ToList(), Between(20, 150));
        var points = sites
            .Prepend("Depot")
            .Select(site => new StockPoint
            {
                Sku = "P",
                Site = site,
                Demand = Rate.Yearly(Between(2, 30)),
                DemandSize = kind == Network.MixedSizes ? Between(1, 6) : null,
                FillRateTarget = site == "Depot" ? 0.5 : Between(0.7, 0.98),
            })
            .ToList();
        var printsAll = kind is Network.DepotPrints or Network.LumpyDepotPrints;
        var printed = printsAll ? points.Sum(point => point.Demand!.Value.PerYear) : points[1].Demand!.Value.PerYear;
        var offer = new Offer
        {
            Sku = "P",
            Supplier = "OEM",
            Price = 500,
            OrderCost = Between(0, 200),
            LeadTime = Duration.FromDays(days),
            Review = kind == Network.PeriodicReview ? Duration.FromDays(Between(7, 30)) : null,
            LeadTimeSd = kind == Network.UncertainLeadTime ? Duration.FromDays(days * Between(0.1, 0.6)) : null,
        };
        return new()
        {
            Parts = [new() { Sku = "P", DemandSize = kind is Network.Lumpy or Network.LumpyDepotPrints ? Between(1.5, 4) : null }],
            Offers = printsAll ? [] : [offer],
            Sites =
            [
                new() { Id = "Depot" },
                .. sites.Select(site => new Site
                {
                    Id = site,
                    SuppliedBy = "Depot",
                    Transit = Duration.FromDays(Between(1, 30)),
                }),
            ],
            StockPoints = points,
            Machines =
                printsAll || kind == Network.SitePrints
                    ?
                    [
                        new()
                        {
                            Id = "M",
                            Site = printsAll ? "Depot" : "S1",
                            OperatingHours = Rate.Yearly(8760),
                        },
                    ]
                    : [],
            Builds =
                printsAll || kind == Network.SitePrints
                    ?
                    [
                        new()
                        {
                            Sku = "P",
                            Machine = "M",
                            BuildTime = Duration.FromHours(Between(0.3, 0.75) * 8760 / printed),
                            VolumeCm3 = 100,
                            MaterialPricePerCm3 = 1,
                        },
                    ]
                    : [],
        };
    }
}
