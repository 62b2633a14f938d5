using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.LeadTimes;
using SparesGrains.Core.Demand;

namespace SparesGrains.Core.Sourcing;

/// <summary>What is learnt of a part from the whole catalog, and so cannot be worked out from a piece of it.</summary>
internal sealed record PartEstimates(FittedDemand Demand, IReadOnlyList<MeasuredLeadTime> LeadTimes)
{
    public IReadOnlyList<SiteFit> SiteFits { get; init; } = [];

    public static PartEstimates None { get; } = new(FittedDemand.None, []);

    /// <summary>By sku.</summary>
    public static Dictionary<string, PartEstimates> AllOf(Catalog catalog, DateOnly today)
    {
        var all = new Dictionary<string, PartEstimates>(Ids.Comparer);
        foreach (var (key, fit) in DemandFit.Fit(catalog, today))
        {
            var (sku, site) = DemandHistory.Split(key);
            var known = all.GetValueOrDefault(sku, None);
            all[sku] = site is null ? known with { Demand = fit } : known with { SiteFits = [.. known.SiteFits, new(site, fit)] };
        }

        foreach (var measured in LeadTimeRecord.InUse(catalog, today))
        {
            all[measured.Key] = all.GetValueOrDefault(measured.Key, None) with { LeadTimes = [.. measured] };
        }

        return all;
    }
}
