using SparesGrains.Core.Sourcing;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Analyses.Frontiers;

/// <summary>What a part costs and holds at one level of service to its group.</summary>
/// <param name="Shortfall">The share of its direct demand that is not served from the shelf.</param>
internal readonly record struct PartPoint(double Cost, double StockValue, double Shortfall);

/// <summary>
/// A part's best policies at every shortage cost, from none to all but certain service. Between two that are known, the next is the best
/// at the slope of their chord (Eisner and Severance 1976).
/// </summary>
internal static class PartCurve
{
    /// <summary>A policy counts if it beats the chord by this share of the cost that depends on the policy.</summary>
    private const double Tolerance = 0.002;

    /// <summary>The highest price of a certain shortage, in yearly holding costs of one request. It leaves a shortfall near its inverse.</summary>
    private const double HighestPrice = 1e5;

    /// <param name="held">What the rest of the plan leaves it. It says nothing of the group.</param>
    public static List<PartPoint> Of(StockPointModel part, ShadowPrices held)
    {
        var goal = part.Facts.GoalOf(held);
        var sources = part.Open(held)
            .Select(source => CandidatePolicy.Of(source.Supply, source.Range, goal, held, Detail.Search))
            .OfType<CandidatePolicy>()
            .ToList();
        var points = new List<PartPoint>();
        foreach (
            var source in sources.GroupBy(source => (source.Rank.MissesOwnTarget, source.Rank.CapMiss > 0)).MinBy(same => same.Key)
                ?? Enumerable.Empty<CandidatePolicy>()
        )
        {
            var price = HighestPrice * Math.Max(source.Table.HoldingCost, PolicySearch.LeastHoldingCost) * part.Facts.Demand.MeanPlace;
            var (cheapest, safest) = (At(source, 0), At(source, price));
            points.AddRange([cheapest, safest]);
            AddBetween(source, cheapest, safest, points);
        }

        return points;
    }

    private static void AddBetween(CandidatePolicy source, PartPoint cheaper, PartPoint safer, List<PartPoint> points)
    {
        if (safer.Shortfall >= cheaper.Shortfall || safer.Cost <= cheaper.Cost)
        {
            return;
        }

        var price = (safer.Cost - cheaper.Cost) / (cheaper.Shortfall - safer.Shortfall);
        var (middle, onChord) = (At(source, price), cheaper.Cost + (price * cheaper.Shortfall));
        if (
            onChord - middle.Cost - (price * middle.Shortfall)
            > (Tolerance * (onChord - source.Table.Supply.FloorCost)) + (1e-12 * onChord)
        )
        {
            points.Add(middle);
            AddBetween(source, cheaper, middle, points);
            AddBetween(source, middle, safer, points);
        }
    }

    private static PartPoint At(CandidatePolicy source, double price)
    {
        var (table, range, goal, _, _) = source;
        var plan = table.Describe(table.Best(goal with { Prices = [.. goal.Prices[..^1], price] }, range)!.Value);
        return new(plan.AnnualCost, plan.StockValue, 1 - plan.GroupFillRate!.Value);
    }
}
