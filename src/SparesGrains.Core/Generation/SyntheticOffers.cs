using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Generation;

/// <summary>Makes up a part's conventional offers, and the rule of thumb by which it is stocked today.</summary>
internal static class SyntheticOffers
{
    private const int Suppliers = 40;

    public static List<Offer> Conventional(PartDraft draft, bool printable, RandomSource random)
    {
        var supplier = random.Below(Suppliers);
        var months =
            random.Chance(0.03) ? 0
            : random.Chance(0.05) ? random.Spread(18, 24, 33)
            : random.Spread(0.2, 1, 2, 3, 5, 7, 10, 18);
        var usual = new Offer
        {
            Sku = draft.Part.Sku,
            Supplier = SupplierName(supplier),
            Price = draft.Price,
            LeadTime = Duration.FromDays(Math.Round(Duration.FromMonths(months).Days)),
            OrderCost = random.OneOf(20, 45, 45, 90, 180),
        };

        if (random.Chance(printable ? 0.05 : 0.01))
        {
            draft.Part = draft.Part with
            {
                OnHand = (int)(draft.UnitsPerYear * random.Spread(0, 2)),
                SalvageRate = random.OneOf(0, 0.1, 0.3),
            };
            return [usual with { Discontinued = true }];
        }

        usual = usual with
        {
            Moq = random.Chance(draft.IsCheap ? 0.4 : 0.08)
                ? (draft.IsCheap ? random.OneOf(10, 25, 50, 100) : random.OneOf(2, 3, 5))
                : null,
            OrderMultiple = draft.IsCheap && random.Chance(0.2) ? random.OneOf(5, 10, 25) : null,
            Review = random.Chance(0.03) ? Duration.FromDays(random.OneOf(7, 14, 30)) : null,
        };
        draft.Part = WithCurrentPractice(draft, usual);

        List<Offer> offers = [usual];
        if (draft.Price >= 1 && random.Chance(0.12))
        {
            var quantity = (usual.Moq ?? 1) * (usual.OrderMultiple ?? 1) * random.OneOf(4, 5, 10);
            offers.Add(usual with { BreakQuantity = quantity, Price = Draws.Cents(draft.Price * random.Spread(0.8, 0.95)) });
        }

        // Distributors are quicker than the maker, and dearer.
        for (var others = random.OneOf(0, 0, 0, 1, 1, 2); others > 0; others--)
        {
            offers.Add(
                new Offer
                {
                    Sku = usual.Sku,
                    Supplier = SupplierName((supplier + others) % Suppliers),
                    Price = Math.Min(50_000, Draws.Cents(draft.Price * random.Spread(1, 1.1, 1.5))),
                    LeadTime = Duration.FromDays(Math.Round(usual.LeadTime.Days * random.Spread(0.1, 0.9))),
                    OrderCost = random.OneOf(20, 45, 90),
                }
            );
        }

        return offers;
    }

    private static string SupplierName(int index) => $"Synthetic supplier {index + 1:D2}";

    /// <summary>Twice the demand over the lead time and a month more, ordered half a year at a time.</summary>
    private static Part WithCurrentPractice(PartDraft draft, Offer offer)
    {
        var multiple = offer.OrderMultiple ?? 1;
        return draft.Part with
        {
            CurrentOption = SupplyOption.Conventional,
            CurrentSource = offer.Supplier,
            CurrentReorderPoint = (int)Math.Ceiling(2 * draft.UnitsPerYear * (offer.LeadTime.Years + (1.0 / 12))),
            CurrentOrderQuantity = multiple * (int)Math.Ceiling(Math.Max(offer.Moq ?? 1, draft.UnitsPerYear / 2) / multiple),
        };
    }
}
