using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Optimisation.Solver;
using SparesGrains.Core.Optimisation.Subproblems;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Optimisation.Bounds;

/// <summary>
/// A cost that no plan of a block can beat, whichever parts it puts on which machines (weak duality; Geoffrion 1974). The service
/// constraints are priced by their multipliers. What is left is each part's least cost off the machines, less the most that each
/// machine could save its parts.
/// </summary>
internal static class LagrangianBound
{
    /// <summary>Hour prices are tied only by parts that several machines can print, and settle in a few sweeps.</summary>
    private const int Sweeps = 4;

    /// <summary>So that parts which just fill a machine are not priced off it by rounding.</summary>
    private const double RoundingHours = 1e-6;

    /// <summary>The block must be at its final plan, with its multipliers updated. Its machines are left with their hour prices.</summary>
    public static double Of(Block block, ParallelRunner runner)
    {
        var lightest = block.Machines.ToDictionary(
            machine => machine,
            machine => MachineAccess.In(machine.Machine, MachineQueue.For(machine.Machine, []))
        );
        var allFloors = block.Subproblems.Ask(block.Parts, part => new FloorsQuestion(
            part.Outline.Sku,
            part.Prices(lateness: null, machine => lightest[machine])
        ));
        var parts = block.Parts.Zip(allFloors, (part, floors) => new RelaxedPart(part, AllowingShortfall(part, floors))).ToArray();
        var places = parts
            .SelectMany(part => part.Floors.OnMachines, (part, floor) => (Part: part, Floor: floor))
            .ToLookup(place => place.Floor.Load.Machine, Ids.Comparer);
        PriceHours(block.Machines, places);

        var splits = Math.Min(Tuning.MostLoadSplits, Tuning.FloorsInAllRanges / Math.Max(1, places.Sum(some => some.Count())));
        var savings = runner.Select(block.Machines, machine =>
            new MachineBound(
                block.Subproblems,
                machine,
                [.. places[machine.Id].Select(place => new RelaxedBid(place.Part.Part, place.Floor, place.Part.Reservation))]
            ).MostSaving(splits)
        );
        var budgets = block.Constraints.Sum(constraint => constraint.Multiplier * Math.Max(constraint.Budget, constraint.Use));
        return Math.Clamp(parts.Sum(part => part.Reservation) - savings.Sum() - budgets, 0, block.Cost);
    }

    /// <summary>The bound is for plans that meet the same targets, so a part that falls short in this one may do so from any source. The search for a part with sites may have missed its own plan.</summary>
    private static CostFloors AllowingShortfall(BlockPart part, CostFloors floors)
    {
        if (!part.FallsShort && !part.Outline.HasSites && (double.IsFinite(floors.OffMachines) || floors.OnMachines.Length > 0))
        {
            return floors;
        }

        var lateness = part.Variable.Coefficients.Sum(one => one.Constraint.Multiplier * one.Use);
        return floors with { OffMachines = Math.Min(floors.BestEffort, (part.Selected?.Cost ?? 0) + lateness) };
    }

    /// <summary>Coordinate ascent again: each machine gets the price at which the parts that want it just fit in its hours.</summary>
    private static void PriceHours(BlockMachine[] machines, ILookup<string, (RelaxedPart Part, MachineFloor Floor)> places)
    {
        var knapsack = new MultipleChoiceKnapsack();
        foreach (var machine in Enumerable.Repeat(machines, Sweeps).SelectMany(all => all))
        {
            knapsack.Clear();
            foreach (var (part, floor) in places[machine.Id])
            {
                knapsack.Add([floor.Cost, part.CostWithout(floor)], [floor.Load.HoursPerYear, 0]);
            }

            // Overflow sets no limit, but any price gives a true bound, and that of the plan's own hours a close one.
            var used = machine.Loads.Sum(load => load.HoursPerYear);
            var hours = machine.Machine.Overflow == true ? used : Math.Max(used, MachineModel.Capacity(machine.Machine));
            machine.HourPrice = knapsack.Price(hours + RoundingHours);
        }
    }

    private sealed record RelaxedPart(BlockPart Part, CostFloors Floors)
    {
        /// <summary>
        /// The cost from which its savings on machines are counted. Any value up to its cost off the machines gives a true bound. At
        /// its second best, with hours at their prices, it is worth a place on one machine only.
        /// </summary>
        public double Reservation => Floors.OnMachines.Length == 0 ? Floors.OffMachines : CostWithout(Floors.OnMachines.MinBy(Priced)!);

        public double CostWithout(MachineFloor floor) =>
            Floors.OnMachines.Where(other => other != floor).Select(Priced).Append(Floors.OffMachines).Append(Tuning.Penalty).Min();

        private double Priced(MachineFloor floor) =>
            floor.Cost + (floor.Load.HoursPerYear * Part.Machines.First(machine => Ids.Same(machine.Id, floor.Load.Machine)).HourPrice);
    }
}
