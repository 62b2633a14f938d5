using SparesGrains.Core.Catalogs;

namespace SparesGrains.Core.Demand;

/// <summary>A superseded part, as its successor sees it.</summary>
/// <param name="Ratio">Units of the successor for one of its own.</param>
internal sealed record Predecessor(Part Part, double Ratio, DemandHistory? History)
{
    public IReadOnlyList<StockPoint> StockPoints { get; init; } = [];

    /// <summary>Its histories that name a site.</summary>
    public IReadOnlyList<DemandHistory> SiteHistory { get; init; } = [];

    /// <summary>What its shelf has free, in whole units of the successor.</summary>
    internal long Stock => (long)Math.Floor((Math.Max(0, (Part.OnHand ?? 0) - (Part.Reserved ?? 0)) * Ratio) + 1e-9);

    /// <summary>By the sku of the successor.</summary>
    public static ILookup<string, Predecessor> AllOf(Catalog catalog)
    {
        var chains = Supersession.AllOf(catalog.Parts);
        var histories = catalog.History.Where(one => chains.ContainsKey(one.Sku)).ToLookup(one => one.Sku, Ids.Comparer);
        var points = catalog.StockPoints.Where(one => chains.ContainsKey(one.Sku)).ToLookup(one => one.Sku, Ids.Comparer);
        return catalog
            .Parts.Where(part => chains.ContainsKey(part.Sku))
            .OrderBy(part => part.Sku, Ids.Comparer)
            .ToLookup(
                part => chains[part.Sku].Successor,
                part => new Predecessor(part, chains[part.Sku].Ratio, histories[part.Sku].FirstOrDefault(one => one.Site is null))
                {
                    StockPoints = [.. points[part.Sku]],
                    SiteHistory = [.. histories[part.Sku].Where(one => one.Site is not null)],
                },
                Ids.Comparer
            );
    }

    /// <summary>A part's histories with its predecessors' added, site by site.</summary>
    public static IEnumerable<DemandHistory> Joined(string sku, IEnumerable<DemandHistory> own, IEnumerable<Predecessor> predecessors) =>
        own.Concat(predecessors.SelectMany(old => old.HistoriesAs(sku)))
            .GroupBy(history => history.Key, (_, same) => same.Aggregate((sum, more) => sum.Plus(more)), Ids.Comparer);

    /// <summary>Where it states its demand, its history is overridden, and left out.</summary>
    private IEnumerable<DemandHistory> HistoriesAs(string successor) =>
        SiteHistory
            .Where(history => !StockPoints.Any(point => point.Demand is not null && Ids.Same(point.Site, history.Site)))
            .Concat(Part.Demand is null && History is not null ? [History] : [])
            .Select(history => history with { Sku = successor, Quantities = [.. history.Quantities.Select(units => units * Ratio)] });
}
