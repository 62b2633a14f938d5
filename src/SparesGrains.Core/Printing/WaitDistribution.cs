using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Printing;

/// <summary>The operating hours that a job waits before its build starts.</summary>
internal sealed class WaitDistribution
{
    private const int Bins = 28;
    private readonly double[] survival;
    private readonly double[] excess;
    private readonly double gridEnd;
    private readonly double decay;
    private readonly double end;
    private readonly Atom[][] bins;

    /// <param name="survival">P(W > x) at the points of <see cref="GridPoint"/>.</param>
    /// <param name="decay">The rate at which it falls past the grid's end.</param>
    public WaitDistribution(double[] survival, double gridEnd, double decay)
    {
        (this.survival, this.gridEnd, this.decay) = (survival, gridEnd, decay);
        end = gridEnd + (survival[^1] > 1e-13 ? Math.Log(survival[^1] / 1e-13) / decay : 0);
        bins = [.. Enumerable.Range(0, Bins).Select(bin => Condense(GridPoint(bin, Bins, end), GridPoint(bin + 1, Bins, end)))];
        var steps = survival.Length - 1;
        excess = new double[steps + 1];
        excess[steps] = survival[steps] / decay;
        for (var at = steps - 1; at >= 0; at--)
        {
            excess[at] =
                excess[at + 1]
                + ((GridPoint(at + 1, steps, gridEnd) - GridPoint(at, steps, gridEnd)) * (survival[at] + survival[at + 1]) / 2);
        }
    }

    public static WaitDistribution None { get; } = new([0, 0], 1, 1);

    /// <summary>Longer waits are too rare to count.</summary>
    public double Longest => end;

    /// <summary>Points lie closest together near 0, where short jobs shape the distribution.</summary>
    public static double GridPoint(int index, int steps, double end) => end * index * index / ((double)steps * steps);

    /// <summary>P(W > hours).</summary>
    public double Above(double hours)
    {
        if (hours < 0 || hours >= gridEnd)
        {
            return hours < 0 ? 1 : survival[^1] * Math.Exp(-decay * (hours - gridEnd));
        }

        var steps = survival.Length - 1;
        var at = Math.Min(steps - 1, (int)(steps * Math.Sqrt(hours / gridEnd)));
        var (from, to) = (GridPoint(at, steps, gridEnd), GridPoint(at + 1, steps, gridEnd));
        return survival[at] + ((survival[at + 1] - survival[at]) * (hours - from) / (to - from));
    }

    /// <summary>E[(W - hours)+].</summary>
    public double Excess(double hours)
    {
        if (hours <= 0 || hours >= gridEnd)
        {
            return hours <= 0 ? excess[0] - hours : Above(hours) / decay;
        }

        var steps = survival.Length - 1;
        var next = Math.Min(steps, 1 + (int)(steps * Math.Sqrt(hours / gridEnd)));
        return excess[next] + ((GridPoint(next, steps, gridEnd) - hours) * (Above(hours) + survival[next]) / 2);
    }

    /// <summary>Points that stand for the waits longer than <paramref name="hours"/>, in rising order.</summary>
    public List<Atom> Beyond(double hours)
    {
        var atoms = new List<Atom>(2 * Bins + 2);
        if (hours < 0)
        {
            atoms.Add(new(0, 1 - survival[0]));
        }

        var next = hours <= 0 ? 0 : 1 + (int)Math.Min(Bins, Bins * Math.Sqrt(hours / end));
        if (next > 0)
        {
            atoms.AddRange(Condense(hours, next <= Bins ? GridPoint(next, Bins, end) : hours + (3 / decay)));
        }

        for (var bin = next; bin < Bins; bin++)
        {
            atoms.AddRange(bins[bin]);
        }

        atoms.RemoveAll(atom => atom.Weight <= 0);
        return atoms;
    }

    /// <summary>Two points with the first three moments of the waits in an interval: Gauss's rule for their distribution.</summary>
    private Atom[] Condense(double from, double to)
    {
        var (mass, beyond) = (Above(from) - Above(to), Above(to));
        if (mass < 1e-100)
        {
            return [];
        }

        var (first, second, third) = (0.0, 0.0, 0.0);
        foreach (var (u, weight) in Atom.Uniform(1))
        {
            var above = weight * (Above(from + (u * (to - from))) - beyond) / mass;
            (first, second, third) = (first + above, second + (2 * u * above), third + (3 * u * u * above));
        }

        var variance = second - (first * first);
        var pair = Atom.Pair(mass, first, variance, third - (3 * first * variance) - (first * first * first));
        return variance > 1e-6 && pair[0].Value > 0 && pair[1].Value < 1
            ? Array.ConvertAll(pair, atom => atom with { Value = from + (atom.Value * (to - from)) })
            : [new(from + (Math.Clamp(first, 1e-6, 1) * (to - from)), mass)];
    }
}
