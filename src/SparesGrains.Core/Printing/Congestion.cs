using SparesGrains.Core.Catalogs;

namespace SparesGrains.Core.Printing;

/// <summary>
/// The one figure of a queue in which its parts' costs are about linear: the mean wait or, where overflow bounds that, the load.
/// It follows from sums, so that a machine can try many sets of parts quickly.
/// </summary>
/// <param name="Hours">Of work a year.</param>
/// <param name="SquaredHours">The squares of a year's job lengths, summed.</param>
internal readonly record struct Congestion(double Hours, double SquaredHours)
{
    private const double Step = 0.05;

    public static Congestion From(IEnumerable<JobClass> jobs) =>
        jobs.Aggregate(default(Congestion), (sum, job) => sum.Plus(new(job.PerYear * job.Hours, job.PerYear * job.Hours * job.Hours), 1));

    public static double Of(MachineQueue queue) => From(queue.Jobs).On(queue.HoursPerYear, queue.Limit is not null);

    /// <summary>The queue as it is, and a somewhat heavier one. An idle machine is tried with the part's own jobs.</summary>
    public static (MachineQueue Lighter, MachineQueue Heavier) Probes(MachineQueue queue, MachineLoad load, Machine machine)
    {
        queue = queue.Load < Step || (machine.Overflow == true && queue.Limit is null) ? queue.With(machine, load) : queue;
        var lighter = queue.Limit is null && queue.Load > 0.99 ? queue.AtLoad(0.99) : queue;
        return (lighter, queue.Load == 0 ? queue : queue.AtLoad(lighter.Load + (queue.Limit is null ? (1 - lighter.Load) / 4 : Step)));
    }

    public Congestion Plus(Congestion other, int sign) => new(Hours + (sign * other.Hours), SquaredHours + (sign * other.SquaredHours));

    /// <summary>Pollaczek-Khinchine, kept finite.</summary>
    public double On(double hoursPerYear, bool overflows) =>
        overflows ? Hours / hoursPerYear : SquaredHours / (2 * Math.Max(1e-4 * hoursPerYear, hoursPerYear - Hours));
}
