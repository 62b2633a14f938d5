using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Generation;

/// <summary>Makes up machines, builds and print bureaus' offers, so that more parts gain by a machine than it has room for.</summary>
internal sealed class SyntheticPrintShop(int machines, RandomSource random)
{
    private const double PlannedUtilisation = 0.9;
    private const double LifeYears = 8;

    private readonly double[] hourlyRates = [.. Enumerable.Range(0, machines).Select(_ => random.Spread(6, 12, 30))];

    /// <summary>For each machine, the yearly hours of the parts that it prints for less than they can be bought.</summary>
    private readonly double[] hoursWanted = new double[machines];

    public List<Build> Builds { get; } = [];

    /// <summary>Gives the part a build on one or two machines, a bureau's offer, or both.</summary>
    public IEnumerable<Offer> MakePrintable(PartDraft draft)
    {
        var printCost = Math.Clamp(draft.Price * random.Spread(0.2, 0.45, 0.7, 1.1, 3), 8, 2500);
        var development = Math.Round(random.Spread(0, 200, 800, 2500, 12_000));
        var failureFactor = random.Chance(0.15) ? random.Spread(0.7, 1, 1.5) : (double?)null;
        var needsBureau = true;
        if (random.Chance(0.8))
        {
            var first = random.Below(machines);
            int[] able = random.Chance(0.2) ? [first, (first + 1) % machines] : [first];
            needsBureau = able.Any(Overflows) || random.Chance(0.6);
            Builds.AddRange(
                able.Select(machine =>
                    NewBuild(draft, machine, printCost) with
                    {
                        DevelopmentCost = development,
                        FailureFactor = failureFactor,
                    }
                )
            );
        }

        if (random.Chance(0.1))
        {
            draft.Part = draft.Part with { MayStockPrinted = false };
        }

        return needsBureau ? [BureauOffer(draft, printCost) with { DevelopmentCost = development, FailureFactor = failureFactor }] : [];
    }

    /// <summary>Each machine has room for about two thirds of the work that wants it, where a working year allows.</summary>
    public List<Machine> Machines() =>
        [
            .. hoursWanted.Select(
                (wanted, machine) =>
                {
                    var hours = Math.Clamp(Math.Round(wanted / 100) * 100, 1500, 8000);
                    var yearlyCost = hourlyRates[machine] * hours * PlannedUtilisation;
                    return new Machine
                    {
                        Id = MachineId(machine),
                        OperatingHours = Rate.Yearly(hours),
                        PurchasePrice = Math.Round(0.5 * yearlyCost * LifeYears),
                        Life = Duration.FromYears(LifeYears),
                        Maintenance = Rate.Yearly(Math.Round(0.1 * yearlyCost)),
                        Labour = Rate.Yearly(Math.Round(0.4 * yearlyCost)),
                        PlannedUtilisation = PlannedUtilisation,
                        BackgroundUtilisation = Draws.Cents(Math.Clamp(0.95 - (0.65 * wanted / hours), 0.2, 0.9)),
                        BackgroundJob = Duration.FromHours(random.Spread(2, 6, 14)),
                        BedAreaCm2 = 400,
                        Overflow = Overflows(machine),
                    };
                }
            ),
        ];

    private static bool Overflows(int machine) => machine % 4 == 1;

    private static string MachineId(int machine) => $"SYN-PRINTER-{machine + 1:D4}";

    private Build NewBuild(PartDraft draft, int machine, double printCost)
    {
        var hours = Draws.Cents(Math.Clamp(0.8 * printCost / hourlyRates[machine], 0.5, 60));
        var volume = random.Spread(5, 30, 80, 300);
        hoursWanted[machine] += printCost < draft.Price ? hours * draft.UnitsPerYear : 0;
        return new Build
        {
            Sku = draft.Part.Sku,
            Machine = MachineId(machine),
            BuildTime = Duration.FromHours(hours),
            VolumeCm3 = volume,
            HeightMm = Math.Round(random.Spread(10, 60)),
            MaterialPricePerCm3 = Math.Max(0.01, Draws.Cents(Math.Max(0, printCost - (hours * hourlyRates[machine])) / (volume + 70))),
            WasteFactor = 0.05,
        };
    }

    private Offer BureauOffer(PartDraft draft, double printCost)
    {
        var price = Draws.Cents(printCost * random.Spread(1.2, 1.6, 2.5));
        var rush = random.Chance(0.35);
        return new Offer
        {
            Sku = draft.Part.Sku,
            Supplier = $"Synthetic print bureau {1 + random.Below(4)}",
            Process = Process.Am,
            Price = price,
            LeadTime = Duration.FromDays(random.OneOf(5, 7, 10, 14, 21)),
            OrderCost = 10,
            RushPrice = rush ? Draws.Cents(price * random.Spread(1.3, 2.5)) : null,
            RushLeadTime = rush ? Duration.FromDays(random.OneOf(1, 2, 3)) : null,
            FailureSd = random.Chance(0.12) ? random.Spread(0.1, 0.5) : null,
        };
    }
}
