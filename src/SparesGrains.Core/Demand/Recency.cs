using MathNet.Numerics.Statistics;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Demand;

/// <summary>Chooses how much more recent periods count, by how well each weighting would have forecast these very histories.</summary>
internal static class Recency
{
    private const int MostHistoriesTried = 2000;
    private const double ShortestHalfLifePeriods = 3;

    /// <summary>A weighting must beat the plain average by this share of its error, or it is taken for luck.</summary>
    private const double LeastGain = 0.02;

    private static readonly double[] HalfLivesInYears = [4, 2, 1, 0.5, 0.25];

    /// <summary>The weight of a period as a share of the next one's: 1 is the plain average.</summary>
    /// <param name="histories">Histories that have one length of period.</param>
    public static double Discount(IReadOnlyList<DemandHistory> histories)
    {
        if (histories.Count < DemandFit.SmallestPool)
        {
            return 1;
        }

        var year = Duration.FromYears(1).In(histories[0].Period);
        double[] discounts =
        [
            1,
            .. HalfLivesInYears.Where(years => years * year >= ShortestHalfLifePeriods).Select(years => Math.Pow(0.5, 1 / (years * year))),
        ];
        var errors = new double[discounts.Length];
        for (var i = 0; i < histories.Count; i += 1 + (histories.Count / MostHistoriesTried))
        {
            AddErrors([.. histories[i].Quantities.Select(quantity => Math.Max(quantity, 0))], (int)year, discounts, errors);
        }

        var least = errors.Min();
        return least < (1 - LeastGain) * errors[0] ? discounts[Array.IndexOf(errors, least)] : 1;
    }

    /// <summary>
    /// Squared errors in the mean of the coming year, forecast after each whole year, so that seasons are not chased. A shorter
    /// history is taken in thirds. The errors are relative to the part's variance, so that each part has one vote.
    /// </summary>
    private static void AddErrors(double[] demand, int year, double[] discounts, double[] errors)
    {
        var ahead = Math.Min(year, demand.Length / 3);
        var variance = ArrayStatistics.PopulationVariance(demand);
        if (ahead == 0 || variance == 0)
        {
            return;
        }

        for (var d = 0; d < discounts.Length; d++)
        {
            double units = 0,
                weights = 0,
                coming = demand.Take(ahead).Sum();
            for (var now = 0; now + ahead < demand.Length; now++)
            {
                units = (units * discounts[d]) + demand[now];
                weights = (weights * discounts[d]) + 1;
                coming += demand[now + ahead] - demand[now];
                var error = (units / weights) - (coming / ahead);
                errors[d] += (now + 1) % ahead == 0 ? error * error / variance : 0;
            }
        }
    }
}
