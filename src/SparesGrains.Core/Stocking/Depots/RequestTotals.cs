using MathNet.Numerics;

namespace SparesGrains.Core.Stocking.Depots;

/// <summary>The units that 0, 1, 2, ... requests take together, each drawn from some streams. They are worked out as they are asked for.</summary>
internal sealed class RequestTotals(PartDemand demand)
{
    private const double Negligible = 1e-12;

    /// <summary>The tables take the square of the count, so they end at about this size. Larger totals are nearly gamma.</summary>
    private const double MostCells = 3e5;

    /// <summary>Below this count they would not be.</summary>
    private const int FewestTabulated = 150;

    /// <summary>Such a total lies within so many standard deviations of its mean.</summary>
    private const double Deviations = 10;

    private readonly int mostTabulated = (int)
        Math.Max(FewestTabulated, Math.Sqrt(2 * MostCells * demand.RequestsPerYear / demand.UnitsPerYear));
    private readonly double meanPlace = demand.MeanPlace;

    private readonly List<double[]> tails =
    [
        [],
    ];

    private readonly List<double[]> summedTails = [];

    public bool IsFor(PartDemand other) =>
        other == demand || (other.Requests is [var its] && demand.Requests is [var own] && its.Size == own.Size);

    /// <summary>For k = 0, 1, ... the chance that so many requests take more than k units.</summary>
    public double[] Tail(int requests)
    {
        while (tails.Count <= requests)
        {
            var next = new double[tails[^1].Length + (int)Math.Ceiling(demand.Reach)];
            foreach (var (perYear, size) in demand.Requests)
            {
                PositionTable.AddAfterRequest(next, new(tails[^1], 1), size, perYear / demand.RequestsPerYear);
            }

            tails.Add(next[..(Array.FindLastIndex(next, chance => chance > Negligible) + 1)]);
        }

        return tails[requests];
    }

    /// <summary>The chance that so many requests take more than the position, as a mean over some positions.</summary>
    public double Passes(int requests, Window positions)
    {
        if (requests > mostTabulated)
        {
            return Math.Clamp(
                (Beyond(requests, positions.First) - Beyond(requests, (double)positions.First + positions.Count)) / positions.Count,
                0,
                1
            );
        }

        while (summedTails.Count <= requests)
        {
            summedTails.Add(Window.SumsOf(Tail(summedTails.Count)));
        }

        return positions.Mean(summedTails[requests]);
    }

    /// <summary>The tail for a random count of requests.</summary>
    /// <param name="counts">The chances of 0, 1, 2, ... requests.</param>
    public double[] Tail(ReadOnlySpan<double> counts)
    {
        if (counts.Length > mostTabulated)
        {
            return Window.SumsOf(CompoundPoisson.Compound([.. counts], demand.Requests))[1..];
        }

        var tail = new double[Tail(counts.Length - 1).Length];
        for (var count = 1; count < counts.Length; count++)
        {
            Vectors.AddScaled(tail, tails[count], counts[count]);
        }

        return tail;
    }

    /// <summary>The mean units that many requests take beyond a level, by a gamma distribution with their two moments.</summary>
    private double Beyond(int requests, double level)
    {
        var size = demand.UnitsPerYear / demand.RequestsPerYear;
        var (mean, variance) = (requests * size, requests * size * Math.Max(0, (2 * meanPlace) - 1 - size));
        if (level <= 0 || Math.Abs(level - mean) >= Deviations * Math.Sqrt(variance))
        {
            return Math.Max(0, mean - level);
        }

        var (shape, scaled) = (mean * mean / variance, level * mean / variance);
        return (mean * SpecialFunctions.GammaUpperRegularized(shape + 1, scaled))
            - (level * SpecialFunctions.GammaUpperRegularized(shape, scaled));
    }
}
