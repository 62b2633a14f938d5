using SparesGrains.Core.Demand;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Printing;

/// <summary>Jobs of one length, in operating hours.</summary>
internal readonly record struct JobClass(double Hours, double PerYear);

/// <summary>With this chance, a part spends so many hours behind other parts in the job of one type of repair.</summary>
internal readonly record struct BatchDelay(string Sku, string RepairKey, double Hours, double Chance);

/// <summary>Turns parts' loads into jobs by length.</summary>
internal static class JobMix
{
    /// <summary>More delays than these for one part and type of repair may stand for yet more.</summary>
    public const int MostExactDelays = 4;

    private const int MostClasses = 48;

    /// <param name="loads">In the order in which the parts of one repair are printed.</param>
    public static (List<JobClass> Jobs, List<BatchDelay> Delays) Of(IEnumerable<MachineLoad> loads)
    {
        var (jobs, delays) = (new List<JobClass>(), new List<BatchDelay>());

        // For each type of repair, the lengths of its job so far. Each part lengthens it, with the part's probability.
        var repairs = new OrderedDictionary<string, List<JobClass>>();
        foreach (var load in loads)
        {
            foreach (var (key, perYear, probability, size) in load.Jobs)
            {
                if (key is null)
                {
                    AddRequests(jobs, load.BuildHours, perYear * probability, size);
                    continue;
                }

                if (repairs.TryGetValue(key, out var lengths))
                {
                    var behind = Atom.Condense([.. lengths.Select(job => new Atom(job.Hours, job.PerYear / perYear))], splits: 2);
                    delays.AddRange(behind.Select(hours => new BatchDelay(load.Sku, key, hours.Value, hours.Weight)));
                }

                repairs[key] = Compress(
                    (lengths ?? [new(0, perYear)]).SelectMany(job =>
                        (JobClass[])
                            [
                                new(job.Hours, job.PerYear * (1 - probability)),
                                new(job.Hours + (load.BuildHours * size.Mean), job.PerYear * probability),
                            ]
                    )
                );
            }
        }

        jobs.AddRange(repairs.Values.SelectMany(lengths => lengths).Where(job => job.Hours > 0));
        return (jobs, delays);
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
        return merged.Count <= MostClasses
            ? merged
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

            merged.Add(
                sorted[next - 1].Hours == sorted[first].Hours ? new(sorted[first].Hours, count) : new(square / load, load * load / square)
            );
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
