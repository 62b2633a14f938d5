using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Printing;

/// <summary>A machine's load where the failure rates of its parts are uncertain, as a few queues of the same mix of jobs.</summary>
internal static class UncertainLoad
{
    /// <summary>The loads lie this far apart on the scale of <see cref="Level"/>. All parts use the same ones, so that each is solved once.</summary>
    private const double Step = 0.2;

    /// <summary>A load that turns out higher has no steady state to speak of, and counts as this.</summary>
    private const double Highest = 0.98;

    /// <summary>Gauss's rule for the standard normal distribution.</summary>
    private static readonly Atom[] Normal = [new(Math.Sqrt(3), 1.0 / 6), new(0, 2.0 / 3), new(-Math.Sqrt(3), 1.0 / 6)];

    /// <summary>Whether the uncertainty changes any digit that is shown.</summary>
    public static bool Matters(MachineQueue queue) =>
        queue.LoadVariance > 0 && queue.IsStable && Level(queue, queue.Load + Math.Sqrt(queue.LoadVariance)) > 0.005;

    /// <summary>The queues with their chances, the busiest first.</summary>
    /// <param name="shift">What a part's own failure rate adds to the mean load.</param>
    /// <param name="variance">What is still uncertain, given that rate.</param>
    public static IEnumerable<(MachineQueue Queue, double Chance)> Queues(MachineQueue queue, double shift, double variance)
    {
        var steps = new SortedDictionary<int, double>();
        foreach (var (deviations, chance) in Normal)
        {
            var place = Level(queue, queue.Load + shift + (deviations * Math.Sqrt(Math.Max(0, variance)))) / Step;
            var below = (int)Math.Floor(place);
            steps[below] = steps.GetValueOrDefault(below) + (chance * (below + 1 - place));
            steps[below + 1] = steps.GetValueOrDefault(below + 1) + (chance * (place - below));
        }

        return steps
            .Reverse()
            .Where(step => step.Value > 1e-12)
            .Select(step =>
                (queue.AtLoad(Math.Max(1e-3 * queue.Load, LoadAt(queue, step.Key * Step))) with { LoadVariance = 0 }, step.Value)
            );
    }

    /// <summary>A scale on which waits grow about evenly, and the mean load is 0.</summary>
    private static double Level(MachineQueue queue, double load) =>
        queue.Limit is null
            ? Math.Log((1 - queue.Load) / (1 - Math.Clamp(load, 0, Math.Max(queue.Load + ((1 - queue.Load) / 2), Highest))))
            : 4 * (Math.Max(0, load) - queue.Load);

    private static double LoadAt(MachineQueue queue, double level) =>
        queue.Limit is null ? 1 - ((1 - queue.Load) * Math.Exp(-level)) : queue.Load + (level / 4);
}
