using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Optimisation.Capacity;
using SparesGrains.Core.Printing;

namespace SparesGrains.Core.Optimisation.Solver;

/// <summary>A machine while its block is being solved.</summary>
internal sealed class BlockMachine(Machine machine)
{
    public Machine Machine => machine;

    public string Id => machine.Id;

    /// <summary>The parts that it could print.</summary>
    public List<BlockPart> Applicants { get; } = [];

    /// <summary>The queue of its members, at which their frontiers are listed.</summary>
    public MachineQueue Queue { get; private set; } = MachineQueue.For(machine, []);

    /// <summary>The yearly hours that its members leave.</summary>
    public double FreeHours => MachineModel.Capacity(machine) - Loads.Sum(load => load.HoursPerYear);

    public List<MachineLoad> Loads { get; private set; } = [];

    /// <summary>The shadow price of an hour, which the lower bound finds.</summary>
    public double HourPrice { get; set; }

    /// <summary>The parts that cannot do without a machine, by their last bids for this one.</summary>
    public List<BlockPart> Essential { get; set; } = [];

    /// <summary>Those of them that have none, and that this one has no room for.</summary>
    public List<MachineLoad> TurnedAway =>
        [
            .. Essential
                .Where(part => !part.IsServedInsteadOf(this))
                .Select(part => part.LoadOn(this)!)
                .Where(load => !MachineModel.Fits(load.HoursPerYear, FreeHours)),
        ];

    /// <summary>Takes the largest parts off until the rest fit. The assignment search then finds out which should give way.</summary>
    public void ShedOverload()
    {
        var excess = -FreeHours;
        foreach (var part in Applicants.Where(part => part.IsOn(this)).OrderByDescending(part => part.LoadOn(this)!.HoursPerYear))
        {
            if (MachineModel.Fits(excess, 0))
            {
                return;
            }

            part.AssignTo(other => other != this && part.IsOn(other));
            excess -= part.LoadOn(this)!.HoursPerYear;
        }
    }

    /// <summary>Takes on parts that have no machine, the lightest first, while the wait stays about as it is. Returns how many.</summary>
    public int AdmitLightParts()
    {
        var (work, free, admitted) = (Workload.Of(Queue.Jobs), FreeHours, 0);
        var mostWait = Tuning.TrialWaitFactor * Congestion.Of(machine, work, Queue.BureauYears).WaitYears;
        var outside = Applicants
            .Where(part => !part.IsServedInsteadOf(this) && part.IsPrintable)
            .Select(part => (Part: part, Work: Workload.Of(JobMix.Of([part.LoadOn(this)!]).Jobs)));
        foreach (var (part, its) in outside.OrderBy(one => one.Work.SquaredHours))
        {
            var more = work.Plus(its, 1);
            if (MachineModel.Fits(its.Hours, free) && Congestion.Of(machine, more, Queue.BureauYears).WaitYears <= mostWait)
            {
                part.AssignTo(other => other == this || part.IsOn(other));
                (work, free, admitted) = (more, free - its.Hours, admitted + 1);
            }
        }

        return admitted;
    }

    /// <summary>Makes the queue that of the parts that are assigned to it now.</summary>
    public void UpdateQueue()
    {
        List<MachineLoad> loads = [.. Applicants.Where(part => part.IsOn(this)).Select(part => part.LoadOn(this)!)];
        if (!loads.SequenceEqual(Loads))
        {
            (Loads, Queue) = (loads, MachineQueue.For(machine, loads));
        }
    }
}
