using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;

namespace SparesGrains.Papers.Pijnappels;

/// <param name="BedArea">Inferred from the published unit costs. Those of the metal parts leave no room for waste.</param>
/// <param name="BackgroundLoad">Not from the thesis: it brings the planner's machine near the 90% that the thesis assumes.</param>
internal sealed record Printer(
    string Name,
    double Hours,
    double Price,
    double Life,
    double Labour,
    double? BedArea,
    double BureauDays,
    double BackgroundLoad,
    double BackgroundHours
)
{
    public static Printer Polymer { get; } = new("Fuse1", 5000, 17_700, 5, 32_000, 272.25, 5, 0.88, 2.76);

    public static Printer Metal { get; } = new("MetalFAB1", 7500, 875_000, 7, 64_000, null, 10, 0.82, 10.6);

    public Duration BureauLeadTime => Duration.FromDays(BureauDays);
}

internal sealed record OemTerms(double Price, double LeadDays, double OrderCost, int Multiple);

internal sealed record Print(Printer Printer, double Hours, double Volume, double Height, double MaterialPrice, double Waste);

internal sealed record Sku(string Name, double Demand, double Target, OemTerms Oem, double BureauPrice, Print Print)
{
    public double BureauOrderCost { get; init; } = 10;
}

/// <summary>The parts of Pijnappels' appendix K. The data of SKU 9 could not be read from the text at hand.</summary>
internal static class Fennek
{
    public const double HoldingRate = 0.1;

    public static IReadOnlyList<Sku> Skus { get; } =
    [
        new("F1", 13, 0.99, new(121.62, 260, 45, 1), 13.00, new(Printer.Polymer, 1.5, 0.6, 5.4, 0.066, 0.5)),
        new("F2", 20, 0.95, new(294.50, 150, 45, 1), 27.58, new(Printer.Polymer, 3.5, 17.1, 36.2, 0.066, 0.5)),
        new("F3", 2, 0.99, new(21.34, 150, 180, 1), 30.80, new(Printer.Polymer, 3.5, 60.4, 19, 0.066, 0.5)),
        new("F4", 6, 0.99, new(32.98, 190, 45, 1), 238.30, new(Printer.Metal, 5, 10.6, 19, 3.2, 1 / 11.0)),
        new("F5", 10, 0.95, new(26.61, 346, 180, 10), 328.99, new(Printer.Metal, 7, 14.7, 34.6, 3.2, 1 / 11.0)),
        new("F6", 8, 0.99, new(60.13, 216, 180, 50), 433.23, new(Printer.Metal, 7, 25.3, 31.2, 3.2, 1 / 11.0)),
        new("F7", 8, 0.95, new(87.07, 150, 180, 1), 442.07, new(Printer.Metal, 10, 52.4, 35, 0.86, 1 / 18.0)),
        new("F8", 21.5, 0.95, new(70.58, 178, 45, 1), 472.95, new(Printer.Metal, 15, 30.7, 24, 3.2, 1 / 11.0)),
    ];

    public static Catalog CatalogOf(IReadOnlyList<Sku> skus, bool overflow = false) =>
        new()
        {
            Parts =
            [
                .. skus.Select(sku => new Part
                {
                    Sku = sku.Name,
                    Demand = Rate.Yearly(sku.Demand),
                    FillRateTarget = sku.Target,
                }),
            ],
            Offers = [.. skus.SelectMany(Offers)],
            Builds = [.. skus.Select(BuildOf)],
            Machines = [.. skus.Select(sku => sku.Print.Printer).Distinct().Select(printer => MachineOf(printer, overflow))],
            Settings = new() { Currency = "EUR", HoldingRate = HoldingRate },
        };

    private static Offer[] Offers(Sku sku) =>
        [
            new()
            {
                Sku = sku.Name,
                Supplier = "OEM",
                Price = sku.Oem.Price,
                LeadTime = Duration.FromDays(sku.Oem.LeadDays),
                OrderCost = sku.Oem.OrderCost,
                OrderMultiple = sku.Oem.Multiple,
            },
            new()
            {
                Sku = sku.Name,
                Supplier = "Print bureau",
                Process = Process.Am,
                Price = sku.BureauPrice,
                LeadTime = sku.Print.Printer.BureauLeadTime,
                OrderCost = sku.BureauOrderCost,
            },
        ];

    private static Build BuildOf(Sku sku) =>
        new()
        {
            Sku = sku.Name,
            Machine = sku.Print.Printer.Name,
            BuildTime = Duration.FromHours(sku.Print.Hours),
            VolumeCm3 = sku.Print.Volume,
            HeightMm = sku.Print.Height,
            MaterialPricePerCm3 = sku.Print.MaterialPrice,
            WasteFactor = sku.Print.Waste,
        };

    private static Machine MachineOf(Printer printer, bool overflow) =>
        new()
        {
            Id = printer.Name,
            OperatingHours = Rate.Yearly(printer.Hours),
            PurchasePrice = printer.Price,
            Life = Duration.FromYears(printer.Life),
            Labour = Rate.Yearly(printer.Labour),
            BackgroundUtilisation = printer.BackgroundLoad,
            BackgroundJob = Duration.FromHours(printer.BackgroundHours),
            BedAreaCm2 = printer.BedArea,
            Overflow = overflow,
        };
}
