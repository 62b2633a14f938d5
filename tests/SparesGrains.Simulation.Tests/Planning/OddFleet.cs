using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Generation;
using SparesGrains.Core.Units;

namespace SparesGrains.Simulation.Tests.Planning;

/// <summary>A tiny synthetic fleet of edge cases: zeros, ties between durations, large quantities, pins and parts without a source.</summary>
internal sealed class OddFleet(int seed)
{
    private readonly RandomSource random = new(seed, stream: -1);

    public Catalog Catalog()
    {
        List<Part> parts = [.. Enumerable.Range(0, 1 + random.Below(5)).Select(NewPart)];
        List<Lru> lrus = [.. Enumerable.Range(0, random.Below(3)).Select(NewLru)];
        return new Catalog
        {
            Parts = parts,
            Offers = [.. parts.SelectMany(NewOffers)],
            Builds = [.. parts.Where(_ => random.Chance(0.4)).Select(NewBuild)],
            Machines = [NewMachine()],
            Lrus = lrus,
            Repairs = [.. lrus.SelectMany(lru => NewRepairs(lru, parts))],
            ExchangeRates = [new() { Currency = "USD", Rate = 0.8 }],
            Settings = new Settings
            {
                Currency = "EUR",
                OrderCost = random.OneOf(0, 20),
                Horizon = Duration.FromYears(random.OneOf(0.5, 3, 10)),
            },
        };
    }

    /// <summary>The same at a depot with two sites, and at another depot that nothing describes.</summary>
    public Catalog AtSites()
    {
        var catalog = Catalog();
        string[] names = ["Depot", "Near", "Far", "Other"];
        Site NewSite(string name) =>
            new()
            {
                Id = name,
                SuppliedBy = "Depot",
                Transit = Days(0, 7, 30, 200),
                ShippingCost = random.OneOf(0, 50),
                HoldingRate = random.Chance(0.3) ? 0.5 : null,
            };
        return catalog with
        {
            Sites = [new() { Id = "Depot" }, NewSite("Near"), NewSite("Far")],
            Parts = [.. catalog.Parts.Select(part => part with { Demand = null, OnHand = null, CurrentReorderPoint = null })],
            StockPoints = [.. catalog.Parts.SelectMany(_ => names.Where(_ => random.Chance(0.6)), NewStockPoint)],
            Lrus = [.. catalog.Lrus.Select(lru => lru with { Site = random.OneOf(names) })],
            Machines = [.. catalog.Machines.Select(machine => machine with { Site = random.OneOf(names) })],
        };
    }

    private StockPoint NewStockPoint(Part part, string site) =>
        new()
        {
            Sku = part.Sku,
            Site = site,
            Demand = Rate.Yearly(random.OneOf(0, 0.2, 3, 10)),
            DemandSize = random.Chance(0.2) ? 3 : null,
            FillRateTarget = random.Chance(0.3) ? random.OneOf(0, 0.9, 1) : null,
            OnHand = random.OneOf(0, 0, 3, 50),
            MinStock = random.Chance(0.1) ? 4 : null,
            CurrentReorderPoint = random.Chance(0.5) ? random.OneOf(-1, 0, 2) : null,
        };

    private Duration Days(params double[] days) => Duration.FromDays(random.OneOf(days));

    private Part NewPart(int number) =>
        new()
        {
            Sku = $"P{number}",
            Demand = Rate.Yearly(random.OneOf(0, 0, 0.2, 3, 20, 150)),
            DemandSize = random.OneOf(1, 1, 1, 1.01, 3, 40),
            FillRateTarget = random.OneOf(0, 0, 0.3, 0.9, 1),
            BackorderLimit = random.Chance(0.1) ? 0.05 : null,
            BackorderCost = Rate.Daily(random.OneOf(0, 0.1, 5)),
            HoldingRate = random.OneOf(0, 0.2, 0.2, 2),
            Horizon = random.Chance(0.1) ? Duration.FromYears(2) : null,
            MayStockPrinted = random.Chance(0.75),
            OnHand = random.OneOf(0, 0, 3, 50),
            SalvageRate = random.OneOf(0, 0.5, 1),
            AmQualified = random.Chance(0.3),
            Pinned = random.Chance(0.4),
            CurrentOption = random.OneOf([.. Enum.GetValues<SupplyOption>().Except([SupplyOption.FromDepot])]),
            CurrentReorderPoint = random.OneOf(-1, 0, 2),
        };

    private IEnumerable<Offer> NewOffers(Part part)
    {
        foreach (var process in Enum.GetValues<Process>().Where(_ => random.Chance(0.6)))
        {
            var (price, rushes) = (random.OneOf(0, 10, 100, 100, 1000), process == Process.Am && random.Chance(0.4));
            var offer = new Offer
            {
                Sku = part.Sku,
                Supplier = "Maker",
                Process = process,
                Price = price,
                LeadTime = Days(0, 1, 7, 14, 60, 400),
                OrderCost = random.OneOf<double?>(null, 0, 200),
                Moq = random.OneOf(1, 1, 1, 6),
                OrderMultiple = random.OneOf(1, 1, 1, 4),
                PricePer = random.OneOf(1, 1, 10),
                Currency = random.OneOf("EUR", "USD"),
                Discontinued = random.Chance(0.2),
                DevelopmentCost = random.OneOf(0, 1000),
                RushPrice = rushes ? price * random.OneOf(0.9, 1, 2) : null,
                RushLeadTime = rushes ? Days(0, 1, 7, 30) : null,
                FailureFactor = random.OneOf(1, 1, 1, 0.1, 3),
                FailureSd = random.OneOf(0, 0, 0, 0, 0.3, 2),
                Review = Days(0, 0, 0, 7, 180),
            };
            yield return offer;
            if (random.Chance(0.2))
            {
                yield return new()
                {
                    Sku = part.Sku,
                    Supplier = offer.Supplier,
                    Process = process,
                    Price = 0.8 * price,
                    LeadTime = Days(7, 60),
                    BreakQuantity = 10,
                };
            }
        }
    }

    private Build NewBuild(Part part) =>
        new()
        {
            Sku = part.Sku,
            Machine = "M",
            BuildTime = Duration.FromHours(random.OneOf(0, 0.5, 8, 24, 100)),
            VolumeCm3 = 10,
            MaterialPricePerCm3 = 1,
            DevelopmentCost = random.OneOf(0, 500),
            FailureFactor = random.OneOf(1, 1, 1, 0.5, 2),
            FailureSd = random.OneOf(0, 0, 0, 0, 0.3),
        };

    private Machine NewMachine() =>
        new()
        {
            Id = "M",
            OperatingHours = Rate.Yearly(random.OneOf(2000, 8760)),
            Maintenance = Rate.Yearly(random.OneOf(0, 5000)),
            BackgroundUtilisation = random.OneOf(0, 0, 0.3, 0.8),
            BackgroundJob = Duration.FromHours(random.OneOf(10, 200)),
            Overflow = random.Chance(0.3),
            QueueLimit = random.OneOf<int?>(null, null, null, 1, 4),
        };

    private Lru NewLru(int number) =>
        new()
        {
            Id = $"L{number}",
            Repairs = Rate.Yearly(random.OneOf(0, 0.5, 5, 5, 30)),
            WaitAllowance = Days(0, 1, 7, 7, 14, 500),
            OnTimeTarget = random.OneOf(0, 0.5, 0.9, 0.9, 1),
            TargetScope = random.OneOf(TargetScope.AllRepairs, TargetScope.EachRepairType),
            LateCost = Rate.Daily(random.OneOf(0, 10)),
        };

    private IEnumerable<RepairLine> NewRepairs(Lru lru, List<Part> parts) =>
        new[] { random.OneOf(0, 0.2), 0.8 }.SelectMany(
            (share, type) =>
                parts
                    .Where(_ => random.Chance(0.6))
                    .Select(part => new RepairLine
                    {
                        Lru = lru.Id,
                        Sku = part.Sku,
                        RepairType = $"T{type}",
                        Share = share,
                        Probability = random.OneOf(0, 0.3, 1, 1, 1),
                        Quantity = random.OneOf(1, 1, 1, 2, 4, 70),
                    })
        );
}
