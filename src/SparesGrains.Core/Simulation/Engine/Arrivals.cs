using SparesGrains.Core.Generation;
using SparesGrains.Core.Simulation.Scenarios;

namespace SparesGrains.Core.Simulation.Engine;

/// <summary>Something that happens as a Poisson process.</summary>
internal abstract class Arrivals(double rate)
{
    public double Rate { get; } = rate;

    /// <summary>Makes it happen once, and gives the requests for parts that it made.</summary>
    public abstract int Happen(double now, bool counts, RandomSource random);

    protected static long Units(Ask ask, RandomSource random) => ask.Size.IsGeometric
        ? 1 + (long)(Math.Log(random.Uniform()) / Math.Log(1 - (1 / ask.Size.Mean)))
        : (long)ask.Size.Mean;
}

/// <summary>Requests that belong to no repair: direct demand, and the extra ones of a failure factor above 1.</summary>
internal sealed class Requests(double rate, Stock stock, Ask ask, bool areExtra) : Arrivals(rate)
{
    public override int Happen(double now, bool counts, RandomSource random)
    {
        if (!stock.Happens(now, areExtra))
        {
            return 0;
        }

        stock.Serve(new Claim(now, ask, null, counts), Units(ask, random));
        return 1;
    }
}

internal sealed class Rehearsals(double rate, FinalOrderStock stock, Ask ask) : Arrivals(rate)
{
    public override int Happen(double now, bool counts, RandomSource random)
    {
        stock.Rehearse(now, ask, Units(ask, random));
        return 0;
    }
}

internal sealed class BackgroundJobs(MachineSetup setup, Printer printer) : Arrivals(setup.BackgroundRate)
{
    public override int Happen(double now, bool counts, RandomSource random)
    {
        printer.TryTake(now, setup.BackgroundJob, out _);
        return 0;
    }
}

internal sealed class RepairsOfType(RepairSetup setup, IReadOnlyList<Stock> stocks) : Arrivals(setup.Rate)
{
    private readonly (double Probability, Stock Stock, Ask Ask)[] needs =
        [.. setup.Needs.Select(need => (need.Probability * Math.Min(1, stocks[need.Part].PeakFactor), stocks[need.Part], need.Ask))];

    private Repair? repair;

    public RepairLedger Ledger { get; } = new();

    public override int Happen(double now, bool counts, RandomSource random)
    {
        // Nothing keeps hold of a repair that found all its parts, so the next one can take its place.
        if (repair is not { IsShort: false })
        {
            repair = new Repair(Ledger);
        }

        Ledger.Repairs += counts ? 1 : 0;
        var requests = 0;
        foreach (ref readonly var need in needs.AsSpan())
        {
            if (random.Chance(need.Probability) && need.Stock.Happens(now, isExtra: false))
            {
                need.Stock.Serve(new Claim(now, need.Ask, counts ? repair : null, counts), Units(need.Ask, random));
                requests++;
            }
        }

        return requests;
    }
}
