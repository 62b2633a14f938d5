using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Demand;

/// <summary>Fits lumpy demand to histories: one request in each period with demand, of a geometric size.</summary>
internal static class DemandFit
{
    /// <summary>The streams of each history, in the same order.</summary>
    public static IReadOnlyList<IReadOnlyList<RequestStream>> Fit(IReadOnlyList<DemandHistory> histories) => [.. histories.Select(FitOne)];

    private static IReadOnlyList<RequestStream> FitOne(DemandHistory history)
    {
        var demands = history.Quantities.Where(quantity => quantity > 0).ToList();
        var years = new Duration(history.Quantities.Count, history.Period).Years;
        return demands.Count == 0 ? [] : [new(demands.Count / years, RequestSize.Geometric(demands.Average()))];
    }
}
