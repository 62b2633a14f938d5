using MathNet.Numerics;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Analyses.Budgets;

/// <summary>The spares of one LRU. By Palm's theorem the number away for repair is Poisson (Tang, equations 5 to 7).</summary>
internal sealed class SparePool
{
    /// <summary>A spare that removes fewer backorders than this is not worth having at any price.</summary>
    public const double LeastGain = 1e-9;

    private readonly double[] backorders;

    /// <param name="bases">Null for an LRU that is swapped at its shop alone.</param>
    public SparePool(Lru lru, double waitDays, BaseSpares? bases)
    {
        (Lru, WaitDays, Bases) = (lru, waitDays, bases);
        var tails = bases?.Gains ?? PoissonTails(MeanAway(lru, waitDays));
        Gains = [.. tails.Take(tails.FindLastIndex(tail => tail >= LeastGain) + 1)];
        backorders = new double[tails.Count + 1];
        for (var stock = tails.Count - 1; stock >= 0; stock--)
        {
            backorders[stock] = backorders[stock + 1] + tails[stock];
        }
    }

    public BaseSpares? Bases { get; }

    public Lru Lru { get; }

    public double WaitDays { get; }

    public double Price => Lru.Price!.Value;

    /// <summary>The backorders that the first, second, ... spare removes.</summary>
    public IReadOnlyList<double> Gains { get; }

    public static double MeanAway(Lru lru, double waitDays) =>
        lru.Repairs.PerYear > 0 ? lru.Repairs.PerYear * (lru.Turnaround!.Value.Years + Duration.FromDays(waitDays).Years) : 0;

    /// <summary>The runs of spares along the lower convex hull of the backorders. Without bases each is one spare.</summary>
    public List<(int From, int To, double Gain)> Steps()
    {
        var steps = new List<(int From, int To, double Gain)>();
        foreach (var (held, gain) in Gains.Index())
        {
            var step = (From: held, To: held + 1, Gain: gain);
            while (Bases is not null && steps is [.., var last] && last.Gain / (last.To - last.From) < step.Gain / (step.To - step.From))
            {
                step = (last.From, step.To, last.Gain + step.Gain);
                steps.RemoveAt(steps.Count - 1);
            }

            steps.Add(step);
        }

        return steps;
    }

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

    /// <summary>One more spare removes P(away > stock) backorders (equation 9), so the backorders are the sum of the tails from there on.</summary>
    private static List<double> PoissonTails(double mean)
    {
        var tails = new List<double>();
        while (mean > 0 && SpecialFunctions.GammaLowerRegularized(tails.Count + 1, mean) is var tail and > 1e-17)
        {
            tails.Add(tail);
        }

        return tails;
    }
}
