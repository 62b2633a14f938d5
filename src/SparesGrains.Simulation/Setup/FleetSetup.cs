using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace SparesGrains.Simulation.Setup;

/// <summary>A catalog under a plan's choices: all that the simulator knows. Times are in calendar years.</summary>
internal sealed record FleetSetup(IReadOnlyList<PartSetup> Parts, IReadOnlyList<LruSetup> Lrus, IReadOnlyList<MachineSetup> Machines)
{
    public IReadOnlyList<GroupSetup> Groups { get; init; } = [];
}

/// <param name="Parts">Their places in the fleet.</param>
internal sealed record GroupSetup(string Name, bool CountsUnits, IReadOnlyList<int> Parts);

/// <summary>The units that a request takes: always <paramref name="Mean"/>, or a geometric number from 1 up with that mean.</summary>
internal readonly record struct AskSize(double Mean, bool IsGeometric)
{
    public static AskSize Fixed(int units) => new(units, IsGeometric: false);

    public static AskSize Geometric(double mean) => new(mean, IsGeometric: mean > 1);
}

/// <summary>How much a request takes, how long it may wait, and what a year beyond that costs.</summary>
/// <param name="CostsPerUnit">Whether each waiting unit costs, or the request does until its last unit is there.</param>
internal sealed record Ask(AskSize Size, double Allowance, double LateCost, bool CostsPerUnit)
{
    /// <summary>How often a direct request counts in a service group that weighs requests. It is 0 for a repair's.</summary>
    public double Occasions { get; init; }

    /// <summary>False for the orders of a depot's sites, where it has demand of its own. They then count only as backorders.</summary>
    public bool CountsInService { get; init; } = true;
}

/// <summary>Requests for a part, at their yearly rate before any failure factor.</summary>
internal sealed record Flow(double Rate, Ask Ask, bool IsDirect)
{
    /// <summary>Whether they arise at a site, and reach this depot as its orders.</summary>
    public bool IsOfSite { get; init; }
}

/// <summary>A part at one stock point.</summary>
/// <param name="Replenishment">What replenishes the part. With a final order, that is only after a run-out.</param>
internal sealed record PartSetup(IReadOnlyList<Flow> Flows, double HoldingRate, Replenishment? Replenishment, FinalOrder? FinalOrder);

/// <summary>The factor on a part's demand: normal with this mean and this share of it as deviation, cut at zero.</summary>
internal readonly record struct Failures(double Factor, double Spread)
{
    /// <summary>The mean of the cut distribution, as the integral of the chance that it lies above each value.</summary>
    public double Mean()
    {
        if (Spread == 0)
        {
            return Factor;
        }

        // Beyond eight deviations the chance is 0 or 1, to the precision of a double.
        var (spread, low, high) = (Spread, Math.Max(0, 1 - (8 * Spread)), 1 + (8 * Spread));
        double Above(double value) => 1 - Normal.CDF(1, spread, value);
        return Factor * (low + (Integrate.GaussLegendre(Above, low, high) / Above(0)));
    }
}

internal sealed record Supplier(double Price, double OrderCost, double LeadTime)
{
    /// <summary>The standard deviation of the lead time.</summary>
    public double Deviation { get; init; }
}

/// <param name="Machine">Its place in the fleet.</param>
internal sealed record Printing(int Machine, double BuildTime, double UnitCost);

/// <summary>A reorder policy and its source. With both a machine and a supplier, the supplier takes the overflow.</summary>
internal sealed record Replenishment(int ReorderPoint, int OrderQuantity, Failures Failures)
{
    /// <summary>Whether an order restores the position to the reorder point plus the quantity, and is not in batches.</summary>
    public bool UpToMax { get; init; }

    public Supplier? Supplier { get; init; }

    /// <summary>The price of a unit in an order of some size, where orders differ in size. Default: the supplier's.</summary>
    public Func<long, double>? PriceOf { get; init; }

    public Supplier? Rush { get; init; }

    public Printing? Printing { get; init; }

    /// <summary>Time between reviews; 0 is continuous review.</summary>
    public double Review { get; init; }

    /// <summary>A site's depot, by its place in the fleet. The supplier then stands for the way from there.</summary>
    public int? Depot { get; init; }

    /// <summary>Paid once in a horizon.</summary>
    public double Development { get; init; }

    /// <summary>Of a batch that is never used up, once in a horizon.</summary>
    public double WriteOff { get; init; }

    /// <summary>What taking this source into use costs.</summary>
    public double OneOffCost => Development + WriteOff;

    public double Horizon { get; init; }
}

/// <param name="Units">The stock on hand and the order together.</param>
/// <param name="Outlay">What they cost at the start.</param>
/// <param name="Salvage">What a unit left at the horizon brings.</param>
internal sealed record FinalOrder(long Units, double Price, double Outlay, double Salvage, double Horizon, Failures Failures);

/// <param name="Types">The repair types, then an unnamed one without parts for the rest of the repairs.</param>
internal sealed record LruSetup(IReadOnlyList<RepairSetup> Types);

internal sealed record RepairSetup(string? Name, double Rate, IReadOnlyList<RepairNeed> Needs);

/// <param name="Part">Its place in the fleet.</param>
internal readonly record struct RepairNeed(int Part, double Probability, Ask Ask);

/// <param name="QueueLimit">Null without overflow.</param>
internal sealed record MachineSetup(double HoursPerYear, double BackgroundRate, double BackgroundJob, int? QueueLimit);
