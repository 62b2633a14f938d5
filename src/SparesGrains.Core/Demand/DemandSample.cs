using SparesGrains.Core.Catalogs;

namespace SparesGrains.Core.Demand;

/// <summary>What one history says by itself. A size is the total of a period with demand.</summary>
/// <param name="Key">The history's.</param>
/// <param name="Discount">The weight of a period, as a share of the next one's.</param>
/// <param name="Periods">The number of equally weighted periods that would say as much (Kish's effective sample size).</param>
/// <param name="Sizes">The same for the periods with demand.</param>
/// <param name="Frequency">The share of periods with demand.</param>
/// <param name="LogSquares">The squared deviations of the log sizes from their mean, summed: <paramref name="Sizes"/> - 1 degrees of freedom.</param>
internal sealed record DemandSample(
    string Key,
    double Discount,
    double Periods,
    double Sizes,
    double Frequency,
    double MeanSize,
    double MeanLogSize,
    double LogSquares
)
{
    /// <summary>The share of periods without demand, had one more such period passed: a very short history is never certain.</summary>
    public double Sparseness => 1 - (Frequency * Periods / (Periods + 1));

    /// <param name="history">A history with some demand.</param>
    /// <param name="fall">Periods before it count less.</param>
    public static DemandSample Of(DemandHistory history, double discount, FallInDemand? fall = null)
    {
        double all = 0,
            allSquared = 0,
            some = 0,
            someSquared = 0,
            units = 0,
            logs = 0,
            logsSquared = 0;

        // The floor keeps a demand of long ago from vanishing in an underflow.
        var weight = 1.0;
        for (var period = history.Quantities.Count - 1; period >= 0; period--, weight = Math.Max(weight * discount, 1e-9))
        {
            weight *= period + 1 == fall?.QuietFrom ? fall.Value.EarlierWeight : 1;
            all += weight;
            allSquared += weight * weight;
            if (history.Quantities[period] is > 0 and var quantity)
            {
                var log = Math.Log(quantity);
                some += weight;
                someSquared += weight * weight;
                units += weight * quantity;
                logs += weight * log;
                logsSquared += weight * log * log;
            }
        }

        var (sizes, meanLog) = (some * some / someSquared, logs / some);
        var logSquares = sizes * Math.Max(0, (logsSquared / some) - (meanLog * meanLog));
        return new(history.Key, discount, all * all / allSquared, sizes, some / all, units / some, meanLog, logSquares);
    }
}
