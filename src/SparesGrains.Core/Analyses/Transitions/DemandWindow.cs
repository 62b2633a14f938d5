using SparesGrains.Core.Demand;

namespace SparesGrains.Core.Analyses.Transitions;

/// <summary>The demand in a window of time, and how long it waits where the window starts with a given stock and none arrives.</summary>
internal sealed class DemandWindow
{
    /// <summary>Beyond this many requests the chance of none underflows.</summary>
    public const double MostRequests = 700;

    private readonly double[] probabilities;
    private readonly double[] exceeds;
    private readonly double[] unitsShort;
    private readonly double[] unitYearsShort;

    /// <param name="bound">The highest stock that will be asked about, less one.</param>
    public DemandWindow(IReadOnlyList<RequestStream> streams, double years, int bound)
    {
        var (requests, units) = (streams.Sum(stream => stream.RequestsPerYear), streams.Sum(stream => stream.UnitsPerYear));
        (Years, Mean, MeanRequest) = (years, units * years, requests > 0 ? units / requests : 1);
        var length = bound + 2;
        (probabilities, exceeds, unitsShort, unitYearsShort) = (
            new double[length],
            new double[length],
            new double[length],
            new double[length]
        );
        var half = requests * years / 2;

        // 1 - exp(-x) without cancellation. MathNet's Expm1 stops its series too early for this.
        (probabilities[0], exceeds[0]) = (Math.Exp(-2 * half), 2 * Math.Exp(-half) * Math.Sinh(half));
        (unitsShort[0], unitYearsShort[0]) = (Mean, Mean * years / 2);
        if (Mean == 0)
        {
            return;
        }

        // The time for which demand has passed each level. The forward equation of the process gives it level by level, as
        // Panjer's recursion gives the probabilities: requests * above[n] = sum of rate(k) * above[n - k] - P(D > n).
        var rates = RatesBySize(streams, length);
        var above = new double[length];
        above[0] = years - (exceeds[0] / requests);
        for (var level = 1; level < length; level++)
        {
            double panjer = 0,
                below = 0;
            for (var size = 1; size <= Math.Min(level, rates.Length - 1); size++)
            {
                panjer += size * rates[size] * probabilities[level - size];
                below += rates[size] * (years - above[level - size]);
            }

            probabilities[level] = years * panjer / level;
            exceeds[level] = Math.Max(0, exceeds[level - 1] - probabilities[level]);
            above[level] = Math.Max(0, years - ((below + exceeds[level]) / requests));
            unitsShort[level] = Math.Max(0, unitsShort[level - 1] - exceeds[level - 1]);
            unitYearsShort[level] = Math.Max(0, unitYearsShort[level - 1] - above[level - 1]);
        }
    }

    public double Years { get; }

    public double Mean { get; }

    public double MeanRequest { get; }

    public ReadOnlySpan<double> Probabilities => probabilities;

    public double Exceeds(int stock) => exceeds[stock];

    /// <summary>E[(D - stock)+] at the end of the window.</summary>
    public double UnitsShort(int stock) => unitsShort[stock];

    /// <summary>The same, integrated over the window. For single units it is the sum in Knofius' equation 14.</summary>
    public double UnitYearsShort(int stock) => unitYearsShort[stock];

    /// <summary>Requests a year of each size below <paramref name="length"/>.</summary>
    private static double[] RatesBySize(IReadOnlyList<RequestStream> streams, int length)
    {
        var rates = new double[(int)Math.Min(length, streams.Max(stream => stream.Size.IsGeometric ? length : stream.Size.Mean + 1))];
        foreach (var (requests, (mean, isGeometric)) in streams)
        {
            for (var size = 1; size < rates.Length; size++)
            {
                rates[size] +=
                    isGeometric ? requests / mean * Math.Pow(1 - (1 / mean), size - 1)
                    : size == mean ? requests
                    : 0;
            }
        }

        return rates;
    }
}
