using SparesGrains.Core.Optimisation.Solver;
using SparesGrains.Core.Optimisation.Subproblems;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Optimisation.Bounds;

/// <summary>What a part could save on a machine in the relaxation.</summary>
/// <param name="Reservation">The cost from which its saving is counted.</param>
internal sealed record RelaxedBid(BlockPart Part, MachineFloor Floor, double Reservation)
{
    public double Saving => Reservation - Floor.Cost;

    public double Hours => Floor.Load.HoursPerYear;
}

/// <summary>
/// The most that one machine could save, over every set of parts that it might print. The sets are cut into ranges, by their load or
/// their share of overflow. Each range gets the hours of its heavy end and the costs of its light end, and the best range counts.
/// </summary>
/// <param name="bids">With their floors at the queue of the background jobs.</param>
internal sealed class MachineBound(IPartSubproblems subproblems, BlockMachine machine, RelaxedBid[] bids)
{
    private double HoursPerYear => machine.Machine.OperatingHours.PerYear;

    /// <param name="splits">How often a range of loads may be split. Each time the parts are costed anew.</param>
    public double MostSaving(int splits) => machine.Machine.Overflow == true ? OverSharesOfOverflow() : OverLoads(splits);

    private static KnapsackBound Knapsack(IEnumerable<RelaxedBid> parts, double hours) =>
        new(parts.Select(part => (part.Saving, part.Hours)), hours);

    /// <summary>Best-first: the range that promises most is split, so that its heavier half is charged for a longer queue.</summary>
    private double OverLoads(int splits)
    {
        var gainers = Array.FindAll(bids, part => part.Saving > 0);
        var mostHours = Math.Min(MachineModel.Capacity(machine.Machine), gainers.Sum(part => part.Hours));
        List<LoadRange> ranges = [new(0, mostHours, gainers)];

        // With uncertain failure rates, a queue can turn out lighter than its hours say.
        var isCertain = Array.TrueForAll(gainers, part => part.Floor.Load.HoursVariance == 0);
        for (var split = 0; split < splits && isCertain && mostHours > 0; split++)
        {
            var range = ranges.MaxBy(one => one.Saving)!;
            var middle = range.LeastHours + (Tuning.LoadRangeSplit * (range.MostHours - range.LeastHours));
            var queue = MachineAccess.In(machine.Machine, LightestQueue(gainers, middle));
            var left = Array.FindAll(range.Parts, part => part.Saving > 0);
            var floors = subproblems.Ask(left, bid => new MachineFloorQuestion(
                bid.Part.Outline.Sku,
                bid.Part.AssignedPrices() with
                {
                    Machines = [queue],
                }
            ));
            var charged = left.Zip(floors, (bid, floor) => floor is null ? null : bid with { Floor = floor });
            ranges.Remove(range);
            ranges.Add(new(range.LeastHours, middle, range.Parts));
            ranges.Add(new(middle, range.MostHours, [.. charged.OfType<RelaxedBid>()]));
        }

        return ranges.Max(range => range.Saving);
    }

    /// <summary>
    /// The background jobs, and the shortest of the parts' jobs up to these hours. A wait is a geometric sum of the residual lengths
    /// of jobs (Pollaczek-Khinchine), so no other set with as many hours has shorter waits.
    /// </summary>
    private MachineQueue LightestQueue(RelaxedBid[] parts, double hours)
    {
        var background = MachineQueue.For(machine.Machine, []);
        var jobs = background.Jobs.ToList();
        foreach (
            var job in parts.SelectMany(part => JobMix.Of([part.Floor.Load]).Jobs).Where(job => job.Hours > 0).OrderBy(job => job.Hours)
        )
        {
            jobs.Add(job with { PerYear = Math.Clamp(hours / job.Hours, 0, job.PerYear) });
            hours -= job.Hours * job.PerYear;
        }

        return background with
        {
            Jobs = JobMix.Compress(jobs),
        };
    }

    /// <summary>All jobs overflow with the same chance, and what does not overflow must fit in the year.</summary>
    private double OverSharesOfOverflow()
    {
        KnapsackBound Within(double least, double most) =>
            new(
                bids.Select(part =>
                    (part.Saving - Math.Min(least * part.Floor.OverflowPremium, most * part.Floor.OverflowPremium), part.Hours)
                ),
                HoursPerYear * ((1 / (1 - most)) - (machine.Machine.BackgroundUtilisation ?? 0))
            );
        var ranges = Enumerable
            .Range(0, Tuning.OverflowRanges)
            .Select(range => Within((double)range / Tuning.OverflowRanges, (range + 1.0) / Tuning.OverflowRanges));
        var saving = 0.0;
        foreach (var knapsack in ranges.OrderByDescending(one => one.Fractional).TakeWhile(one => one.Fractional > saving))
        {
            saving = Math.Max(saving, knapsack.Whole());
        }

        return saving;
    }

    /// <param name="Parts">With their floors at the least hours.</param>
    private sealed record LoadRange(double LeastHours, double MostHours, RelaxedBid[] Parts)
    {
        public double Saving { get; } = Knapsack(Parts, MostHours).Whole();
    }
}
