using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Generation;

/// <summary>Makes up fleets that are as hard to plan as real ones.</summary>
internal static class SyntheticFleet
{
    public const int FewestParts = 10;
    public const int MostParts = 2_000_000;

    /// <summary>The same size and seed give the same catalog on every platform and day.</summary>
    public static Catalog Generate(int parts, int seed)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(parts, FewestParts);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(parts, MostParts);

        var random = new RandomSource(seed);
        var drafts = Enumerable.Range(1, parts).Select(number => Draft(number, random)).ToArray();
        var (lrus, repairs) = SyntheticRepairs.Generate(drafts, random);
        foreach (var draft in drafts.Where(draft => draft.UnitsPerYear == 0 || random.Chance(0.2)))
        {
            AddDirectDemand(draft, random);
        }

        var shop = new SyntheticPrintShop(Math.Max(2, parts / 500), random);
        var offers = new List<Offer>();
        foreach (var (index, draft) in drafts.Index())
        {
            var printable = index % 5 == 0;
            offers.AddRange(SyntheticOffers.Conventional(draft, printable, random));
            if (printable)
            {
                offers.AddRange(shop.MakePrintable(draft));
            }
        }

        return new Catalog
        {
            Parts = [.. drafts.Select(draft => draft.Part)],
            Offers = offers,
            Machines = shop.Machines(),
            Builds = shop.Builds,
            Lrus = lrus,
            Repairs = repairs,
            Settings = new Settings
            {
                Currency = "EUR",
                Systems = 40,
                HoldingRate = 0.2,
                Horizon = Duration.FromYears(15),
            },
        };
    }

    private static PartDraft Draft(int number, RandomSource random) =>
        new(
            new Part { Sku = $"SYN-{number:D7}", Name = $"Synthetic part {number}" },
            random.Chance(0.04)
                ? random.Spread(5000, 8000, 15_000, 50_000)
                : random.Spread(0.1, 1, 4, 12, 30, 70, 150, 320, 700, 1600, 5000)
        );

    private static void AddDirectDemand(PartDraft draft, RandomSource random)
    {
        var size =
            !random.Chance(0.7) ? 1
            : draft.IsCheap ? random.Spread(2, 4, 8, 15, 60)
            : random.Spread(1.2, 1.6, 2.5, 5);
        var units = Draws.Cents(size * random.Spread(0.1, 0.4, 0.8, 1.3, 2, 4, 10, 40));
        draft.UnitsPerYear += units;
        draft.Part = draft.Part with
        {
            Demand = Rate.Yearly(units),
            DemandSize = size > 1 ? size : null,
            FillRateTarget = random.OneOf(0.85, 0.9, 0.95, 0.95, 0.98),
            BackorderCost = random.Chance(0.25) ? Rate.Daily(random.Spread(1, 5, 20, 200)) : null,
        };
    }
}

/// <summary>A part while its fleet is being made up.</summary>
internal sealed class PartDraft(Part part, double price)
{
    public Part Part { get; set; } = part;

    public double Price { get; } = price;

    /// <summary>Direct demand and repairs together.</summary>
    public double UnitsPerYear { get; set; }

    /// <summary>Bolts and seals: used by the handful and sold by the box.</summary>
    public bool IsCheap => Price < 30;
}
