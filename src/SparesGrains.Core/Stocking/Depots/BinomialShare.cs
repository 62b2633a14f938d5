using MathNet.Numerics;

namespace SparesGrains.Core.Stocking.Depots;

/// <summary>One site's share of a random count of requests, where each is the site's with the same chance.</summary>
internal static class BinomialShare
{
    /// <summary>A binomial count lies within so many standard deviations of its mean, and so many units more.</summary>
    private const int Deviations = 8;

    /// <summary>The chances of 0, 1, 2, ... by Horner's rule on the generating function.</summary>
    /// <param name="counts">The chances of the counts that are shared out.</param>
    public static double[] Exact(ReadOnlySpan<double> counts, double share)
    {
        var length = Most(counts.Length - 1, share) + 1;

        // Highest first, with one more place for a share of -1, so that a step is a move towards the next value.
        var backwards = new double[length + 1];
        for (var count = counts.Length - 1; count >= 0; count--)
        {
            Vectors.MoveTowardsNext(backwards.AsSpan(Math.Max(0, length - counts.Length + count)), share);
            backwards[length - 1] += counts[count];
        }

        Array.Reverse(backwards, 0, length);
        return backwards;
    }

    /// <summary>The same in linear time. Counts that the binomial spread hides from each other are taken as one.</summary>
    public static double[] Pooled(ReadOnlySpan<double> counts, double share)
    {
        var shares = new double[Most(counts.Length - 1, share) + 2];
        for (var from = 0; from < counts.Length;)
        {
            var to = (int)Math.Min(counts.Length, from + Math.Max(1, Math.Sqrt(from * (1 - share) / share) / 3));
            var (chance, moment) = (0.0, 0.0);
            for (; from < to; from++)
            {
                (chance, moment) = (chance + counts[from], moment + (from * counts[from]));
            }

            if (chance > CompoundPoisson.Negligible)
            {
                var mean = Math.Clamp(moment / chance, 0, to - 1);
                AddBinomial(shares, (int)mean, share, chance * (1 - (mean % 1)));
                AddBinomial(shares, (int)mean + 1, share, chance * (mean % 1));
            }
        }

        return shares;
    }

    private static int Most(int count, double share) =>
        (int)Math.Min(count, (count * share) + (Deviations * (1 + Math.Sqrt(count * share * (1 - share)))));

    private static void AddBinomial(double[] sum, int count, double share, double weight)
    {
        if (share >= 1 || weight == 0)
        {
            sum[Math.Min(count, sum.Length - 1)] += weight;
            return;
        }

        var (least, most) = (count - Most(count, 1 - share), Math.Min(Most(count, share), sum.Length - 1));
        var chance =
            weight
            * Math.Exp(SpecialFunctions.BinomialLn(count, least) + (least * Math.Log(share)) + ((count - least) * Math.Log(1 - share)));
        for (var own = least; own <= most; own++)
        {
            sum[own] += chance;
            chance *= (count - own) * share / ((own + 1) * (1 - share));
        }
    }
}
