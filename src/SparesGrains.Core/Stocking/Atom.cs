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
    public static ReadOnlySpan<Atom> Uniform(int panels) => Panels.GetOrAdd(panels, static panels =>
    [
        .. Enumerable.Range(0, panels * Order)
            .Select(i => new Atom(((i / Order) + Rule.GetAbscissa(i % Order)) / panels, Rule.GetWeight(i % Order) / panels))
            .OrderBy(atom => atom.Value),
    ]);
}
