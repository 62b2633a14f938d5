namespace SparesGrains.Core.Demand;

/// <summary>A part's direct demand, as fitted from history.</summary>
/// <param name="Streams">With the history's mean and variance. None for a history without demand.</param>
/// <param name="Pattern">Null where the history says nothing of single requests.</param>
internal sealed record FittedDemand(IReadOnlyList<RequestStream> Streams, RequestPattern? Pattern = null)
{
    public static FittedDemand None { get; } = new([]);

    internal double UnitsPerYear => Streams.Sum(stream => stream.UnitsPerYear);

    /// <summary>The same requests, coming more or less often.</summary>
    public FittedDemand Times(double factor) =>
        this with
        {
            Streams = [.. Streams.Select(stream => stream with { RequestsPerYear = factor * stream.RequestsPerYear })],
        };
}

/// <summary>The same at one site.</summary>
internal sealed record SiteFit(string Site, FittedDemand Demand);

/// <summary>
/// What a service group needs beyond a mean and a variance. A part's own target reads its demand at one quantile. A group weighs one part
/// at 50% against another at 99.9%, so it must know how often each is asked for, and how rare the largest requests really are.
/// </summary>
/// <param name="Occasions">The periods with demand that are expected, for each request of the fitted streams.</param>
/// <param name="Sparseness">The share of periods without demand. Totals of many requests have no rare large ones.</param>
/// <param name="Clustering">The factor on the variance in a lead time, for demand that comes in spells.</param>
internal sealed record RequestPattern(double Occasions, double Sparseness, double Clustering)
{
    // Chosen by backtests on the first 60 months of the RAF data and on synthetic demand: see docs/demand.md.
    private const double LargeShare = 0.04,
        LargeSize = 6,
        UsualSize = 0.6;

    /// <summary>The same units a year, as usual requests and a few large ones: a mixture of two geometric sizes.</summary>
    public RequestStream[] Split(RequestStream fitted)
    {
        var aboveOne = ((((2 * fitted.Size.Mean) - 1) * Clustering) - 1) / 2;
        if (aboveOne <= 0)
        {
            return [fitted];
        }

        var largeShare = LargeShare * Sparseness;
        var (usual, large) = (1 + (aboveOne * (1 - ((1 - UsualSize) * Sparseness))), 1 + (aboveOne * LargeSize));
        var requests = fitted.UnitsPerYear / (((1 - largeShare) * usual) + (largeShare * large));
        return [new((1 - largeShare) * requests, RequestSize.Geometric(usual)), new(largeShare * requests, RequestSize.Geometric(large))];
    }
}
