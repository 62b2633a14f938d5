using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Stocking;
using SparesGrains.Core.Stocking.Depots;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Analyses.Budgets;

/// <summary>
/// An LRU's spares over its shop and its bases (Sherbrooke 2004, chapter 3, with Simon's exact pipelines in place of METRIC's Poisson). For each
/// stock at the shop the bases' backorders are convex, so each further spare goes to the base where it removes most.
/// </summary>
internal sealed class BaseSpares
{
    /// <summary>The work grows with the cube of the number that are away.</summary>
    public const double MostAway = 500;

    private readonly Lru lru;
    private readonly (string Site, double OwnPipeline, double Share)[] bases;
    private readonly double[] inShop;

    /// <summary>For each number of spares, those that are best kept at the shop.</summary>
    private readonly List<int> atShop = [];

    public BaseSpares(Lru lru, double waitDays, IReadOnlyList<LruBase> rows, IReadOnlyList<Site> sites)
    {
        this.lru = lru;
        var repairs = RepairsInShop(lru, rows);
        bases =
        [
            .. rows.OrderBy(row => row.Site, Ids.Comparer)
                .Select(row => (row.Site, OwnPipeline(row, sites), repairs > 0 ? row.SentToShop / repairs : 0)),
        ];
        inShop = Poisson(SparePool.MeanAway(lru with { Repairs = Rate.Yearly(repairs) }, waitDays));
        var least = new List<double>();
        for (var shop = 0; shop < inShop.Length; shop++)
        {
            var (gains, backorders) = (GainsAt(shop).ConvertAll(one => one.Gain), OfShop(shop));
            for (var atBases = gains.Count; atBases >= 0; backorders += --atBases >= 0 ? gains[atBases] : 0)
            {
                for (; least.Count <= shop + atBases; atShop.Add(shop))
                {
                    least.Add(double.PositiveInfinity);
                }

                if (backorders < least[shop + atBases])
                {
                    (least[shop + atBases], atShop[shop + atBases]) = (backorders, shop);
                }
            }
        }

        Gains = [.. least.Zip(least.Skip(1), (before, after) => Math.Max(0, before - after))];
    }

    /// <summary>The backorders that the first, second, ... spare removes, with all of them placed anew each time. They need not fall.</summary>
    public List<double> Gains { get; }

    /// <summary>The shop repairs at least what its bases send it. The rest of its repairs are of LRUs that are swapped at the shop.</summary>
    public static double RepairsInShop(Lru lru, IEnumerable<LruBase> rows) =>
        Math.Max(lru.Repairs.PerYear, rows.Sum(row => row.SentToShop));

    /// <summary>The mean number in repair at a base, or on their way to it.</summary>
    public static double OwnPipeline(LruBase row, IReadOnlyList<Site> sites) =>
        ((row.Removals.PerYear - row.SentToShop) * (row.Turnaround?.Years ?? 0))
        + (
            row.SentToShop * (sites.FirstOrDefault(site => Ids.Same(site.Id, row.Site) && site.SuppliedBy is not null)?.Transit?.Years ?? 0)
        );

    /// <summary>The shop first, and then the bases.</summary>
    public List<PlacedSpares> Place(int spares)
    {
        var shop = atShop[spares];
        var gains = GainsAt(shop);
        PlacedSpares At(int place) =>
            new(
                bases[place].Site,
                gains.Take(spares - shop).Count(one => one.Base == place),
                gains.Skip(spares - shop).Where(one => one.Base == place).Sum(one => one.Gain)
            );
        return [new(lru.Site, shop, OfShop(shop)), .. Enumerable.Range(0, bases.Length).Select(At)];
    }

    private static double[] Poisson(double mean) => CompoundPoisson.Probabilities([new RequestStream(mean, RequestSize.One)], 1);

    /// <summary>The backorders of the LRUs that are swapped at the shop itself.</summary>
    private double OfShop(int shop) =>
        Math.Max(0, 1 - bases.Sum(one => one.Share)) * inShop.Skip(shop).Select((chance, waiting) => chance * waiting).Sum();

    /// <summary>What each spare at a base would remove, the most first.</summary>
    private List<(int Base, double Gain)> GainsAt(int shop)
    {
        double[] waiting = [inShop.Take(shop + 1).Sum(), .. inShop.Skip(shop + 1)];
        var gains = new List<(int Base, double Gain)>();
        foreach (var (place, (_, ownPipeline, share)) in bases.Index())
        {
            var (pipeline, above) = (Vectors.Convolved(Poisson(ownPipeline), BinomialShare.Exact(waiting, share)), 0.0);
            for (var stock = pipeline.Length - 1; stock > 0; stock--)
            {
                if ((above += pipeline[stock]) > SparePool.LeastGain * SparePool.LeastGain)
                {
                    gains.Add((place, above));
                }
            }
        }

        return [.. gains.OrderByDescending(one => one.Gain)];
    }
}
