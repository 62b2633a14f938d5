using SparesGrains.Contracts;
using SparesGrains.Contracts.Views;
using SparesGrains.Core.Analyses;
using SparesGrains.Core.Analyses.Budgets;
using SparesGrains.Core.Analyses.Frontiers;
using SparesGrains.Core.Analyses.PrinterCases;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;

namespace SparesGrains.Web.Analyses;

/// <summary>Runs analyses on the live fleet. They take turns on threads of their own, so that the feed keeps flowing beside them.</summary>
internal sealed class LiveAnalyses(LiveFleet fleet, TimeProvider clock) : IDisposable
{
    private readonly SemaphoreSlim partTurns = new(Math.Max(2, Environment.ProcessorCount / 2));
    private readonly SemaphoreSlim fleetTurn = new(1);
    private Tuple<(string Group, FleetState State), FrontierAnalysis>? lastFrontier;

    public async Task<T> OfPartAsync<T>(PartView part, Func<PartCase, T> analyse, CancellationToken cancellation)
    {
        var neighbours = await LiveNeighbours.OfAsync(part, fleet.Views);
        var live = new PartCase(part.Inputs, part.Prices)
        {
            Choice = part.Plan.Plan?.Choice,
            Outlook = part.Outlook,
            Neighbours = neighbours,
        };
        return await InTurnAsync(partTurns, () => RunAsync(() => analyse(live)), cancellation);
    }

    public Task<T> OfCatalogAsync<T>(Func<Catalog, PlanOptions, T> analyse, CancellationToken cancellation) =>
        OfFleetAsync(async () => (await fleet.Views.ExportAsync(cancellation)).Catalog, analyse, cancellation);

    /// <summary>One at a time, because each holds a copy of the whole fleet.</summary>
    public Task<T> OfFleetAsync<TInputs, T>(
        Func<Task<TInputs>> read,
        Func<TInputs, PlanOptions, T> analyse,
        CancellationToken cancellation
    ) =>
        InTurnAsync(
            fleetTurn,
            async () =>
            {
                var inputs = await read();
                var options = new PlanOptions(DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime))
                {
                    Threads = Math.Max(1, Environment.ProcessorCount / 2),
                };
                return await RunAsync(() => analyse(inputs, options));
            },
            cancellation
        );

    /// <summary>The last one is kept until the fleet changes, so that picking a point on it takes no time.</summary>
    public async Task<FrontierAnalysis> FrontierAsync(string? group, CancellationToken cancellation)
    {
        var state = (Ids.Key(group ?? GroupDirectory.Fleet), await FleetState.OfAsync(fleet, clock));
        if (lastFrontier is not { } known || known.Item1 != state)
        {
            var analysis = await OfCatalogAsync(
                (catalog, options) => FrontierAnalysis.Of(catalog, group, options, cancellation),
                cancellation
            );
            lastFrontier = known = new(state, analysis);
        }

        return known.Item2;
    }

    public Task<Outcome<PrinterCase>> PrinterCaseAsync(string machine, CancellationToken cancellation) =>
        OfCatalogAsync((catalog, options) => PrinterAnalysis.Run(catalog, machine, options, cancellation), cancellation);

    public async Task<T> OfLrusAsync<T>(Func<BudgetInputs, T> analyse, CancellationToken cancellation)
    {
        var inputs = await BudgetInputsAsync();
        return await InTurnAsync(partTurns, () => RunAsync(() => analyse(inputs)), cancellation);
    }

    /// <summary>The LRUs, each with its wait for parts under the live plan.</summary>
    public async Task<BudgetInputs> BudgetInputsAsync()
    {
        var rows = (await fleet.Views.LrusAsync(new() { Limit = int.MaxValue })).Items;
        var waits = rows.ToDictionary(row => row.Inputs.Id, row => row.Plan.MeanWaitDays);
        var common = await fleet.Views.CommonAsync();
        return new([.. rows.Select(row => row.Inputs)], common.Settings, lru => waits[lru.Id])
        {
            Bases = common.LruBases,
            Sites = common.Sites,
        };
    }

    public void Dispose()
    {
        partTurns.Dispose();
        fleetTurn.Dispose();
    }

    private static Task<T> RunAsync<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static async Task<T> InTurnAsync<T>(SemaphoreSlim turns, Func<Task<T>> work, CancellationToken cancellation)
    {
        await turns.WaitAsync(cancellation);
        try
        {
            return await work();
        }
        finally
        {
            turns.Release();
        }
    }
}
