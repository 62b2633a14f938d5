using MathNet.Numerics.Distributions;

namespace SparesGrains.Papers;

/// <summary>The units on order, and the papers' sums over them, term by term. It shares no code with the planner.</summary>
internal sealed class Pipeline(Func<int, double> probability)
{
    /// <summary>Far beyond any pipeline in the papers' cases.</summary>
    public const int Length = 80;

    private readonly double[] probabilities = [.. Enumerable.Range(0, Length).Select(probability)];

    public double this[int units] => probabilities[units];

    public static Pipeline OfPoisson(double mean) =>
        new(units =>
            mean > 0 ? Poisson.PMF(mean, units)
            : units == 0 ? 1
            : 0
        );

    public Pipeline Plus(Pipeline other) => new(units => Enumerable.Range(0, units + 1).Sum(own => this[own] * other[units - own]));

    public double FillRate(int baseStock) => probabilities.Take(baseStock).Sum();

    public double OnHand(int baseStock) => probabilities.Select((chance, units) => chance * Math.Max(0, baseStock - units)).Sum();

    public double Backorders(int baseStock) => probabilities.Select((chance, units) => chance * Math.Max(0, units - baseStock)).Sum();
}
