using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

namespace SparesGrains.Papers.Peron;

/// <summary>Equations 1 to 7, in weeks, for a review period as long as the lead time.</summary>
internal sealed class PeronModel
{
    private const double HoldingRate = 0.0058;
    private const int MostStock = 30;

    private readonly double failures;
    private readonly (double OnHand, double Backorders)[] byStock;

    /// <param name="deviation">Of the rate, in failures a week.</param>
    /// <param name="renormalise">The paper cuts the normal density at zero and leaves the rest summing to less than 1.</param>
    public PeronModel(double rate, double leadTime, double deviation, bool renormalise)
    {
        var rates = deviation > 0 ? Rates(rate, deviation, renormalise) : [(rate, 1)];
        var pipelines = rates.Select(one => (Units: Pipeline.OfPoisson(one.Rate * 2 * leadTime), one.Weight)).ToList();
        var mixed = new Pipeline(units => pipelines.Sum(one => one.Weight * one.Units[units]));
        failures = rates.Sum(one => one.Weight * one.Rate);
        byStock = [.. Enumerable.Range(0, MostStock + 1).Select(stock => (mixed.OnHand(stock), mixed.Backorders(stock)))];
    }

    /// <summary>The order-up-to level of least cost, and that cost a week.</summary>
    public (int Stock, double Cost) Best(double backorderCost, double costRatio)
    {
        var price = backorderCost / costRatio;
        return byStock
            .Select((one, stock) => (stock, Cost: (price * ((HoldingRate * one.OnHand) + failures)) + (backorderCost * one.Backorders)))
            .MinBy(one => one.Cost);
    }

    private static (double Rate, double Weight)[] Rates(double mean, double deviation, bool renormalise)
    {
        var rule = new GaussLegendreRule(Math.Max(0, mean - (8 * deviation)), mean + (8 * deviation), 64);
        var mass = renormalise ? Normal.CDF(0, 1, mean / deviation) : 1;
        return [.. rule.Abscissas.Zip(rule.Weights, (rate, weight) => (rate, weight * Normal.PDF(mean, deviation, rate) / mass))];
    }
}
