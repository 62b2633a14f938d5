using SparesGrains.Core.Demand;

namespace SparesGrains.Core.Stocking;

/// <summary>The units of a stream's orders that have so many others after them in their order.</summary>
/// <param name="After">For geometric sizes it is 0, and stands for every count.</param>
/// <param name="Spans">Their lead time beyond an allowance. A weight may be negative where units overtake each other.</param>
internal readonly record struct Place(int Stream, int After, Atom[] Spans);

/// <summary>
/// The demand ahead of a request when an order's units arrive one by one. The k-th unit back is still out when, for some j, it has j
/// units after it in its own order, later requests have taken k - j, and its own lead time is not over. The time for which exactly c
/// later requests have come within a span is P(N > c) / rate, with N the requests in the span.
/// </summary>
internal static class StaggeredDemand
{
    private const double Negligible = 1e-16;

    public static LeadTimeDemand Of(RequestStream[] streams, List<Place> places)
    {
        var rate = streams.Sum(stream => stream.RequestsPerYear);
        var counts = places.ConvertAll(place => MoreRequestsThan(rate, place.Spans));
        return new(new(Sum(streams, places, counts, rate, 1), 0), () =>
            new(Sum(streams, places, counts.ConvertAll(count => new Falling(count, 0).Summed().Values[1..]), rate, 1 / rate), 0)
        );
    }

    /// <summary>P(N > c) for c = 0, 1, ...</summary>
    private static double[] MoreRequestsThan(double rate, Atom[] spans)
    {
        var most = rate * Exposure.Longest(spans);
        var (counts, length) = (new double[(int)(most + (9 * Math.Sqrt(most)) + 20)], 1);
        foreach (var (years, weight) in spans)
        {
            var (mean, count) = (rate * years, 0);
            for (
                var term = weight * Math.Exp(-mean) * mean;
                count < counts.Length && (Math.Abs(term) > Negligible || count < mean);
                term *= mean / (count + 1)
            )
            {
                counts[count++] += term;
            }

            length = Math.Max(length, count);
        }

        return new Falling(counts[..length], 0).Summed().Values;
    }

    private static double[] Sum(RequestStream[] streams, List<Place> places, List<double[]> counts, double rate, double scale)
    {
        var units = new RequestSum(streams);
        for (var count = counts.Max(count => count.Length) - 1; count >= 0; count--)
        {
            units.AddRequest();
            for (var i = 0; i < places.Count; i++)
            {
                var (perYear, size) = streams[places[i].Stream];
                var term = count < counts[i].Length ? scale * counts[i][count] * perYear / rate : 0;
                units.Add(places[i].After, term, size.IsGeometric ? 1 - (1 / size.Mean) : 0, Negligible);
            }
        }

        return units.ToArray();
    }
}
