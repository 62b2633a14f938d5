using MathNet.Numerics;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Analyses.Budgets;

/// <summary>The spares of one LRU. By Palm's theorem the number away for repair is Poisson (Tang, equations 5 to 7).</summary>
internal sealed class SparePool
{
    /// <summary>A spare that removes fewer backorders than this is not worth having at any price.</summary>
    private const double LeastGain = 1e-9;

    private readonly double[] backorders;

    public SparePool(Lru lru, double waitDays)
    {
        (Lru, WaitDays) = (lru, waitDays);
        var mean = MeanAway(lru, waitDays);

        // One more spare removes P(away > stock) backorders (equation 9), so the backorders are the sum of the tails from there on.
        var tails = new List<double>();
        while (mean > 0 && SpecialFunctions.GammaLowerRegularized(tails.Count + 1, mean) is var tail and > 1e-17)
        {
            tails.Add(tail);
        }

        Gains = [.. tails.TakeWhile(tail => tail >= LeastGain)];
        backorders = new double[tails.Count + 1];
        for (var stock = tails.Count - 1; stock >= 0; stock--)
        {
            backorders[stock] = backorders[stock + 1] + tails[stock];
        }
    }

    public Lru Lru { get; }

    public double WaitDays { get; }

    public double Price => Lru.Price!.Value;

    /// <summary>The backorders that the first, second, ... spare removes.</summary>
    public IReadOnlyList<double> Gains { get; }

    public static double MeanAway(Lru lru, double waitDays) =>
        lru.Repairs.PerYear > 0 ? lru.Repairs.PerYear * (lru.Turnaround!.Value.Years + Duration.FromDays(waitDays).Years) : 0;

    public double Backorders(int stock) => backorders[stock];

    /// <summary>
    /// Minus the logarithm of this LRU's factor in the availability (Tang, equation 1), so that losses add up over LRUs.
    /// It is infinite where the backorders would empty every position in the fleet.
    /// </summary>
    public double Loss(int stock, int systems)
    {
        double perSystem = Lru.PerSystem ?? 1;
        var empty = backorders[stock] / (systems * perSystem);
        return empty < 1 ? -perSystem * SpecialFunctions.Log1p(-empty) : double.PositiveInfinity;
    }
}
