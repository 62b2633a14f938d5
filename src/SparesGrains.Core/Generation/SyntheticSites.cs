using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Generation;

/// <summary>Spreads a made-up fleet over one depot and its sites.</summary>
internal static class SyntheticSites
{
    public const int Most = 200;

    private const string Depot = "SYN-DEPOT";

    /// <summary>Each part's direct demand arises at all the sites, by their sizes. Every fifth repair shop and fourth machine stands at one.</summary>
    public static Catalog Spread(Catalog fleet, int count, int seed)
    {
        var random = new RandomSource(seed, stream: 1);
        Site[] sites =
        [
            .. Enumerable
                .Range(1, count)
                .Select(number => new Site
                {
                    Id = $"SYN-SITE-{number:D3}",
                    SuppliedBy = Depot,
                    Transit = Duration.FromDays(random.OneOf(1, 2, 3, 5, 7, 14, 30)),
                    ShippingCost = random.OneOf(0, 1, 2, 5),
                }),
        ];
        var sizes = Array.ConvertAll(sites, _ => random.Spread(0.3, 0.6, 1, 3));
        StockPoint At(Part part, int site) =>
            new()
            {
                Sku = part.Sku,
                Site = sites[site].Id,
                Demand = Rate.Yearly(
                    Math.Max(0.01, Draws.Cents(part.Demand!.Value.PerYear * sizes[site] * random.Spread(0.2, 0.7, 2.5) / sizes.Sum()))
                ),
            };
        return fleet with
        {
            Sites = [new() { Id = Depot }, .. sites],
            Parts = [.. fleet.Parts.Select(part => part with { Demand = null })],
            StockPoints = [.. fleet.Parts.Where(part => part.Demand is not null).SelectMany(_ => Enumerable.Range(0, count), At)],
            Lrus = [.. fleet.Lrus.Select((lru, index) => lru with { Site = index % 5 == 1 ? sites[random.Below(count)].Id : Depot })],
            Machines =
            [
                .. fleet.Machines.Select(
                    (machine, index) => machine with { Site = index % 4 == 0 ? sites[random.Below(count)].Id : Depot }
                ),
            ],
        };
    }
}
