namespace SparesGrains.Core.Analyses.Budgets;

/// <summary>Marginal analysis: always add the spare, or with bases the few, that remove the most backorders for their price.</summary>
internal static class MarginalCurve
{
    /// <summary>The curve has flattened once it is down to this many backorders, or this share of the first if that is less.</summary>
    private const double Flat = 1e-3;

    /// <summary>From no spares until the curve has flattened and has passed <paramref name="leastCost"/>.</summary>
    public static List<CurvePoint> Trace(IReadOnlyList<SparePool> pools, int? systems, double leastCost)
    {
        var steps = pools
            .SelectMany(pool =>
                pool.Steps().Select(step => (Pool: pool, Step: step, new KnapsackItem(pool.Price * (step.To - step.From), step.Gain).Ratio))
            )
            .OrderByDescending(step => step.Ratio)
            .ToArray();

        // Summed from the far end, where the prices are small and finite, so that nothing cancels.
        double LossOf(SparePool pool, int held) => systems is { } fleet ? pool.Loss(held, fleet) : 0;
        var left = new (double Backorders, double Loss)[steps.Length + 1];
        left[^1] = (pools.Sum(pool => pool.Backorders(pool.Gains.Count)), pools.Sum(pool => LossOf(pool, pool.Gains.Count)));
        for (var index = steps.Length - 1; index >= 0; index--)
        {
            var (pool, (from, to, gain), _) = steps[index];
            var (backorders, loss) = left[index + 1];
            var lost = double.IsFinite(loss) ? LossOf(pool, from) - LossOf(pool, to) : 0;
            left[index] = (backorders + gain, loss + lost);
        }

        CurvePoint Point(int index, double cost, string? lru) =>
            new(cost, left[index].Backorders, systems is null ? null : Math.Exp(-left[index].Loss), lru);
        var flat = Flat * Math.Min(1, left[0].Backorders);
        List<CurvePoint> curve = [Point(0, 0, null)];
        while (curve.Count <= steps.Length && (curve[^1].Backorders > flat || curve[^1].Cost < leastCost))
        {
            var (pool, (from, to, _), _) = steps[curve.Count - 1];
            curve.Add(Point(curve.Count, curve[^1].Cost + (pool.Price * (to - from)), pool.Lru.Id));
        }

        return curve;
    }

    public static IReadOnlyList<CurvePoint> Thin(IReadOnlyList<CurvePoint> curve, int mostPoints)
    {
        var total = curve[^1].Cost;
        return curve.Count <= mostPoints
            ? curve
            :
            [
                curve[0],
                .. curve.Skip(1).GroupBy(point => Math.Ceiling(point.Cost / total * (mostPoints - 1))).Select(band => band.Last()),
            ];
    }
}
