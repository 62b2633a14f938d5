using SparesGrains.Core.Optimisation.Capacity;
using SparesGrains.Core.Optimisation.ServiceLevels;
using SparesGrains.Core.Optimisation.Subproblems;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Optimisation.Solver;

/// <summary>Assigns a block's parts to its machines: each part bids at the present multipliers, and a search accepts the best set.</summary>
internal sealed class MachineAssignment(Block block, ParallelRunner runner)
{
    /// <summary>The most of a constraint's budget that a part may take, where more has been seen to put the target out of reach.</summary>
    private readonly Dictionary<ConstraintCoefficient, double> latenessCaps = [];

    /// <summary>Changes the parts' machines. Their frontiers must then be listed again.</summary>
    /// <param name="round">Seeds the search, so that each round tries another path.</param>
    /// <param name="fromScratch">Whether the present queues say nothing of those to come.</param>
    /// <returns>Whether any part moved.</returns>
    public bool Reassign(int round, bool fromScratch)
    {
        var parts = Array.FindAll(block.Parts, part => part.Machines.Count > 0 && part.IsPrintable);
        if (parts.Length == 0)
        {
            return false;
        }

        var detail = fromScratch || parts.Sum(part => part.Machines.Count) > Tuning.MostExactBids ? Detail.Sketch : Detail.Search;
        var probes = runner.Select(block.Machines, machine => (machine, ProbesOf(machine, fromScratch, detail))).ToDictionary();
        if (!fromScratch)
        {
            CapLateness(parts);
        }

        // The search gives each bidder one machine, so each stock point bids by itself.
        (int Part, int Place)[] bidders =
        [
            .. parts.SelectMany((part, index) => part.Machines.Select(one => (index, part.PlaceOf(one))).Distinct()),
        ];
        var numbers = bidders.Index().ToDictionary(bidder => bidder.Item, bidder => bidder.Index);
        int BidderOf(int part, BlockMachine machine) => numbers[(part, parts[part].PlaceOf(machine))];
        var bids = block
            .Subproblems.Ask(parts, part => AskForBids(part, [.. part.Machines.Select(machine => probes[machine])]))
            .SelectMany(
                (some, index) => WithHurdles(parts[index], some).Select(one => (one.Machine, Part: BidderOf(index, one.Machine), one.Bid))
            )
            .ToLookup(one => one.Machine, one => (one.Part, one.Bid));
        var accepted = runner.Select(block.Machines, machine => new AcceptedBids(
            machine.Machine,
            probes[machine].Waits,
            [.. bids[machine]]
        ));
        var machines = accepted.Zip(block.Machines).ToDictionary();

        var assignment = new Assignment(accepted, bidders.Length, place => parts[bidders[place.Part].Part].IsOn(machines[place.Host]));
        AssignmentSearch.Run(assignment, round, runner.Cancellation);

        var moved = false;
        foreach (var (index, part) in parts.Index())
        {
            moved |= part.AssignTo(machine => assignment[BidderOf(index, machine)] is { } place && machines[place.Host] == machine);
        }

        Array.ForEach(block.Machines, machine =>
            machine.Essential = [.. bids[machine].Where(one => one.Bid.IsEssential).Select(one => parts[bidders[one.Part].Part])]
        );
        return moved;
    }

    private static ProbeQueues ProbesOf(BlockMachine machine, bool fromScratch, Detail detail)
    {
        var loads = machine.Applicants.Where(part => part.IsPrintable).Select(part => part.LoadOn(machine)!);
        return fromScratch
            ? ProbeQueues.ForAll(machine.Machine, loads, detail).Coarse()
            : ProbeQueues.Around(machine.Machine, machine.Queue, loads, detail);
    }

    /// <summary>No part may take more than all that a target allows.</summary>
    private BidsQuestion AskForBids(BlockPart part, ProbeQueues[] probes) =>
        new(
            part.Outline.Sku,
            part.OffMachinePrices(one => one.PricesWithin(latenessCaps.GetValueOrDefault(one, one.Constraint.Allowed))),
            probes
        );

    private static IEnumerable<(BlockMachine Machine, CapacityBid Bid)> WithHurdles(BlockPart part, CapacityBid?[] bids)
    {
        // A bid compares the machine with the best source off the machines, so it must count the hurdle of each. Staying on a machine
        // spares the hurdle that leaving would cost. Changing machines costs what leaving does. Coming onto one costs it alone.
        bool WasOn(BlockMachine machine) => part.Present?.IsPrintedOn(machine.Id) == true;
        double HurdleOff(BlockMachine machine) =>
            part.Machines.Exists(other => WasOn(other) && part.PlaceOf(other) == part.PlaceOf(machine)) ? part.Hurdle : 0;
        double HurdleOn(BlockMachine machine) => WasOn(machine) ? 0 : part.Hurdle;
        return
        [
            .. part
                .Machines.Zip(bids)
                .Where(one => one.Second is not null)
                .Select(one => (one.First, one.Second!.Plus(HurdleOff(one.First) - HurdleOn(one.First)))),
        ];
    }

    /// <summary>
    /// No multiplier helps a target that is out of reach because its unstocked parts wait too long in a queue. Those parts are asked
    /// to shorten their lateness in proportion, so that their bids push other work off the machine.
    /// </summary>
    private void CapLateness(BlockPart[] bidders)
    {
        var printed = bidders.Select(part => part.Variable).ToHashSet();
        foreach (var constraint in block.Constraints.Where(constraint => !constraint.IsReachable))
        {
            var queued = constraint.Coefficients.FindAll(one => printed.Contains(one.Part));
            var use = queued.Sum(one => one.LeastUse);
            var room = constraint.Allowed - (constraint.Floor - use);
            foreach (var one in queued.Where(one => room > 0 && one.LeastUse > Tuning.BudgetTolerance * use))
            {
                latenessCaps[one] = Math.Min(latenessCaps.GetValueOrDefault(one, 1), Tuning.LatenessCapMargin * one.LeastUse * room / use);
            }
        }
    }
}
