using SparesGrains.Core.Demand;
using SparesGrains.Core.Sourcing;
using SparesGrains.Core.Sourcing.Networks;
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
            var highest = HighestPriceOf(source.Table.HoldingCost, part.Facts);
            points.AddRange(Traced(price => At(source, price), highest, source.Table.Supply.FloorCost));
        }

        return points;
    }

    /// <summary>Of a part with several stock points. Its shortfall is the mean of those that are in the group.</summary>
    /// <param name="shares">The needs of those, with their shares of its weight.</param>
    public static List<PartPoint> Of(NetworkModel part, ShadowPrices held, (Need Need, double Share)[] shares)
    {
        var search = part.Search(held);
        NetworkPolicy Best(double price) =>
            search.Best(held with { Needs = [.. held.Needs, .. shares.Select(one => new LatenessPrice(one.Need, price * one.Share, 1))] });
        PartPoint PointAt(double price)
        {
            var policy = Best(price);
            var (ranked, stock) = (policy.Ranked!, policy.Candidates.Sum(one => one.Table.OnHand(one.Policy) * one.Table.UnitCost));
            return new(ranked.Cost.Total, stock, shares.Sum(one => one.Share * ranked.Late[Array.IndexOf(part.Needs, one.Need)]));
        }

        if (Best(0) is not { Ranked.Cost: var least } cheapest)
        {
            return [];
        }

        var highest = cheapest.Candidates.Sum(one => HighestPriceOf(one.Table.HoldingCost, one.Table.Supply.Part));
        return Traced(PointAt, highest, least.Total - least.Stocking);
    }

    private static double HighestPriceOf(double holdingCost, PartFacts part) =>
        HighestPrice * Math.Max(holdingCost, PolicySearch.LeastHoldingCost) * part.Demand.MeanPlace;

    /// <param name="at">Gives the best policy at a price.</param>
    /// <param name="floorCost">What does not depend on the policy.</param>
    private static List<PartPoint> Traced(Func<double, PartPoint> at, double highestPrice, double floorCost)
    {
        List<PartPoint> points = [at(0), at(highestPrice)];
        void AddBetween(PartPoint cheaper, PartPoint safer)
        {
            if (safer.Shortfall >= cheaper.Shortfall || safer.Cost <= cheaper.Cost)
            {
                return;
            }

            var price = (safer.Cost - cheaper.Cost) / (cheaper.Shortfall - safer.Shortfall);
            var (middle, onChord) = (at(price), cheaper.Cost + (price * cheaper.Shortfall));
            if (
                onChord - middle.Cost - (price * middle.Shortfall) > (Tolerance * (onChord - floorCost)) + (1e-12 * onChord)
                && !points.Contains(middle)
            )
            {
                points.Add(middle);
                AddBetween(cheaper, middle);
                AddBetween(middle, safer);
            }
        }

        AddBetween(points[0], points[1]);
        return points;
    }

    private static PartPoint At(CandidatePolicy source, double price)
    {
        var (table, range, goal, _, _) = source;
        var plan = table.Describe(table.Best(goal with { Prices = [.. goal.Prices[..^1], price] }, range)!.Value);
        return new(plan.AnnualCost, plan.StockValue, 1 - plan.GroupFillRate!.Value);
    }
}
