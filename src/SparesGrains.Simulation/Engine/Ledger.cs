using SparesGrains.Simulation.Setup;

namespace SparesGrains.Simulation.Engine;

/// <summary>What happened to one part in one run. A request that arrives in the window counts in full, whenever it is served.</summary>
internal sealed class Ledger
{
    /// <summary>A third of a second, so that rounding does not make a wait of exactly the allowance late.</summary>
    private const double Grace = 1e-8;

    public double Units { get; private set; }

    /// <summary>The direct demand, as a service group counts it.</summary>
    public (double Requests, double Units) Direct { get; private set; }

    /// <summary>Of that, the requests that were not served whole from the shelf, and the units that were not.</summary>
    public (double Requests, double Units) DirectShort { get; private set; }

    public double UnitsShort { get; private set; }

    public double UnitsLate { get; private set; }

    public double UnitYearsWaited { get; private set; }

    public double UnitYearsHeld { get; set; }

    public double Cost { get; set; }

    /// <summary>The horizons of a final order that ended in the window.</summary>
    public int Horizons { get; set; }

    public int RunOuts { get; set; }

    public double Leftover { get; set; }

    /// <param name="areLast">False where the rest of the request is booked apart.</param>
    public void Asked(in Claim claim, long units, bool areLast = true)
    {
        if (claim.Counts && claim.Ask.CountsInService)
        {
            Units += units;
            Direct = Plus(Direct, claim.Ask, units, areLast);
        }
    }

    /// <summary>Once for a request, with the units that it lacks.</summary>
    public void Short(in Claim claim, long units)
    {
        if (claim.Counts && claim.Ask.CountsInService)
        {
            UnitsShort += units;
            DirectShort = Plus(DirectShort, claim.Ask, units, areLast: true);
            claim.Repair?.MarkShort();
        }
    }

    /// <summary>Books units that wait in vain until they are no longer wanted.</summary>
    public void NeverServed(in Claim claim, long units, double until)
    {
        Asked(claim, units);
        Short(claim, units);
        Waited(claim, units, until, areLast: true, inVain: true);
    }

    /// <summary>Books the end of a wait for some units of a claim.</summary>
    /// <param name="inVain">They never came, so they are late however short the wait.</param>
    public void Waited(in Claim claim, long units, double until, bool areLast, bool inVain = false)
    {
        if (!claim.Counts)
        {
            return;
        }

        var wait = until - claim.Time;
        var overdue = wait - claim.Ask.Allowance;
        UnitYearsWaited += units * wait;
        if (claim.Ask.CountsInService && (overdue > Grace || inVain))
        {
            UnitsLate += units;
            Cost +=
                claim.Ask.LateCost
                * Math.Max(0, overdue)
                * (
                    claim.Ask.CostsPerUnit ? units
                    : areLast ? 1
                    : 0
                );
            claim.Repair?.MarkLate();
        }
    }

    private static (double, double) Plus((double Requests, double Units) sum, Ask ask, long units, bool areLast) =>
        ask.Occasions > 0 ? (sum.Requests + (areLast ? ask.Occasions : 0), sum.Units + units) : sum;
}

/// <summary>One request for a part.</summary>
/// <param name="Counts">Whether it is measured.</param>
/// <param name="Site">The one that a depot is to send the units to.</param>
internal readonly record struct Claim(double Time, Ask Ask, Repair? Repair, bool Counts, ReplenishedStock? Site = null);

/// <summary>What happened to one type of repair in one run.</summary>
internal sealed class RepairLedger
{
    public long Repairs { get; set; }

    public long Short { get; set; }

    public long Late { get; set; }
}

/// <summary>One repair. It is short, or late, once, however many of its parts are.</summary>
internal sealed class Repair(RepairLedger ledger)
{
    private bool isShort,
        isLate;

    public void MarkShort()
    {
        ledger.Short += isShort ? 0 : 1;
        isShort = true;
    }

    public void MarkLate()
    {
        ledger.Late += isLate ? 0 : 1;
        isLate = true;
    }
}
