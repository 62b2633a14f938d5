namespace SparesGrains.Core.Stocking.Depots;

/// <summary>The units that 0, 1, 2, ... requests take together, each drawn from some streams. They are worked out as they are asked for.</summary>
internal sealed class RequestTotals(PartDemand demand)
{
    private const double Negligible = 1e-12;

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

    /// <summary>The sums of that from each k on.</summary>
    public double[] SummedTail(int requests)
    {
        while (summedTails.Count <= requests)
        {
            summedTails.Add(Window.SumsOf(Tail(summedTails.Count)));
        }

        return summedTails[requests];
    }

    /// <summary>The tail for a random count of requests.</summary>
    /// <param name="counts">The chances of 0, 1, 2, ... requests.</param>
    public double[] Tail(ReadOnlySpan<double> counts)
    {
        var tail = new double[Tail(counts.Length - 1).Length];
        for (var count = 1; count < counts.Length; count++)
        {
            if (counts[count] > 0)
            {
                Vectors.AddScaled(tail, tails[count], counts[count]);
            }
        }

        return tail;
    }
}
