using SparesGrains.Core.Demand;

namespace SparesGrains.Core.Stocking;

/// <summary>The distribution of the units that some streams of requests take in a span of time.</summary>
internal static class CompoundPoisson
{
    public const double Negligible = 1e-18;

    /// <summary>
    /// A mixture of geometric sizes has rare requests many times the usual, whose far tail would be most of the work. Ending it here loses
    /// under a ten-millionth of the chance.
    /// </summary>
    private const double NegligibleInMixture = 1e-12;

    private const int FewestTerms = 8;
    private const double Large = 1e200;

    [ThreadStatic]
    private static double[]? scratch;

    /// <summary>P(D = k) for k = 0, 1, ... until the rest is negligible, by Panjer's recursion.</summary>
    public static double[] Probabilities(ReadOnlySpan<RequestStream> streams, double years) => Recur(streams, years, Negligible).ToArray();

    /// <summary>The same, where only those up to k = most are wanted. More may come.</summary>
    public static double[] UpTo(ReadOnlySpan<RequestStream> streams, double years, int most) =>
        Recur(streams, years, Negligible, RequestsPerYear(streams) * years < 400 ? most : int.MaxValue).ToArray();

    /// <summary>The same over a random span. The result sums to the spans' total weight.</summary>
    public static double[] Probabilities(ReadOnlySpan<RequestStream> streams, ReadOnlySpan<Atom> spans)
    {
        var (requests, longest) = (RequestsPerYear(streams), Exposure.Longest(spans));
        if (requests > 0 && !AreSingleUnits(streams) && FewestTerms + (requests * longest) < spans.Length)
        {
            // Fewer counts of requests than spans: mix the counts, and add the sizes once.
            return Compound(Probabilities([new RequestStream(requests, RequestSize.One)], spans), streams);
        }

        var negligible = IsMixture(streams) ? NegligibleInMixture : Negligible;
        double[] mixture = [];
        for (var i = spans.Length - 1; i >= 0; i--)
        {
            var given = Recur(streams, spans[i].Value, Math.Min(1e-6, negligible / spans[i].Weight));
            Array.Resize(ref mixture, Math.Max(mixture.Length, given.Length));
            Vectors.AddScaled(mixture, given, spans[i].Weight);
        }

        return mixture;
    }

    /// <summary>
    /// Given f(k) = P(D(t) > k) at the end of a span, its integral over the span, from the forward equation
    /// f'(k) = sum of rate * (f(k - size) - f(k)). Given that integral, the second one.
    /// </summary>
    /// <param name="belowZero">The integral for k below 0.</param>
    /// <param name="longest">The longest that the span can be. It bounds the far tail, where the recursion is only rounding.</param>
    public static double[] Integrate(ReadOnlySpan<RequestStream> streams, ReadOnlySpan<double> atEnd, double belowZero, double longest)
    {
        var integral = new double[atEnd.Length];
        var requests = RequestsPerYear(streams);
        if (requests == 0)
        {
            return integral;
        }

        if (AreSingleUnits(streams))
        {
            for (var k = atEnd.Length - 2; k >= 0; k--)
            {
                integral[k] = integral[k + 1] + (atEnd[k + 1] / requests);
            }

            return integral;
        }

        Span<double> shifted = stackalloc double[streams.Length];
        shifted.Fill(belowZero);
        var previous = belowZero;
        for (var k = 0; k < integral.Length; k++)
        {
            var sum = -atEnd[k];
            for (var s = 0; s < streams.Length; s++)
            {
                var size = streams[s].Size;
                shifted[s] =
                    size.IsGeometric ? shifted[s] + ((previous - shifted[s]) / size.Mean)
                    : k < size.Mean ? belowZero
                    : integral[k - (int)size.Mean];
                sum += streams[s].RequestsPerYear * shifted[s];
            }

            integral[k] = previous = Math.Max(0, Math.Min(sum / requests, Math.Min(previous, longest * atEnd[k])));
        }

        return integral;
    }

    private static ReadOnlySpan<double> Recur(ReadOnlySpan<RequestStream> streams, double years, double negligible, int most = int.MaxValue)
    {
        var p = scratch is { Length: < 100_000 } kept ? kept : scratch = new double[1024];
        p[0] = 1;

        // A geometric size needs two running sums over the terms so far; a fixed size looks back by its quantity.
        Span<(double Weight, double Ratio, int Back, double Plain, double Sized)> terms =
            stackalloc (double, double, int, double, double)[streams.Length];
        var (mean, reach) = (0.0, 1);
        for (var s = 0; s < streams.Length; s++)
        {
            var (requests, size) = (streams[s].RequestsPerYear * years, streams[s].Size);
            terms[s] = size.IsGeometric
                ? (requests / size.Mean, 1 - (1 / size.Mean), 0, 0, 0)
                : (requests * size.Mean, 0, (int)size.Mean, 0, 0);
            (mean, reach) = (mean + (requests * size.Mean), Math.Max(reach, terms[s].Back));
        }

        if (mean == 0)
        {
            return p.AsSpan(0, 1);
        }

        // The terms are kept in proportion only, since exp(-mean) underflows past a mean of 745.
        var (total, previous, first, last) = (1.0, 1.0, 0, FewestTerms);
        for (var k = 1; k <= last + reach || k <= mean; k++)
        {
            if (k > most)
            {
                Scale(p.AsSpan(0, k), Math.Exp(-RequestsPerYear(streams) * years));
                return p.AsSpan(0, k);
            }

            if (k == p.Length)
            {
                Array.Resize(ref p, 2 * k);
                scratch = p;
            }

            var sum = 0.0;
            foreach (ref var term in terms)
            {
                if (term.Back == 0)
                {
                    term.Plain = previous + (term.Ratio * term.Plain);
                    term.Sized = term.Plain + (term.Ratio * term.Sized);
                    sum += term.Weight * term.Sized;
                }
                else if (k >= term.Back)
                {
                    sum += term.Weight * (term.Back == 1 ? previous : p[k - term.Back]);
                }
            }

            total += p[k] = previous = sum * (1.0 / k);
            last = k > last && previous > negligible * total ? k : last;
            if (total > Large)
            {
                Scale(p.AsSpan(first..(k + 1)), 1 / Large);
                first += p.AsSpan(first..(k + 1)).IndexOfAnyExcept(0.0);
                (total, previous) = (total / Large, p[k]);
                foreach (ref var term in terms)
                {
                    (term.Plain, term.Sized) = (term.Plain / Large, term.Sized / Large);
                }
            }
        }

        Scale(p.AsSpan(first..(last + 1)), 1 / total);
        return p.AsSpan(0, last + 1);
    }

    /// <summary>The total size of a random count of requests.</summary>
    /// <param name="counts">The chances of 0, 1, 2, ... requests.</param>
    public static double[] Compound(double[] counts, ReadOnlySpan<RequestStream> streams)
    {
        var units = new RequestSum([.. streams]);
        for (var count = counts.Length - 1; count >= 0; count--)
        {
            units.AddRequest();
            units.Add(0, counts[count], 0, 0);
        }

        return units.ToArray();
    }

    /// <summary>The most units that one request of a size takes among these streams, but for a negligible chance.</summary>
    public static double Reach(ReadOnlySpan<RequestStream> streams, RequestSize size) =>
        size.IsGeometric ? (IsMixture(streams) ? 18 : 36) * size.Mean : size.Mean;

    private static bool IsMixture(ReadOnlySpan<RequestStream> streams) =>
        streams is [{ Size.IsGeometric: true }, { Size.IsGeometric: true }, ..];

    private static void Scale(Span<double> values, double factor)
    {
        foreach (ref var value in values)
        {
            value *= factor;
        }
    }

    private static double RequestsPerYear(ReadOnlySpan<RequestStream> streams)
    {
        var requests = 0.0;
        foreach (var stream in streams)
        {
            requests += stream.RequestsPerYear;
        }

        return requests;
    }

    private static bool AreSingleUnits(ReadOnlySpan<RequestStream> streams) => streams is [{ Size.Mean: 1 }];
}
