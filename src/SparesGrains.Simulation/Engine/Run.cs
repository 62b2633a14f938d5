using SparesGrains.Simulation.Setup;

namespace SparesGrains.Simulation.Engine;

/// <summary>One independent history of the whole fleet.</summary>
internal sealed class Run
{
    /// <summary>Arrivals are drawn so many at a time, so that the waits for memory overlap.</summary>
    private const int DrawnAhead = 64;

    private readonly RandomStream random;
    private readonly Counter counter;
    private readonly List<Arrivals> arrivals = [];

    public Run(FleetSetup fleet, Window window, Strata strata, int seed, int number)
    {
        random = new RandomStream(seed, stream: 1 + number);
        Window = window;
        Printers = [.. fleet.Machines.Select(machine => new Printer(machine, window))];

        // Final orders are all placed on one day, so their horizons keep step.
        var phase = random.Uniform();
        var stocks = new List<Stock>(fleet.Parts.Count);
        foreach (var part in fleet.Parts)
        {
            stocks.Add(NewStock(part, stocks.Count));
        }

        Stocks = stocks;
        counter = new Counter(Stocks);
        Repairs = [.. fleet.Lrus.Select(lru => lru.Types.Select(type => new RepairsOfType(type, Stocks, counter)).ToArray())];

        arrivals.AddRange(Repairs.SelectMany(types => types));
        arrivals.AddRange(fleet.Machines.Zip(Printers, (machine, printer) => new BackgroundJobs(machine, printer)));
        foreach (var (index, part) in fleet.Parts.Index())
        {
            AddRequests(part, index);
        }

        arrivals.RemoveAll(source => source.Rate <= 0);

        Stock NewStock(PartSetup part, int index)
        {
            if (part is { Replenishment: null, FinalOrder: null })
            {
                return new MissingStock();
            }

            if (part.Replenishment is { Depot: { } depot } route)
            {
                // A site's units fail as its depot's do.
                var start = strata.Start(index, route, number, random) with { Factor = stocks[depot].PeakFactor };
                var site = new ReplenishedStock(route, part.HoldingRate, start, null, null, window);
                if (stocks[depot] is ReplenishedStock source)
                {
                    site.OrderFrom(source, fleet.Parts[depot].Flows.Any(flow => flow is { IsOfSite: false, Rate: > 0 }));
                }

                return site;
            }

            var replenished = part.Replenishment is not { } replenishment
                ? null
                : new ReplenishedStock(
                    replenishment,
                    part.HoldingRate,
                    strata.Start(index, replenishment, number, random),
                    replenishment.Printing is { } printing ? Printers[printing.Machine] : null,
                    replenishment.Supplier is { Deviation: > 0 } late ? new SupplierDelay(late, random) : null,
                    window
                );
            if (part.FinalOrder is not { } order)
            {
                replenished!.Ledger.Cost += part.Replenishment!.OneOffCost * window.Years / part.Replenishment.Horizon;
                if (part.Replenishment.Rush is not null)
                {
                    replenished.StartOnOrder(random);
                }

                return replenished;
            }

            replenished?.Close(0);
            return new FinalOrderStock(part, strata.FinalFactor(index, order, number, random), phase, replenished, window, random);
        }
    }

    public Window Window { get; }

    public IReadOnlyList<Stock> Stocks { get; }

    public IReadOnlyList<RepairsOfType[]> Repairs { get; }

    public IReadOnlyList<Printer> Printers { get; }

    public long Demands => counter.Demands;

    /// <summary>All arrivals together are one Poisson process, in which each is of a kind drawn by rate.</summary>
    public void Play(double until, CancellationToken cancellation)
    {
        var sources = arrivals.ToArray();
        var kinds = new AliasTable([.. sources.Select(source => source.Rate)]);
        var meanGap = 1 / kinds.Total;
        var coming = new Arrivals[DrawnAhead];
        for (var now = -Math.Log(random.Uniform()) * meanGap; now < until;)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var next = 0; next < coming.Length; next++)
            {
                coming[next] = sources[kinds.Draw(random)];
            }

            for (var next = 0; next < coming.Length && now < until; next++, now -= Math.Log(random.Uniform()) * meanGap)
            {
                coming[next].Happen(now, Window.Holds(now), random);
            }
        }

        counter.ServeAll();
        foreach (var stock in Stocks)
        {
            stock.Finish();
        }
    }

    private void AddRequests(PartSetup part, int index)
    {
        var stock = Stocks[index];
        foreach (var flow in part.Flows.Where(flow => !flow.IsOfSite))
        {
            if (flow.IsDirect)
            {
                arrivals.Add(
                    new Requests(flow.Rate * Math.Min(1, stock.PeakFactor), counter, counter.LineFor(index, flow.Ask), areExtra: false)
                );
            }

            if (stock.PeakFactor > 1)
            {
                arrivals.Add(new Requests(flow.Rate * (stock.PeakFactor - 1), counter, counter.LineFor(index, flow.Ask), areExtra: true));
            }
        }
    }
}
