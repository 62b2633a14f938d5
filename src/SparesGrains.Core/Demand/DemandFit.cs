using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Demand;

/// <summary>
/// Fits lumpy demand to a catalog's histories. A part's mean is its own weighted average. How lumpy it is, which a few
/// demands cannot tell, is learnt together with the parts of a like price: so fit the whole catalog, and keep the result.
/// </summary>
internal static class DemandFit
{
    /// <summary>Fewer parts than this say too little about each other.</summary>
    public const int SmallestPool = 20;

    /// <summary>The demand of each part that has a history or a predecessor with one, by <see cref="DemandHistory.Key"/>.</summary>
    /// <param name="today">Tells which period is still running. Default: none is.</param>
    public static IReadOnlyDictionary<string, FittedDemand> Fit(Catalog catalog, DateOnly? today = null)
    {
        var histories = HistoriesOf(catalog, today);
        var fitted = histories.ToDictionary(history => history.Key, _ => FittedDemand.None, Ids.Comparer);
        var skus = histories.Select(history => history.Sku).ToHashSet(Ids.Comparer);
        var bySku = UsualSupply.BySku(catalog, sku => catalog.Settings.BorrowDemand == true || skus.Contains(sku));
        var supplies = histories.ToDictionary(history => history.Key, history => bySku.GetValueOrDefault(history.Sku), Ids.Comparer);
        var demanded = histories
            .Where(history => history.Quantities.Any(quantity => quantity > 0))
            .OrderBy(history => history.Key, Ids.Comparer)
            .ToList();
        foreach (var pool in demanded.GroupBy(history => history.Period))
        {
            foreach (var (key, demand) in pool.Key == TimeUnit.Year ? FitYears([.. pool]) : FitPool([.. pool], supplies))
            {
                fitted[key] = demand;
            }
        }

        foreach (var (sku, demand) in BorrowedDemand.For(catalog, demanded, fitted, bySku))
        {
            fitted[sku] = demand;
        }

        return fitted;
    }

    /// <summary>The histories as the fit reads them: predecessors' added, returns netted, each from its part's start.</summary>
    public static List<DemandHistory> HistoriesOf(Catalog catalog, DateOnly? today) =>
        [.. Joined(catalog).Select(history => history.Netted().Completed(today))];

    /// <summary>The same with their returns, and their last period as it stands.</summary>
    public static IEnumerable<DemandHistory> Joined(Catalog catalog)
    {
        var predecessors = Predecessor.AllOf(catalog);
        var ofSuccessors = catalog.History.Where(history => predecessors.Contains(history.Sku)).ToLookup(one => one.Sku, Ids.Comparer);
        var parts = catalog
            .Parts.Where(part => part.SupersededBy is not null || part.Introduced is not null)
            .DistinctBy(part => part.Sku, Ids.Comparer)
            .ToDictionary(part => part.Sku, Ids.Comparer);
        return catalog
            .History.Where(history => !predecessors.Contains(history.Sku))
            .Concat(predecessors.SelectMany(old => Predecessor.Joined(old.Key, ofSuccessors[old.Key], old)))
            .Where(history => parts.GetValueOrDefault(history.Sku)?.SupersededBy is null)
            .Select(history => parts.TryGetValue(history.Sku, out var part) ? history.Since(part.Introduced) : history);
    }

    /// <summary>
    /// One part's fit after its history has changed, without the rest of the pool. Its rate moves as its own mean does, and its
    /// requests keep the size that the pool gave them.
    /// </summary>
    /// <param name="before">With only that part and its offers, and one of its histories as it was fitted.</param>
    public static FittedDemand Refit(FittedDemand fitted, Catalog before, Catalog after, DateOnly today)
    {
        FittedDemand Alone(Catalog catalog) => Fit(catalog, today).Values.FirstOrDefault() ?? FittedDemand.None;
        var (was, now) = (Alone(before), Alone(after));
        return now.Streams.Count == 0 && was.Streams.Count == 0 ? fitted
            : fitted.Streams.Count == 0 || was.Streams.Count == 0 || now.Streams.Count == 0 ? now
            : fitted.Times(now.UnitsPerYear / was.UnitsPerYear);
    }

    /// <summary>A year's total may be one request or a hundred, so only the rate is read from it.</summary>
    private static IEnumerable<(string, FittedDemand)> FitYears(List<DemandHistory> pool) =>
        pool.GroupBy(IsFrequent)
            .SelectMany(Weigh)
            .Select(sample => (sample.Key, new FittedDemand([new(sample.Frequency * sample.MeanSize, RequestSize.One)])));

    private static IEnumerable<(string, FittedDemand)> FitPool(List<DemandHistory> pool, Dictionary<string, UsualSupply> supplies)
    {
        var (period, occurrence) = (pool[0].Period, Occurrence.Of(pool));
        var frequencies = pool.Select(history => history.Key).Zip(occurrence.Forecast(pool)).ToDictionary();
        var samples = pool.GroupBy(IsFrequent).SelectMany(Weigh).ToList();
        foreach (var (sample, size) in SizePool.Estimate(samples, sample => supplies.GetValueOrDefault(sample.Key).Price))
        {
            var (leadTime, frequency) = (supplies.GetValueOrDefault(sample.Key).LeadTime, frequencies[sample.Key]);
            var stream = Stream(sample, size, period, leadTime);

            // A request is likelier to come in a busy spell, which adds to the demand ahead of it as much again as to its variance.
            var clustering = 1 + (2 * occurrence.Clustering * leadTime.In(period) * frequency * sample.Sparseness);
            var occasions = new Rate(frequency, period).PerYear / stream.RequestsPerYear;
            yield return (sample.Key, new([stream], new(occasions, sample.Sparseness, clustering)));
        }
    }

    /// <summary>A change in the level shows within months in frequent demand, and only over years in sparse demand.</summary>
    private static bool IsFrequent(DemandHistory history) =>
        2 * history.Quantities.Count(quantity => quantity > 0) >= history.Quantities.Count;

    private static IEnumerable<DemandSample> Weigh(IEnumerable<DemandHistory> histories)
    {
        var all = histories.ToList();
        var discount = Recency.Discount(all);
        return all.Select(history => DemandSample.Of(history, discount, FallInDemand.In(history)));
    }

    /// <summary>The stream with the sample's mean and the expected ratio of variance to mean, which is 2m - 1 for geometric sizes.</summary>
    private static RequestStream Stream(DemandSample sample, SizeEstimate size, TimeUnit period, Duration leadTime)
    {
        var dispersion = size.Mean * (1 + size.SquaredVariation - sample.Frequency);

        // An error in the level repeats in every period of a lead time. For sparse demand the size's doubt stands for it.
        var levelError = leadTime.In(period) * sample.Frequency / sample.Periods;

        // A level that wanders as much as the discount implies (the local level model), for the year that it was judged on.
        var wander = (1 - sample.Discount) * Math.Min(leadTime.In(period), Duration.FromYears(1).In(period));
        dispersion *= 1 + levelError + (wander / 2) + (wander * wander / 3);

        var request = RequestSize.Geometric((dispersion + 1) / 2);
        return new(new Rate(sample.Frequency * sample.MeanSize, period).PerYear / request.Mean, request);
    }
}
