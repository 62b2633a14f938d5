using SparesGrains.Core.Demand;

namespace SparesGrains.Core.Printing;

/// <summary>Jobs of one length, in operating hours.</summary>
internal readonly record struct JobClass(double Hours, double PerYear);

/// <summary>Turns parts' loads into jobs by length.</summary>
internal static class JobMix
{
    private const int MostClasses = 48;

    /// <summary>The jobs, and the mean hours that a unit spends behind other parts of its own repair.</summary>
    public static (List<JobClass> Jobs, double BatchHours) Of(IEnumerable<MachineLoad> loads)
    {
        var (jobs, units, hoursBehind) = (new List<JobClass>(), 0.0, 0.0);
        var streams = loads.SelectMany(load => load.Jobs, (load, job) => (load.BuildHours, Job: job)).ToList();
        foreach (var (hours, job) in streams.Where(stream => stream.Job.RepairKey is null))
        {
            AddRequests(jobs, hours, job.PerYear * job.Probability, job.Size);
            units += job.PerYear * job.Probability * job.Size.Mean;
        }

        foreach (var repair in streams.Where(stream => stream.Job.RepairKey is not null).GroupBy(stream => stream.Job.RepairKey))
        {
            // Each part of a repair lengthens its job, with the part's probability.
            var (lengths, ahead) = (new List<JobClass> { new(0, repair.First().Job.PerYear) }, 0.0);
            foreach (var (hours, (_, perYear, probability, size)) in repair)
            {
                lengths = Compress(lengths.SelectMany(job => (JobClass[])
                    [new(job.Hours, job.PerYear * (1 - probability)), new(job.Hours + (hours * size.Mean), job.PerYear * probability)]));
                units += perYear * probability * size.Mean;
                hoursBehind += perYear * probability * size.Mean * ahead;
                ahead += probability * hours * size.Mean;
            }

            jobs.AddRange(lengths.Where(job => job.Hours > 0));
        }

        return (jobs, units > 0 ? hoursBehind / units : 0);
    }

    /// <summary>
    /// Sorts by length, and merges jobs of nearly the same length where there are many. A merger keeps the load and the second
    /// moment, and so the mean wait.
    /// </summary>
    public static List<JobClass> Compress(IEnumerable<JobClass> jobs)
    {
        var sorted = jobs.Where(job => job.PerYear > 0).ToList();
        sorted.Sort((one, other) => (one.Hours, one.PerYear).CompareTo((other.Hours, other.PerYear)));
        var merged = Merge(sorted, 1);
        return merged.Count <= MostClasses ? merged
            : Merge(merged, Math.Pow(merged[^1].Hours / merged.First(job => job.Hours > 0).Hours, 1.0 / (MostClasses - 2)));
    }

    private static List<JobClass> Merge(List<JobClass> sorted, double ratio)
    {
        var merged = new List<JobClass>();
        for (var (first, next) = (0, 0); first < sorted.Count; first = next)
        {
            var (count, load, square) = (0.0, 0.0, 0.0);
            for (; next < sorted.Count && sorted[next].Hours <= sorted[first].Hours * ratio; next++)
            {
                var (hours, perYear) = sorted[next];
                (count, load, square) = (count + perYear, load + (perYear * hours), square + (perYear * hours * hours));
            }

            merged.Add(sorted[next - 1].Hours == sorted[first].Hours ? new(sorted[first].Hours, count) : new(square / load, load * load / square));
        }

        return merged;
    }

    private static void AddRequests(List<JobClass> jobs, double hours, double perYear, RequestSize size)
    {
        if (!size.IsGeometric)
        {
            jobs.Add(new(hours * size.Mean, perYear));
            return;
        }

        // Sizes go in blocks that widen. Beyond n units a geometric size is n plus a geometric size again.
        var (mean, ratio) = (size.Mean, 1 - (1 / size.Mean));
        (double Load, double Square) Beyond(double n) =>
            (Math.Pow(ratio, n) * (n + mean), Math.Pow(ratio, n) * ((n * n) + (2 * n * mean) + (mean * ((2 * mean) - 1))));
        for (var (n, beyond) = (0.0, Beyond(0)); beyond.Load > 0;)
        {
            n = Math.Floor(n * 1.15) + 1;
            var rest = beyond.Load < 1e-5 * mean ? default : Beyond(n);
            var (load, square) = (beyond.Load - rest.Load, beyond.Square - rest.Square);
            jobs.Add(new(hours * square / load, perYear * load * load / square));
            beyond = rest;
        }
    }
}
