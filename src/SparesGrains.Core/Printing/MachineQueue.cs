using System.Collections.Concurrent;
using SparesGrains.Core.Catalogs;

namespace SparesGrains.Core.Printing;

/// <summary>The jobs that reach a machine. It is all that a part needs to know of the others there.</summary>
/// <param name="Jobs">A few dozen classes at most, in rising order of length.</param>
/// <param name="Limit">The jobs at the machine from which new ones overflow. Null without overflow.</param>
/// <param name="BatchDelays">Of the parts that follow others in a repair's job, in the order of their skus.</param>
internal sealed record MachineQueue(IReadOnlyList<JobClass> Jobs, double HoursPerYear, int? Limit, IReadOnlyList<BatchDelay> BatchDelays)
{
    private const int MostLimit = 2000;

    /// <summary>Queues of the same jobs share one solution, however many parts hold a copy.</summary>
    private static readonly ConcurrentDictionary<MachineQueue, Solution> Solutions = new(
        EqualityComparer<MachineQueue>.Create(
            (one, other) =>
                (one!.HoursPerYear, one.Limit) == (other!.HoursPerYear, other.Limit)
                && (ReferenceEquals(one.Jobs, other.Jobs) || one.Jobs.SequenceEqual(other.Jobs)),
            queue => queue.GetHashCode()
        )
    );

    /// <summary>Of <see cref="Load"/>, where failure rates are uncertain.</summary>
    public double LoadVariance { get; init; }

    /// <summary>The lead time of the bureaus that take the overflow, weighted by load. It is 0 without overflow.</summary>
    public double BureauYears { get; init; }

    /// <summary>Whether any job is a repair's, which a further part might lengthen.</summary>
    public bool HasRepairs { get; init; }

    /// <summary>The work that arrives, as a share of the operating hours.</summary>
    internal double Load
    {
        get
        {
            // It is asked for in inner loops, where a query's overhead would be most of the work.
            var hours = 0.0;
            foreach (var job in Jobs as JobClass[] ?? [.. Jobs])
            {
                hours += job.PerYear * job.Hours;
            }

            return hours / HoursPerYear;
        }
    }

    internal bool IsStable => Limit is not null || Load < 1 - 1e-9;

    internal double Utilisation => Load * (1 - OverflowShare);

    internal double OverflowShare => Limited?.OverflowShare ?? 0;

    /// <summary>Infinite when the queue grows without end.</summary>
    internal double MeanWaitHours =>
        Limited?.MeanWaitHours
        ?? (IsStable ? Jobs.Sum(job => job.PerYear * job.Hours * job.Hours) / (2 * HoursPerYear * (1 - Load)) : double.PositiveInfinity);

    internal LimitedQueue? Limited => Limit is null || Jobs.Count == 0 ? null : Solved.Limited.Value;

    internal WaitDistribution Wait => Solved.Wait.Value;

    private Solution Solved
    {
        get
        {
            if (Solutions.TryGetValue(this, out var known))
            {
                return known;
            }

            if (Solutions.Count > 8192)
            {
                Solutions.Clear();
            }

            return Solutions.GetOrAdd(
                this,
                new Solution(
                    new(() => new LimitedQueue(Jobs, HoursPerYear, Limit!.Value)),
                    new(() =>
                        Limited is { } limited && (limited.OverflowShare > 1e-6 || Load > 0.99)
                            ? limited.Wait()
                            : OpenQueue.Wait(Jobs, HoursPerYear)
                    )
                )
            );
        }
    }

    /// <summary>The queue of the machine's background jobs and these loads, in whatever order they are given.</summary>
    public static MachineQueue For(Machine machine, IEnumerable<MachineLoad> loads)
    {
        var ordered = loads.OrderBy(load => load.Sku, Ids.Comparer).ToList();
        var (jobs, delays) = JobMix.Of(ordered);
        var hoursPerYear = machine.OperatingHours.PerYear;
        if (machine.BackgroundUtilisation is > 0 and var background)
        {
            var hours = machine.BackgroundJob?.Hours ?? 1;
            jobs.Add(new(hours, background * hoursPerYear / hours));
        }

        var queue = new MachineQueue(JobMix.Compress(jobs.Where(job => job.Hours > 0)), hoursPerYear, null, delays)
        {
            LoadVariance = ordered.Sum(load => load.HoursVariance) / (hoursPerYear * hoursPerYear),
            HasRepairs = ordered.Exists(load => load.HasRepairs),
        };
        return machine.Overflow == true ? queue.Overflowing(machine, ordered) : queue;
    }

    /// <summary>The queue with one more part's jobs, which are not batched with those already there.</summary>
    public MachineQueue With(Machine machine, MachineLoad load)
    {
        var queue = this with
        {
            Jobs = JobMix.Compress(Jobs.Concat(JobMix.Of([load]).Jobs).Where(job => job.Hours > 0)),
            LoadVariance = LoadVariance + (load.HoursVariance / (HoursPerYear * HoursPerYear)),
        };
        return machine.Overflow == true && Limit is null ? queue.Overflowing(machine, [load]) : queue;
    }

    /// <summary>The same mix of jobs at another load.</summary>
    public MachineQueue AtLoad(double load) =>
        this with
        {
            Jobs = [.. Jobs.Select(job => job with { PerYear = job.PerYear * load / Load })],
        };

    /// <summary>Without the delays of other parts, which grow with their number.</summary>
    public MachineQueue SeenBy(string sku) => BatchDelays.Count == 0 ? this : this with { BatchDelays = [.. BatchDelaysOf(sku)] };

    public IEnumerable<BatchDelay> BatchDelaysOf(string sku)
    {
        var (low, high) = (0, BatchDelays.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Ids.Comparer.Compare(BatchDelays[middle].Sku, sku) < 0 ? (middle + 1, high) : (low, middle);
        }

        return BatchDelays.Skip(low).TakeWhile(delay => Ids.Same(delay.Sku, sku));
    }

    public bool Equals(MachineQueue? other) =>
        ReferenceEquals(this, other)
        || (
            other is not null
            && (HoursPerYear, Limit, LoadVariance, HasRepairs) == (other.HoursPerYear, other.Limit, other.LoadVariance, other.HasRepairs)
            && Jobs.SequenceEqual(other.Jobs)
            && BatchDelays.SequenceEqual(other.BatchDelays)
        );

    public override int GetHashCode() =>
        HashCode.Combine(Limit, Jobs.Count, Jobs.Count > 0 ? (Jobs[0], Jobs[Jobs.Count / 2], Jobs[^1]) : default);

    /// <summary>The queue limit K where the catalog gives none: the bureaus' lead time over the mean job (Pijnappels 5).</summary>
    public static int DefaultLimit(double bureauYears, double meanJobYears) =>
        (int)Math.Clamp(Math.Round(bureauYears / meanJobYears, MidpointRounding.AwayFromZero), 1, MostLimit);

    /// <summary>Without a limit of its own, it has none until some part has a bureau.</summary>
    private MachineQueue Overflowing(Machine machine, IEnumerable<MachineLoad> loads)
    {
        var known = loads
            .Where(load => load.BureauYears is not null)
            .Select(load => (Years: load.BureauYears!.Value, load.HoursPerYear))
            .ToList();
        if (known.Count == 0 || Jobs.Count == 0)
        {
            return this with { Limit = machine.QueueLimit };
        }

        var hours = known.Sum(load => load.HoursPerYear);
        var years = hours > 0 ? known.Sum(load => load.Years * load.HoursPerYear) / hours : known.Average(load => load.Years);
        return this with { BureauYears = years, Limit = machine.QueueLimit ?? DefaultLimit(years, Load / Jobs.Sum(job => job.PerYear)) };
    }

    private sealed record Solution(Lazy<LimitedQueue> Limited, Lazy<WaitDistribution> Wait);
}
