using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Printing;

/// <summary>What a machine costs, and what a load does to it.</summary>
internal static class MachineModel
{
    public static double MaxUtilisation(Machine machine) => Math.Min(machine.MaxUtilisation ?? 0.95, 0.9999);

    /// <summary>The yearly hours that parts may take. With overflow there is no limit.</summary>
    public static double Capacity(Machine machine) =>
        machine.Overflow == true
            ? double.MaxValue
            : (MaxUtilisation(machine) - (machine.BackgroundUtilisation ?? 0)) * machine.OperatingHours.PerYear;

    public static bool Fits(double hours, double freeHours) => hours <= freeHours + 1e-7;

    /// <summary>Spread over the planned load, not the actual one, so that prices do not chase load.</summary>
    public static double HourlyRate(Machine machine) => YearlyCost(machine) / (machine.OperatingHours.PerYear * machine.PlannedLoad);

    /// <summary>Machine time, and material with the share of the unused bed that is lost (Pijnappels 4.3).</summary>
    public static double UnitCost(Machine machine, Build build)
    {
        var volume = build.VolumeCm3 ?? 0;
        var unused = Math.Max(0, (machine.BedAreaCm2 * build.HeightMm / 10) - volume ?? 0);
        return (build.BuildTime.Hours * HourlyRate(machine))
            + ((build.MaterialPricePerCm3 ?? 0) * (volume + ((build.WasteFactor ?? 0) * unused)));
    }

    /// <summary>The plan with the load of the parts that are printed there today.</summary>
    public static MachinePlan WithToday(MachinePlan plan, Machine machine, IReadOnlyList<MachineLoad> loadsToday)
    {
        if (loadsToday.Count == 0)
        {
            return plan;
        }

        var load = MachineQueue.For(machine, loadsToday).Utilisation;
        return plan with
        {
            UtilisationToday = load,
            ProblemToday = Fits(loadsToday.Sum(one => one.HoursPerYear), Capacity(machine))
                ? null
                : $"Its parts load it to {Phrases.Percent(load)}, above its limit of {Phrases.Percent(MaxUtilisation(machine))}.",
        };
    }

    /// <param name="turnedAway">Parts that have no other way to meet their targets or their pin, and for which there was no room.</param>
    public static MachinePlan Describe(Machine machine, IReadOnlyList<MachineLoad> loads, IReadOnlyList<MachineLoad>? turnedAway = null)
    {
        var queue = MachineQueue.For(machine, loads);
        var other = MachineQueue.For(machine with { Overflow = machine.Overflow != true }, loads);
        var mode = ModeOf(queue);
        return new MachinePlan
        {
            Machine = machine.Id,
            Utilisation = mode.Utilisation,
            MeanWaitHours = mode.MeanWaitHours,
            OverflowShare = mode.OverflowShare,
            QueueLimit = mode.QueueLimit,
            HourlyRate = HourlyRate(machine),
            UnrecoveredCost = YearlyCost(machine) - (HourlyRate(machine) * Math.Min(1, mode.Utilisation) * queue.HoursPerYear),
            Parts =
            [
                .. loads
                    .Select(load => new PartLoad(load.Sku, load.HoursPerYear))
                    .OrderByDescending(load => load.HoursPerYear)
                    .ThenBy(load => load.Sku, Ids.Comparer),
            ],
            OtherMode = (queue.Limit ?? other.Limit) is null ? null : ModeOf(other),
            Problem = machine.Overflow == true ? null : Overload(machine, queue, turnedAway ?? []),
        };
    }

    /// <summary>The same mix of jobs at lighter and heavier loads.</summary>
    public static IReadOnlyList<WaitAtLoad> WaitCurve(MachineQueue queue)
    {
        var (load, highest) = (queue.Load, queue.Limit is null ? 49 : Math.Max(65, (int)Math.Min(150, Math.Ceiling(55 * queue.Load))));
        return load == 0
            ? []
            :
            [
                .. Enumerable
                    .Range(1, highest)
                    .Select(step => step / 50.0)
                    .Select(offered =>
                    {
                        var scaled = queue.AtLoad(offered);
                        return new WaitAtLoad(offered, scaled.MeanWaitHours, scaled.OverflowShare);
                    }),
            ];
    }

    /// <summary>Depreciation, maintenance and labour.</summary>
    public static double YearlyCost(Machine machine) =>
        (machine.PurchasePrice / machine.Life?.Years ?? 0) + (machine.Maintenance?.PerYear ?? 0) + (machine.Labour?.PerYear ?? 0);

    private static MachineMode ModeOf(MachineQueue queue)
    {
        if (!UncertainLoad.Matters(queue))
        {
            return new(
                queue.Limit is not null,
                queue.Utilisation,
                queue.IsStable ? queue.MeanWaitHours : null,
                queue.OverflowShare,
                queue.Limit
            );
        }

        // More of the jobs come in the futures in which the machine is busy.
        var futures = UncertainLoad.Queues(queue, 0, queue.LoadVariance).ToList();
        double Mean(Func<MachineQueue, double> figure) => futures.Sum(future => future.Chance * figure(future.Queue));
        var overflow = Mean(one => one.Load * one.OverflowShare) / Mean(one => one.Load);
        var wait = Mean(one => one.Utilisation * one.MeanWaitHours) / Mean(one => one.Utilisation);
        return new(queue.Limit is not null, queue.Load * (1 - overflow), wait, overflow, queue.Limit);
    }

    private static string? Overload(Machine machine, MachineQueue queue, IReadOnlyList<MachineLoad> turnedAway)
    {
        var (limit, background) = (MaxUtilisation(machine), machine.BackgroundUtilisation ?? 0);
        var wanted = queue.Load + (turnedAway.Sum(load => load.HoursPerYear) / queue.HoursPerYear);
        var cause =
            background > limit ? $"Its background jobs alone load it to {Phrases.Percent(background)}"
            : turnedAway.Count > 0
                ? $"It has no room for {Phrases.List([.. turnedAway.Select(load => load.Sku)])}, which would load it to {Phrases.Percent(wanted)}"
            : queue.Load > limit + 1e-9 ? $"Its parts load it to {Phrases.Percent(queue.Load)}"
            : null;
        return cause is null
            ? null
            : $"{cause}, above its limit of {Phrases.Percent(limit)}. Add hours, switch overflow on, or add another source.";
    }
}

/// <param name="Load">The work that arrives, as a share of the operating hours.</param>
internal readonly record struct WaitAtLoad(double Load, double MeanWaitHours, double OverflowShare);
