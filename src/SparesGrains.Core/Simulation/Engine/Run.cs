using SparesGrains.Core.Generation;
using SparesGrains.Core.Simulation.Scenarios;

namespace SparesGrains.Core.Simulation.Engine;

/// <summary>One independent history of the whole fleet.</summary>
internal sealed class Run
{
    private readonly RandomSource random;
    private readonly List<Arrivals> arrivals = [];

    public Run(Scenario scenario, Window window, Strata strata, int seed, int number)
    {
        random = new RandomSource(seed, stream: 1 + number);
        Window = window;
        Printers = [.. scenario.Machines.Select(machine => new Printer(machine, window))];

        // Final orders are all placed on one day, so their horizons keep step.
        var phase = random.Uniform();
        Stocks = [.. scenario.Parts.Select(NewStock)];
        Repairs = [.. scenario.Lrus.Select(lru => lru.Types.Select(type => new RepairsOfType(type, Stocks)).ToArray())];

        arrivals.AddRange(Repairs.SelectMany(types => types));
        arrivals.AddRange(scenario.Machines.Zip(Printers, (machine, printer) => new BackgroundJobs(machine, printer)));
        foreach (var (part, stock) in scenario.Parts.Zip(Stocks))
        {
            AddRequests(part, stock);
        }

        arrivals.RemoveAll(source => source.Rate <= 0);

        Stock NewStock(PartSetup part, int index)
        {
            if (part is { Supply: null, FinalOrder: null })
            {
                return new MissingStock();
            }

            var replenished = part.Supply is not { } supply ? null : new ReplenishedStock(
                supply,
                part.HoldingRate,
                strata.Start(index, supply, number, random),
                supply.Printing is { } printing ? Printers[printing.Machine] : null,
                window);
            if (part.FinalOrder is not { } order)
            {
                replenished!.Ledger.Cost += part.Supply!.Development * window.Years / part.Supply.Horizon;
                return replenished;
            }

            replenished?.Switch(0, inUse: false);
            return new FinalOrderStock(part, strata.FinalFactor(index, order, number, random), phase, replenished, window, random);
        }
    }

    public Window Window { get; }

    public IReadOnlyList<Stock> Stocks { get; }

    public IReadOnlyList<RepairsOfType[]> Repairs { get; }

    public IReadOnlyList<Printer> Printers { get; }

    /// <summary>Requests for parts, the warm-up included.</summary>
    public long Demands { get; private set; }

    /// <summary>All arrivals together are one Poisson process, in which each is of a kind drawn by rate.</summary>
    public void Play(double until, CancellationToken cancellation)
    {
        var sources = arrivals.ToArray();
        var kinds = new AliasTable([.. sources.Select(source => source.Rate)]);
        var meanGap = 1 / kinds.Total;
        for (var now = -Math.Log(random.Uniform()) * meanGap; now < until; now -= Math.Log(random.Uniform()) * meanGap)
        {
            cancellation.ThrowIfCancellationRequested();
            Demands += sources[kinds.Draw(random)].Happen(now, Window.Holds(now), random);
        }

        foreach (var stock in Stocks)
        {
            stock.Finish();
        }
    }

    private void AddRequests(PartSetup part, Stock stock)
    {
        foreach (var flow in part.Flows)
        {
            if (flow.IsDirect)
            {
                arrivals.Add(new Requests(flow.Rate * Math.Min(1, stock.PeakFactor), stock, flow.Ask, areExtra: false));
            }

            if (stock.PeakFactor > 1)
            {
                arrivals.Add(new Requests(flow.Rate * (stock.PeakFactor - 1), stock, flow.Ask, areExtra: true));
            }

            if (stock is FinalOrderStock final)
            {
                arrivals.Add(new Rehearsals(flow.Rate * final.FallbackFactor, final, flow.Ask));
            }
        }
    }
}
