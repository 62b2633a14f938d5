using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Demand;

/// <summary>Demand that has jumped: a last quarter with more than twice that of any quarter before it.</summary>
internal static class RiseInDemand
{
    private const double Factor = 2;

    /// <summary>Among slow movers a unit or two more than ever is no news.</summary>
    private const double FewestUnits = 5;

    /// <summary>The first period of that quarter. Null without a year of history before it, which a season could explain.</summary>
    /// <param name="history">With its returns netted.</param>
    public static int? In(DemandHistory history)
    {
        var (demand, year) = (history.Quantities, Duration.FromYears(1).In(history.Period));
        var span = (int)Math.Max(1, Math.Round(year / 4));
        var from = demand.Count - span;
        if (from < Math.Max(2, Math.Floor(year)) || demand.Skip(from).Sum() is var last && last < FewestUnits)
        {
            return null;
        }

        var window = 0.0;
        for (var period = 0; period < from; period++)
        {
            window += demand[period] - (period >= span ? demand[period - span] : 0);
            if (Factor * window >= last)
            {
                return null;
            }
        }

        return from;
    }
}
