using SparesGrains.Core.Demand;

namespace SparesGrains.Core.Stocking;

/// <summary>A figure of the k-th unit in line, which falls as the stock k that is ahead of it grows. It is 0 past its values.</summary>
/// <param name="BelowZero">The figure of a unit that must wait for its own order.</param>
internal readonly record struct Falling(double[] Values, double BelowZero)
{
    /// <summary>The figures of the first, second, ... unit of its own order, where those arrive one by one.</summary>
    public double[]? Own { get; init; }

    public double this[int k] =>
        k < 0 ? (Own is null ? BelowZero : Own[-k - 1])
        : k < Values.Length ? Values[k]
        : 0;

    /// <summary>The sum of the values from each k on: of a tail P(D > k), the loss function E[(D - k)+].</summary>
    public Falling Summed()
    {
        var (sums, sum) = (new double[Values.Length], 0.0);
        for (var k = Values.Length - 1; k >= 0; k--)
        {
            sums[k] = sum += Values[k];
        }

        return new(sums, sum);
    }
}

/// <summary>The demand D that comes ahead of a request, in the part of the lead time beyond the request's allowance.</summary>
internal sealed class LeadTimeDemand
{
    private readonly Func<Falling> findWait;
    private Falling? wait;

    public LeadTimeDemand(Falling tail, Func<Falling> findWait) => (Tail, this.findWait) = (tail, findWait);

    public LeadTimeDemand(RequestStream[] requests, Exposure exposure)
    {
        // Summed from the far end, so that a tail of 1e-15 is as accurate as one of 0.5.
        var tail = CompoundPoisson.Probabilities(requests, exposure.Spans);
        var above = 0.0;
        for (var k = tail.Length - 1; k >= 0; k--)
        {
            (tail[k], above) = (Math.Min(above, exposure.Late), above + tail[k]);
        }

        Tail = new(tail, exposure.Late);
        findWait = () =>
            new(
                CompoundPoisson.Integrate(requests, tail, Exposure.Of(exposure.Spans).LateYears, Exposure.Longest(exposure.Spans)),
                exposure.LateYears
            );
    }

    /// <summary>P(D > k): the chance that a unit with k units of stock ahead of it is late.</summary>
    public Falling Tail { get; }

    /// <summary>The mean years that such a unit is late.</summary>
    public Falling Wait => wait ??= findWait();
}
