using System.Collections.Concurrent;
using MathNet.Numerics.Integration;

namespace SparesGrains.Core.Stocking;

/// <summary>One value of a discrete distribution, with its probability.</summary>
internal readonly record struct Atom(double Value, double Weight)
{
    private const int Order = 8;
    private static readonly GaussLegendreRule Rule = new(0, 1, Order);
    private static readonly ConcurrentDictionary<int, Atom[]> Panels = new();

    /// <summary>Gauss-Legendre points that stand for a uniform draw from 0 to 1, eight to a panel, in rising order.</summary>
    public static ReadOnlySpan<Atom> Uniform(int panels) =>
        Panels.GetOrAdd(panels, static panels =>
            [
                .. Enumerable
                    .Range(0, panels * Order)
                    .Select(i => new Atom(((i / Order) + Rule.GetAbscissa(i % Order)) / panels, Rule.GetWeight(i % Order) / panels))
                    .OrderBy(atom => atom.Value),
            ]
        );

    public static double Mean(Atom[] atoms, Func<double, double> figure)
    {
        var sum = 0.0;
        foreach (var (value, weight) in atoms)
        {
            sum += weight * figure(value);
        }

        return sum;
    }

    /// <summary>Gauss's rule for a distribution: the two points that have its mean, variance and third central moment.</summary>
    public static Atom[] Pair(double weight, double mean, double variance, double third)
    {
        var lean = third / (2 * variance);
        var spread = Math.Sqrt(variance + (lean * lean));
        return
        [
            new(mean + lean - spread, weight * (spread + lean) / (2 * spread)),
            new(mean + lean + spread, weight * (spread - lean) / (2 * spread)),
        ];
    }

    /// <summary>Fewer points for a distribution: it is split at its mean so many times over, and each piece becomes a pair.</summary>
    public static Atom[] Condense(Atom[] atoms, int splits)
    {
        if (atoms.Length <= 2 << splits)
        {
            return atoms;
        }

        var weight = Mean(atoms, _ => 1);
        var mean = Mean(atoms, value => value) / weight;
        var variance = Mean(atoms, value => (value - mean) * (value - mean)) / weight;
        return !(variance > 1e-12 * mean * mean) ? (weight > 0 ? [new(mean, weight)] : [])
            : splits == 0 ? Pair(weight, mean, variance, Mean(atoms, value => (value - mean) * (value - mean) * (value - mean)) / weight)
            :
            [
                .. Condense(Array.FindAll(atoms, atom => atom.Value <= mean), splits - 1),
                .. Condense(Array.FindAll(atoms, atom => atom.Value > mean), splits - 1),
            ];
    }
}
