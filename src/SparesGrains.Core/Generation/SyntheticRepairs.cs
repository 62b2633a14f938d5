using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Generation;

/// <summary>Makes up LRUs, deals the parts out over them, and says which repairs need which.</summary>
internal static class SyntheticRepairs
{
    private const int MostParts = 200;
    private static readonly string[] TypeNames = ["minor", "major", "overhaul", "damage"];

    public static (List<Lru> Lrus, List<RepairLine> Repairs) Generate(PartDraft[] parts, RandomSource random)
    {
        var (lrus, repairs) = (new List<Lru>(), new List<RepairLine>());
        foreach (var members in Deal(parts, Math.Max(2, parts.Length / 20), random))
        {
            lrus.Add(NewLru(lrus.Count + 1, members, random));
            AddRepairs(lrus[^1], members, repairs, random);
        }

        return (lrus, repairs);
    }

    /// <summary>Each LRU starts with two parts of its own, and draws more in proportion to its tickets.</summary>
    private static List<PartDraft>[] Deal(PartDraft[] parts, int count, RandomSource random)
    {
        var members = Enumerable.Range(0, count).Select(lru => new List<PartDraft> { parts[2 * lru], parts[(2 * lru) + 1] }).ToArray();
        var tickets = members
            .SelectMany(lru => Enumerable.Repeat(lru, 1 + (int)random.Spread(0, 2, 5, 8, 12, 16, 22, 30, 45, 70, 220)))
            .ToArray();
        var commonLeft = Math.Max(3, parts.Length / 2000);
        foreach (var part in parts.Skip(2 * count))
        {
            var common = part.IsCheap && commonLeft-- > 0;
            var wanted = common ? Math.Max(2, (int)(Math.Min(count, 1000) * random.Spread(0.3, 0.6))) : LrusOfOrdinaryPart(random);
            for (var tries = 10 * wanted; tries > 0 && wanted > 0; tries--)
            {
                var lru = random.OneOf<List<PartDraft>>(tickets);
                if (lru.Count < MostParts && lru[^1] != part)
                {
                    lru.Add(part);
                    wanted--;
                }
            }
        }

        return members;
    }

    private static int LrusOfOrdinaryPart(RandomSource random) =>
        random.Uniform() switch
        {
            < 0.15 => 0,
            < 0.72 => 1,
            _ => (int)random.Spread(2, 2.4, 2.8, 3.3, 4, 9),
        };

    private static Lru NewLru(int number, List<PartDraft> members, RandomSource random) =>
        new()
        {
            Id = $"SYN-LRU-{number:D5}",
            Name = $"Synthetic LRU {number}",
            Repairs = Rate.Yearly(random.Spread(1, 3, 6, 10, 16, 28, 50, 150)),
            WaitAllowance = Duration.FromDays(random.OneOf(0, 2, 5, 7, 14, 14, 30)),
            OnTimeTarget = random.OneOf(0.85, 0.9, 0.9, 0.95, 0.95, 0.98),
            TargetScope = random.Chance(0.25) ? TargetScope.EachRepairType : TargetScope.AllRepairs,
            LateCost = random.Chance(0.4) ? Rate.Daily(random.Spread(5, 20, 60, 300)) : null,
            Price = Math.Round(2000 + (members.Sum(part => part.Price) * random.Spread(1.2, 2.5))),
            Turnaround = Duration.FromDays(Math.Round(random.Spread(10, 25, 45, 120))),
            PerSystem = random.OneOf(1, 1, 1, 2, 2, 4),
        };

    private static void AddRepairs(Lru lru, List<PartDraft> members, List<RepairLine> repairs, RandomSource random)
    {
        var weights = Enumerable
            .Range(0, 1 + random.Below(Math.Min(TypeNames.Length, members.Count)))
            .Select(_ => random.Spread(1, 5))
            .ToArray();
        var percentWithParts = random.OneOf(70, 85, 99);
        var shares = weights.Select(weight => Math.Floor(percentWithParts * weight / weights.Sum()) / 100).ToArray();

        // The longer a repair's list of parts, the smaller the chance of each.
        var scale = Math.Min(1, 12.0 * shares.Length / members.Count);
        foreach (var (index, part) in members.Index())
        {
            var quantity = part.IsCheap ? random.OneOf(1, 1, 2, 4, 4, 8, 12) : random.OneOf(1, 1, 1, 1, 1, 1, 1, 2);
            var types = shares.Length > 1 && random.Chance(0.2) ? 2 : 1;
            foreach (var type in Enumerable.Range(index, types).Select(type => type % shares.Length))
            {
                var probability = random.Chance(0.1 * scale)
                    ? 1
                    : Math.Max(0.01, Draws.Cents(scale * random.Spread(0.02, 0.08, 0.2, 0.4, 0.9)));
                part.UnitsPerYear += lru.Repairs.PerYear * shares[type] * probability * quantity;
                repairs.Add(
                    new RepairLine
                    {
                        Lru = lru.Id,
                        Sku = part.Part.Sku,
                        RepairType = TypeNames[type],
                        Share = shares[type],
                        Probability = probability,
                        Quantity = quantity,
                    }
                );
            }
        }
    }
}
