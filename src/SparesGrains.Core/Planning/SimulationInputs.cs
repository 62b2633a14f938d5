using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.LeadTimes;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Optimisation;

namespace SparesGrains.Core.Planning;

/// <summary>What the planner has estimated from a catalog, as plain data. A simulation takes it as given, and checks what follows from it.</summary>
internal static class SimulationInputs
{
    /// <summary>A row for each stream of fitted demand.</summary>
    public static IEnumerable<(
        string Sku,
        string? Site,
        double RequestsPerYear,
        double MeanSize,
        bool IsGeometric,
        double Occasions
    )> Demand(Catalog catalog, DateOnly? today = null)
    {
        var (fits, groups) = (DemandFit.Fit(catalog, today), GroupDirectory.Of(catalog));
        var grouped = catalog.Parts.Where(part => groups.Of(part) is not null).Select(part => part.Sku).ToHashSet(Ids.Comparer);
        var sited =
            fits.Count == 0 || catalog.Sites.Count + catalog.StockPoints.Count == 0
                ? null
                : FleetModel.From(catalog, today ?? default).Parts.ToDictionary(part => part.Part.Sku, Ids.Comparer);
        foreach (var (key, fit) in fits)
        {
            var (sku, site) = DemandHistory.Split(key);
            var isGrouped = sited is null ? grouped.Contains(sku) : sited[sku].PlaceOf(site)?.Group is not null;
            var demand = DirectDemand.Of(new() { Sku = sku }, fit, [], isGrouped);
            var occasions = demand.Occasions / demand.Streams.Sum(stream => stream.RequestsPerYear);
            foreach (var (requests, size) in demand.Streams)
            {
                yield return (sku, site, requests, size.Mean, size.IsGeometric, occasions);
            }
        }
    }

    /// <summary>The catalog with the lead times that the plan uses.</summary>
    public static Catalog WithLeadTimes(Catalog catalog, DateOnly today)
    {
        var measured = LeadTimeRecord.InUse(catalog, today);
        return catalog with { Offers = [.. catalog.Offers.Select(offer => MeasuredLeadTime.Apply([.. measured[offer.Sku]], offer))] };
    }
}
