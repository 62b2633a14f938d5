using SparesGrains.Core.Demand;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Catalogs.Checks;

/// <summary>The histories that a planner should look at before trusting their fit.</summary>
internal static class HistoryDoubts
{
    public const string Died = "demand that has died away since this date, so that earlier demand counts little";

    /// <summary>One demand of more than this many times all others together is an outlier. Smaller peaks are mostly repeated.</summary>
    private const double OutlierFactor = 4;

    /// <summary>Demand began late if chance would put it all so late this seldom.</summary>
    private const double LateStartChance = 0.005;

    public static IEnumerable<Doubt> Of(Catalog catalog, DateOnly today)
    {
        var parts = catalog
            .Parts.Where(part => part.Demand is not null || part.DemandSize is not null)
            .DistinctBy(part => part.Sku, Ids.Comparer)
            .ToDictionary(part => part.Sku, Ids.Comparer);
        return catalog
            .History.SelectMany(OfRecords)
            .Concat(DemandFit.HistoriesOf(catalog, today).SelectMany(history => OfDemand(history, parts.GetValueOrDefault(history.Sku))));
    }

    private static Doubt About(DemandHistory history, object? value, string concern) =>
        new("history", history.Site is null ? history.Sku : $"{history.Sku} / {history.Site}", "quantity", value, concern);

    private static IEnumerable<Doubt> OfRecords(DemandHistory history)
    {
        if (history.Quantities.Sum(quantity => Math.Min(quantity, 0)) is < 0 and var returned)
        {
            yield return About(history, returned, "returns, which are taken off the issues before them");
        }

        if (history.Quantities.FirstOrDefault(quantity => !double.IsInteger(quantity)) is not 0 and var fraction)
        {
            yield return About(history, fraction, "a fraction of a unit in a history");
        }
    }

    /// <param name="stating">The part, if it overrides the fit.</param>
    private static IEnumerable<Doubt> OfDemand(DemandHistory history, Part? stating)
    {
        var (demand, demands) = (history.Quantities, history.Quantities.Count(quantity => quantity > 0));
        if (demands < 2)
        {
            yield return About(history, null, demands == 0 ? "a history without demand" : "a history with a single demand");
        }

        if (demands > 0 && history.Period == TimeUnit.Year && stating?.DemandSize is null)
        {
            yield return About(
                history,
                null,
                "yearly totals, which say little about lumpiness: planned as single units unless demand_size is given"
            );
        }

        if (demands < 2 || stating?.Demand is not null)
        {
            yield break;
        }

        var (calendar, idle) = (PeriodCalendar.Of(history), demand.TakeWhile(quantity => quantity == 0).Count());
        if (FallInDemand.In(history) is { } fall)
        {
            yield return About(history, calendar.DateOf(fall.QuietFrom), Died);
        }
        else if (demands > 2 && demand.Max() is var largest && largest > OutlierFactor * (demand.Sum() - largest))
        {
            yield return About(history, largest, "one demand far above all others, planned as if it could come again");
        }

        if (FallInDemand.ChanceAllWithin(demands, demand.Count - idle, demand.Count) < LateStartChance)
        {
            yield return About(
                history,
                calendar.DateOf(idle),
                "demand that began late: if the part was new at this date, give it as introduced"
            );
        }
    }
}
