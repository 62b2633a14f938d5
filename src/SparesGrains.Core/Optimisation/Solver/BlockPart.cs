using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Optimisation.ServiceLevels;
using SparesGrains.Core.Optimisation.Subproblems;
using SparesGrains.Core.Planning;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Repairs;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Optimisation.Solver;

/// <summary>A part while its block is being solved: its machines, and its efficient frontier at their queues.</summary>
/// <param name="present">Its choice in the plan in force. Any other costs it the switching hurdle.</param>
/// <param name="outside">What LRUs and machines that are not in the block charge and offer it.</param>
internal sealed class BlockPart(PartOutline outline, Choice? present, ShadowPrices outside)
{
    private FrontierPoint[] frontier = [];

    // What the frontier was listed for.
    private (bool AvoidsAm, BlockMachine[] Machines, MachineQueue[] Queues, double[] Prices)? listed;

    public PartOutline Outline => outline;

    public bool AvoidsAm { get; private set; }

    /// <summary>Whether any machine, in the block or not, may print it now.</summary>
    public bool IsPrintable => outline.Loads.Length > 0 && !AvoidsAm;

    public PartVariable Variable { get; } = new(outline.Sku, outline.Needs);

    public Choice? Present => present;

    /// <summary>What the catalog says that the company does today. Going back to that is no switch.</summary>
    public Choice? CurrentPractice { get; set; }

    /// <summary>0 without a plan in force.</summary>
    public double Hurdle { get; private set; }

    /// <summary>The block's machines that could print it.</summary>
    public List<BlockMachine> Machines { get; } = [];

    /// <summary>Those whose queues hold its jobs: one for a stock point, at most. Its frontier lists no other.</summary>
    public BlockMachine[] Assigned { get; private set; } = [];

    /// <summary>Null when it has no source.</summary>
    public FrontierPoint? Selected => Variable.Selected == PartVariable.None ? null : frontier[Variable.Selected];

    /// <summary>Whether it has no source, misses a target of its own or breaks its pin.</summary>
    public bool FallsShort => Selected is not { MissesOwnTarget: false } || BreaksPin;

    public bool BreaksPin => Selected is { Supply.BreaksPin: true };

    /// <summary>The hurdle that its selected choice has to clear.</summary>
    public double SwitchingCost => Selected is { } point ? SwitchingCostOf(point) : 0;

    /// <summary>Whether its frontier is that of its present sources, machine and queue.</summary>
    public bool IsListed =>
        listed is { } at
        && at.AvoidsAm == AvoidsAm
        && at.Machines.SequenceEqual(Assigned)
        && (Assigned.Length == 0 || at.Queues.SequenceEqual(Assigned.Select(machine => machine.Queue), ReferenceEqualityComparer.Instance));

    /// <summary>Whether the multipliers have moved out of the range in which its frontier is dense.</summary>
    public bool HasOutgrownFrontier =>
        listed!
            .Value.Prices.Zip(Variable.NeedPrices(), Variable.Needs)
            .Any(price =>
                Tuning.DifferBy(price.First, price.Second, price.Third.IsOfGroup ? Tuning.GroupRelistingFactor : Tuning.RelistingFactor)
            );

    public MachineLoad? LoadOn(BlockMachine machine) => Array.Find(outline.Loads, load => Ids.Same(load.Machine, machine.Id));

    public bool IsOn(BlockMachine machine) => Array.IndexOf(Assigned, machine) >= 0;

    /// <summary>The stock point that a machine would print for.</summary>
    public int PlaceOf(BlockMachine machine) =>
        outline.LoadPlaces[Array.FindIndex(outline.Loads, load => Ids.Same(load.Machine, machine.Id))];

    /// <summary>Whether that stock point is on any machine.</summary>
    public bool IsServedInsteadOf(BlockMachine machine) => Array.Exists(Assigned, other => PlaceOf(other) == PlaceOf(machine));

    /// <returns>Whether that is a change.</returns>
    public bool AssignTo(Predicate<BlockMachine> isOn)
    {
        var before = Assigned;
        Assigned = Machines.Count == 0 ? [] : [.. Machines.FindAll(isOn)];
        return !before.SequenceEqual(Assigned);
    }

    /// <summary>Takes its printed sources away, or gives them back. Returns whether it has any to take.</summary>
    public bool AvoidAm(bool avoid)
    {
        AvoidsAm = avoid && outline.MayAvoidAm;
        Assigned = AvoidsAm ? [] : Assigned;
        return AvoidsAm;
    }

    /// <summary>The multipliers, with a place on the machines that it is assigned to and on no other.</summary>
    public ShadowPrices AssignedPrices() => Prices(lateness: null, machine => IsOn(machine) ? Open(machine) : Open(machine).Closed());

    /// <summary>With none of the block's machines open to it.</summary>
    public ShadowPrices OffMachinePrices(Func<ConstraintCoefficient, IEnumerable<LatenessPrice>>? lateness) =>
        Prices(lateness, machine => Open(machine).Closed());

    /// <summary>With the rest of the plan held: it may take up its targets' slack, and the hours that the others leave.</summary>
    public ShadowPrices HeldPrices() =>
        Prices(
            one => one.HeldPrices(),
            machine =>
                new(
                    machine.Id,
                    machine.Queue,
                    Carries: IsOn(machine),
                    machine.HourPrice,
                    machine.FreeHours + (IsOn(machine) ? LoadOn(machine)!.HoursPerYear : 0)
                )
        );

    /// <param name="lateness">What each constraint says. Default: its multiplier, and no cap.</param>
    public ShadowPrices Prices(
        Func<ConstraintCoefficient, IEnumerable<LatenessPrice>>? lateness,
        Func<BlockMachine, MachineAccess> access
    ) => new(LatenessPrices(lateness), [.. Machines.Select(access), .. outside.Machines]);

    public FrontierQuestion AskForFrontier(Choice? wanted) => new(outline.Sku, AssignedPrices(), [wanted, present]) { AvoidsAm = AvoidsAm };

    /// <summary>Takes the answer as its frontier. It selects the wanted choice if that is still open, or else the best from the same source.</summary>
    public void List(FrontierPoint[] points, Choice? wanted)
    {
        var before = Selected;
        frontier = points;
        listed = (
            AvoidsAm,
            Assigned,
            Assigned.Length == 0 ? [] : Array.ConvertAll(Assigned, machine => machine.Queue),
            Variable.NeedPrices()
        );
        if (present is not null && Hurdle == 0 && points.Length > 0)
        {
            Hurdle = SwitchingHurdle.OfPart(points[Math.Max(0, Array.FindIndex(points, point => point.Is(present)))].StockCost);
        }

        int Likeness(int index) => (points[index].HasSourceOf(wanted) ? 1 : 0) + (points[index].Is(wanted) ? 1 : 0);
        Variable.List(
            Array.ConvertAll(points, CostOf),
            Array.ConvertAll(points, point => point.Late),
            index =>
                index == PartVariable.None ? PartService.WithoutSource(outline.Sku) : points[index].ServiceOf(outline.Sku, outline.Needs),
            Likeness
        );
        if (before is not { } old || Selected is not { } now || !now.Is(old.Choice) || !now.Late.SequenceEqual(old.Late))
        {
            Variable.Coefficients.ForEach(coefficient => coefficient.Constraint.Outdate());
        }
    }

    /// <summary>Lets go of its other points, which are much of a large block's memory.</summary>
    public void KeepOnlySelected() => List(Selected is { } point ? [point] : [], Selected?.Choice);

    /// <summary>Selects the choice if its frontier holds it.</summary>
    public bool TrySelect(Choice? choice)
    {
        var index = IsListed ? Array.FindIndex(frontier, point => point.Is(choice)) : -1;
        if (index >= 0)
        {
            Variable.Select(index);
        }

        return index >= 0;
    }

    private static MachineAccess Open(BlockMachine machine) => MachineAccess.In(machine.Machine, machine.Queue);

    private LatenessPrice[] LatenessPrices(Func<ConstraintCoefficient, IEnumerable<LatenessPrice>>? lateness)
    {
        var prices = lateness is null ? Variable.Prices() : Variable.Prices(lateness);
        return outside.Needs.Count == 0 ? prices : Array.ConvertAll(prices, price => price.And(outside.Of(price.Need)));
    }

    private double SwitchingCostOf(FrontierPoint point) => point.Is(present) || point.Is(CurrentPractice) ? 0 : Hurdle;

    private double CostOf(FrontierPoint point)
    {
        var cost = point.Cost + SwitchingCostOf(point);
        for (var need = 0; need < point.Late.Length && outside.Needs.Count > 0; need++)
        {
            cost += outside.Of(Variable.Needs[need]).Price * point.Late[need];
        }

        return cost;
    }
}
