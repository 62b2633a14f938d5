using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Parts;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Stocking;

namespace SparesGrains.Core.Fleet;

/// <summary>A machine's hours. They have a price when they run out, and before that because each one lengthens the others' wait.</summary>
internal sealed class MachineResource : Resource
{
    private double congestion;

    public MachineResource(Machine machine) => (Machine, Queue, Budget) = (machine, MachineQueue.For(machine, []), Capacity(machine));

    public Machine Machine { get; }

    /// <summary>The queue at which the menus are worked out.</summary>
    public MachineQueue Queue { get; private set; }

    public bool ChargesCongestion { get; set; } = true;

    /// <summary>Parts that have no other way to meet their targets or their pin, and for which it has no room.</summary>
    public List<MachineLoad> TurnedAway { get; } = [];

    public IEnumerable<PartState> Members => Claims.Select(claim => claim.Part).Where(part => Prints(part.Picked));

    public List<MachineLoad> Loads => [.. Members.Select(part => part.Picked!.Value.Supply.Load!)];

    public override Func<double, double>? Toll =>
        ChargesCongestion ? hours => congestion * Steepness((Machine.BackgroundUtilisation ?? 0) + (hours / Queue.HoursPerYear)) : null;

    public bool Prints(MenuItem? item) => Ids.Same(item?.Supply.Machine?.Id, Machine.Id);

    public override double UseOf(Claim claim, in MenuItem item) => Prints(item) ? item.Supply.Load!.HoursPerYear : 0;

    /// <summary>Makes the queue that of the parts' picks. Returns whether it changed.</summary>
    public bool Requeue()
    {
        var (before, after) = (Queue, MachineQueue.For(Machine, Loads));
        Queue = after.Equals(before) ? before : after;
        return !ReferenceEquals(before, Queue);
    }

    /// <summary>Measures what its parts would save on a slightly emptier machine.</summary>
    public void MeasureCongestion()
    {
        var load = Queue.Load;
        var lighter = Math.Max(load / 2, load - (0.3 * Room(load)));
        if (load == 0 || !Queue.IsStable || !Members.Any())
        {
            congestion /= 2;
            return;
        }

        PartTerms At(MachineQueue queue) => new([], [new(Machine.Id, queue, Carries: true, 0, double.MaxValue)]);
        var (now, emptier, saving) = (At(Queue), At(Queue.AtLoad(lighter)), 0.0);
        foreach (var part in Members)
        {
            var (supply, goal) = (part.Picked!.Value.Supply, part.Model.Facts.GoalOf(part.Terms()));
            double Cost(PartTerms terms) => Prospect.Of(supply, supply.Range, goal, terms, Detail.Search)?.Standing.PricedCost ?? 0;
            saving += Cost(now) - Cost(emptier);
        }

        congestion = Math.Max(0, saving) / ((load - lighter) * Queue.HoursPerYear) / Steepness((load + lighter) / 2);
    }

    private static double Capacity(Machine machine) => Math.Max(0, MachineModel.Capacity(machine));

    /// <summary>The mean wait grows as 1 / (1 - load), until overflow caps it.</summary>
    private double Room(double load) => Math.Max(1 - load, Machine.Overflow == true ? 0.1 : 0.002);

    private double Steepness(double load) => 1 / (Room(load) * Room(load));
}
