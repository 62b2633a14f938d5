namespace SparesGrains.Core.Demand;

/// <summary>The expected total of a period with demand, and its variance over its squared mean, doubt about the mean included.</summary>
internal readonly record struct SizeEstimate(double Mean, double SquaredVariation);

/// <summary>
/// Empirical Bayes for the logarithms of sizes. Cheap parts are drawn by the box and dear ones singly, so a part's prior
/// comes from the parts nearest in price. Where price says nothing, the data say so, and the prior is merely wide.
/// </summary>
internal sealed class SizePool
{
    private const int BandSize = 100;

    /// <summary>The pool's scatter counts as this many of a sparse history's own demands.</summary>
    private const double PriorDemands = 4;

    /// <summary>No part moves further than this many of its standard errors (limited translation).</summary>
    private const double LongestMove = 3;

    /// <summary>Past this many deviations from its prior, a part is not like its pool: the further out, the less it moves.</summary>
    private const double WidestGap = 5;

    /// <summary>The variance of the logarithm of a geometric size with a large mean.</summary>
    private const double GeometricScatter = Math.PI * Math.PI / 6;

    private readonly double scatter;

    private SizePool(IReadOnlyList<DemandSample> samples)
    {
        var seen = samples.Sum(sample => sample.LogSquares * sample.Sparseness);
        var expected = samples.Sum(sample => (sample.Sizes - 1) * Room(sample, sample.MeanSize) * sample.Sparseness);
        scatter = (seen + (PriorDemands * GeometricScatter)) / (expected + PriorDemands);
    }

    /// <param name="priceOf">A unit's price, or 0 where there is none.</param>
    public static IEnumerable<(DemandSample Sample, SizeEstimate Size)> Estimate(
        IReadOnlyList<DemandSample> samples,
        Func<DemandSample, double> priceOf
    )
    {
        var pool = new SizePool(samples);
        return samples
            .Select(sample => new Member(sample, priceOf(sample)))
            .OrderBy(member => member.Price)
            .GroupBy(member => member.Price > 0)
            .SelectMany(members => Bands([.. members]))
            .SelectMany(band => band.Length < DemandFit.SmallestPool ? band.Select(pool.Alone) : pool.Together(band));
    }

    private static IEnumerable<Member[]> Bands(Member[] members)
    {
        long count = Math.Max(1, members.Length / BandSize);
        return Enumerable
            .Range(0, (int)count)
            .Select(band => members[(int)(band * (long)members.Length / count)..(int)((band + 1L) * members.Length / count)]);
    }

    /// <summary>
    /// How much log sizes can scatter, from 0 to 1. Sizes near one unit cannot, and the first factor follows the geometric
    /// family in that. Totals of many requests, as in frequent demand, hardly do.
    /// </summary>
    private static double Room(DemandSample sample, double meanSize) => (1 - (1 / Math.Sqrt(Math.Max(1, meanSize)))) * sample.Sparseness;

    /// <summary>
    /// The variance of a part's log sizes. It also stands for the squared variation of sizes, as in the gamma family.
    /// It is capped, because a stray fraction such as 0.001 would inflate it without making any request larger.
    /// </summary>
    private double LogVariance(DemandSample sample, double meanSize) =>
        Math.Min(
            2 * GeometricScatter,
            (sample.LogSquares + (PriorDemands * sample.Sparseness * scatter * Room(sample, meanSize)))
                / (sample.Sizes - 1 + (PriorDemands * sample.Sparseness))
        );

    private (DemandSample, SizeEstimate) Alone(Member member) =>
        (member.Sample, new(member.Sample.MeanSize, LogVariance(member.Sample, member.Sample.MeanSize)));

    private IEnumerable<(DemandSample, SizeEstimate)> Together(Member[] band)
    {
        var (meanPrice, meanSize) = (band.Average(member => member.LogPrice), band.Average(member => member.Sample.MeanLogSize));
        var priceSquares = band.Sum(member => Math.Pow(member.LogPrice - meanPrice, 2));
        var slope = priceSquares > 1e-9 ? band.Sum(member => (member.LogPrice - meanPrice) * member.Sample.MeanLogSize) / priceSquares : 0;
        var parts = band.Select(member =>
            {
                var (sample, prior) = (member.Sample, meanSize + (slope * (member.LogPrice - meanPrice)));
                var likelySize = Math.Exp(((sample.Sizes * Math.Log(sample.MeanSize)) + Math.Max(0, prior)) / (sample.Sizes + 1));
                var variance = LogVariance(sample, likelySize);
                return (Sample: sample, Gap: prior - sample.MeanLogSize, Variance: variance, Noise: variance / sample.Sizes);
            })
            .ToList();

        // The parts differ by as much as their gaps exceed their noise.
        var between = Math.Max(1e-9, parts.Average(part => (part.Gap * part.Gap) - part.Noise));
        return parts.Select(part =>
        {
            var credibility = 1 - (part.Noise / Math.Max(between + part.Noise, Math.Pow(part.Gap / WidestGap, 2)));
            var reach = LongestMove * Math.Sqrt(part.Noise);
            var move = Math.Clamp((1 - credibility) * part.Gap, -reach, reach);

            // A short sample's mean lies nearer to its geometric mean than the true mean does, by half the noise.
            var mean = Math.Max(1, part.Sample.MeanSize * Math.Exp(move + (part.Noise / 2)));
            return (part.Sample, new SizeEstimate(mean, ((1 + part.Variance) * Math.Exp(credibility * part.Noise)) - 1));
        });
    }

    private readonly record struct Member(DemandSample Sample, double Price)
    {
        public double LogPrice => Price > 0 ? Math.Log(Price) : 0;
    }
}
