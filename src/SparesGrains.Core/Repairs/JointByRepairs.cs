using SparesGrains.Core.Demand;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Repairs;

/// <summary>
/// Given how many repairs of this type came in each part's span, the parts are independent but for other types that they
/// share. So one pass over that count gives the exact chance for any number of parts, or a lower bound where there are such types.
/// </summary>
internal static class JointByRepairs
{
    private const double MostWork = 2e7;

    /// <summary>The chance that the repair gets every part. Null when that would be too much work.</summary>
    /// <param name="parts">Longest span first.</param>
    public static double? Served(double repairsPerYear, List<JointPart> parts)
    {
        var most = MostRepairs(repairsPerYear * parts[0].Years);
        if (parts.Sum(part => (most * most) + (4.0 * part.Cover)) > MostWork)
        {
            return null;
        }

        // served[n]: the chance that all parts so far serve the repair, given n repairs in the last of their spans.
        var served = new double[(int)most + 1];
        Array.Fill(served, 1);
        var (years, counts) = (parts[0].Years, served.Length);
        foreach (var part in parts)
        {
            counts = Shorten(served, counts, repairsPerYear * (years - part.Years), repairsPerYear * part.Years);
            years = part.Years;
            var given = ServesGivenOwnRequests(part, repairsPerYear, counts);
            for (var n = 0; n < counts; n++)
            {
                served[n] *= 1 - (part.Probability * (1 - given[0]));

                // One more repair asks for the part with its probability.
                for (var j = 0; j < Math.Min(given.Length - 1, counts - n - 1); j++)
                {
                    given[j] += part.Probability * (given[j + 1] - given[j]);
                }
            }
        }

        Shorten(served, counts, repairsPerYear * years, 0);
        return served[0];
    }

    /// <summary>A Poisson count of this mean is higher with a chance below 1e-12.</summary>
    private static double MostRepairs(double mean) => mean == 0 ? 0 : Math.Ceiling(mean + (7.2 * Math.Sqrt(mean)) + 7);

    /// <summary>Averages over the repairs between two spans. Returns how many counts matter in the shorter one.</summary>
    private static int Shorten(double[] served, int counts, double between, double remaining)
    {
        var left = Math.Min(counts, (int)MostRepairs(remaining) + 1);
        if (between > 0)
        {
            var more = CompoundPoisson.Probabilities([new RequestStream(between, RequestSize.One)], 1);
            for (var n = 0; n < left; n++)
            {
                var sum = 0.0;
                for (var k = 0; k < Math.Min(more.Length, counts - n); k++)
                {
                    sum += more[k] * served[n + k];
                }

                served[n] = sum;
            }
        }

        return left;
    }

    /// <summary>The chance that the part serves the repair, given that j earlier repairs of this type asked for it.</summary>
    private static double[] ServesGivenOwnRequests(JointPart part, double repairsPerYear, int counts)
    {
        var given = new double[Math.Min(counts, Math.Max(0, part.Cover) / part.Quantity + 1) + 1];
        var others = CompoundPoisson.UpTo(
            Without(part.Stock.Requests, [(repairsPerYear * part.Probability, part.Quantity)]),
            part.Years,
            part.Cover
        );

        // sums[d] = the sum over k up to d of P(others <= k). It makes the mean over the Q positions one difference.
        var (sums, atMost, sum) = (others, 0.0, 0.0);
        for (var k = 0; k < sums.Length; k++)
        {
            sums[k] = sum += atMost += others[k];
        }

        double Sum(long demand) =>
            demand < 0 ? 0
            : demand < sums.Length ? sums[demand]
            : sums[^1] + (demand - sums.Length + 1);
        for (var j = 0; j < given.Length; j++)
        {
            var cover = part.Cover - ((long)j * part.Quantity);
            given[j] = (Sum(cover) - Sum(cover - part.Stock.OrderQuantity)) / part.Stock.OrderQuantity;
        }

        return given;
    }

    /// <summary>A part's demand less some requests of fixed sizes.</summary>
    public static RequestStream[] Without(IReadOnlyList<RequestStream> all, ReadOnlySpan<(double PerYear, int Quantity)> requests)
    {
        var rest = all.ToArray();
        foreach (ref var stream in rest.AsSpan())
        {
            var perYear = stream.RequestsPerYear;
            foreach (var request in requests)
            {
                perYear -= stream.Size == RequestSize.Fixed(request.Quantity) ? request.PerYear : 0;
            }

            stream = stream with { RequestsPerYear = perYear > 1e-12 * stream.RequestsPerYear ? perYear : 0 };
        }

        return rest;
    }
}
