using MathNet.Numerics.Statistics;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Demand;

/// <summary>
/// Demand for grouped parts that have never been asked for. Together they will be asked for about as often as the parts that were asked
/// for just once have been (Robbins 1956). The size of a request is that of the parts nearest in price.
/// </summary>
internal static class BorrowedDemand
{
    /// <summary>None unless the setting asks for it. A part that states today's levels keeps those instead, and one with stock points gets none.</summary>
    /// <param name="demanded">The histories with some demand.</param>
    public static List<(string Sku, FittedDemand Demand)> For(
        Catalog catalog,
        List<DemandHistory> demanded,
        Dictionary<string, FittedDemand> fitted,
        Dictionary<string, UsualSupply> supplies
    )
    {
        if (catalog.Settings.BorrowDemand != true || demanded.Count < DemandFit.SmallestPool)
        {
            return [];
        }

        var asked = demanded
            .Select(history => history.Sku)
            .Concat(catalog.Repairs.Select(line => line.Sku))
            .Concat(catalog.StockPoints.Select(point => point.Sku))
            .ToHashSet(Ids.Comparer);
        var idle = catalog.Parts.Where(part => part is { Demand: null, SupersededBy: null } && !asked.Contains(part.Sku)).ToList();
        var once = demanded.Count(history => history.Quantities.Count(units => units > 0) == 1);
        if (once == 0 || idle.Count == 0)
        {
            return [];
        }

        var years = demanded.Average(history => new Duration(history.Quantities.Count, history.Period).Years);
        var requests = Math.Min(1, (double)once / idle.Count) / years;
        var prices = demanded.Select(history => supplies.GetValueOrDefault(history.Sku).Price).ToArray();
        var sizes = demanded.Select(history => fitted[history.Key].Streams[0].Size.Mean).ToArray();
        Array.Sort(prices, sizes);
        RequestSize SizeAt(double price)
        {
            var place = Array.BinarySearch(prices, price) is < 0 and var above ? ~above : Array.IndexOf(prices, price);
            var first = Math.Clamp(place - (DemandFit.SmallestPool / 2), 0, prices.Length - DemandFit.SmallestPool);
            return RequestSize.Geometric(sizes.Skip(first).Take(DemandFit.SmallestPool).Median());
        }

        var groups = GroupDirectory.Of(catalog);
        return
        [
            .. idle.Where(part => groups.Of(part) is not null && CurrentPolicy.Of(part).ReorderPoint is null)
                .Select(part => (part.Sku, new FittedDemand([new(requests, SizeAt(supplies.GetValueOrDefault(part.Sku).Price))]))),
        ];
    }
}
