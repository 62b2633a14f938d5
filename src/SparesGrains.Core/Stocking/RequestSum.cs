using SparesGrains.Core.Demand;

namespace SparesGrains.Core.Stocking;

/// <summary>
/// A distribution of units that is built by Horner's rule, from the highest count of requests down: add one request's size to all
/// that is there, then the next count's own terms.
/// </summary>
internal sealed class RequestSum
{
    private readonly RequestStream[] streams;
    private readonly double requests;
    private double[] units = new double[64];
    private double[] before = new double[64];
    private int length;

    public RequestSum(RequestStream[] streams) => (this.streams, requests) = (streams, streams.Sum(stream => stream.RequestsPerYear));

    public double[] ToArray() => units[..length];

    /// <summary>Adds a term at so many units, and a share <paramref name="onward"/> of it at each unit after that.</summary>
    public void Add(int at, double term, double onward, double negligible)
    {
        for (Reach(at + 1); term > negligible; term *= onward)
        {
            Reach(at + 1);
            units[at++] += term;
        }
    }

    /// <summary>Moves everything up by the size of one request, from any of the streams.</summary>
    public void AddRequest()
    {
        var count = length;
        (units, before, length) = (before, units, 0);
        Array.Clear(units);
        foreach (var (rate, size) in count == 0 ? [] : streams)
        {
            if (!size.IsGeometric)
            {
                Reach(count + (int)size.Mean);
                Vectors.AddScaled(units.AsSpan((int)size.Mean), before.AsSpan(0, count), rate / requests);
                continue;
            }

            Reach(count + 1);
            var (onward, weight, term) = (1 - (1 / size.Mean), rate / requests / size.Mean, 0.0);
            var sums = units.AsSpan(1, count);
            for (var k = 0; k < sums.Length; k++)
            {
                sums[k] += term = (onward * term) + (weight * before[k]);
            }

            Add(count + 1, onward * term, onward, CompoundPoisson.Negligible);
        }
    }

    private void Reach(int count)
    {
        length = Math.Max(length, count);
        if (count > units.Length)
        {
            Array.Resize(ref units, 2 * count);
        }
    }
}
