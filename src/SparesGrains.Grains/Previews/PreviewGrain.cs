using Microsoft.Extensions.Logging;
using SparesGrains.Contracts;
using SparesGrains.Contracts.Feed;
using SparesGrains.Contracts.Jobs;
using SparesGrains.Contracts.Previews;
using SparesGrains.Core;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Batch;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Parts;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Live.Work;
using SparesGrains.Grains.Flow;
using SparesGrains.Grains.Jobs;

namespace SparesGrains.Grains.Previews;

/// <summary>Runs the code that events and imports run, on copies of the nodes that they reach.</summary>
[GrainType("preview")]
internal sealed class PreviewGrain(LiveFleet fleet, GrainNodes nodes, TimeProvider clock, ILogger<PreviewGrain> logger)
    : Grain,
        IPreviewGrain
{
    private readonly List<Catalog> pieces = [];

    public async Task<Preview> OfEvents(ChangeEvent[] events, CancellationToken cancellation)
    {
        DeactivateOnIdle();
        var (now, copies) = (await fleet.Views.OverviewAsync(), new NodeCopies(nodes, clock));
        var results = await Task.Run(() => NodeCopies.SettleAsync(copies, events, cancellation), cancellation);

        var subjects = events.Select(one => Address.Of(one.Change)).Distinct().ToList();
        Shift<Node>[] shifts = [.. copies.Nodes.Values.Select(node => new Shift<Node>(node.Before, node.After))];
        return Comparison.Of(shifts, now.AnnualCost, now.UnmetTargets, import: null, clock.GetUtcNow()) with
        {
            Events = [.. events.Select(one => new EventRecord(one, results[one.Key].Outcome, results[one.Key].Summary))],
            Review = Comparison.Review(
                shifts,
                events.SelectMany(one => results[one.Key].Edits ?? []),
                events.Any(one => one.Origin?.IsPlanners == true)
                    ? []
                    : shifts.SelectMany(node => node.Before?.Ledger.Edited ?? Enumerable.Empty<KeyValuePair<string, string?>>())
            ),
            Part = subjects is [var only] ? (copies.Nodes[only].After as PartNode)?.PlanWithOptions() : null,
        };
    }

    public Task<string[][]> Partners(string[] skus, CancellationToken cancellation)
    {
        DeactivateOnIdle();
        var joint = new JointAcceptance(nodes, cancellation);
        return Task.Run(
            async () =>
                await skus.ToAsyncEnumerable().Select(async (sku, _, _) => await joint.PartnersOfAsync(sku)).ToArrayAsync(cancellation),
            cancellation
        );
    }

    public Task<string[]> PartnersOfAll(string[] skus, CancellationToken cancellation)
    {
        DeactivateOnIdle();
        return Task.Run(() => new JointAcceptance(nodes, cancellation).PartnersOfAsync(skus), cancellation);
    }

    public async Task<FleetRows> Rows(Address[] owners, CancellationToken cancellation)
    {
        DeactivateOnIdle();
        var found = (await nodes.ReadAsync(owners, cancellation)).OfType<Node>().ToList();
        return new(FleetInputs.Of(await fleet.Views.CommonAsync(), found).Catalog())
        {
            Marks = [.. found.OfType<PartNode>().SelectMany(WorkMarks.Of)],
        };
    }

    public Task Stage(Catalog rows)
    {
        pieces.Add(rows);
        return Task.CompletedTask;
    }

    public async Task<Preview> OfImport(ImportMode mode, CancellationToken cancellation)
    {
        DeactivateOnIdle();
        var (common, now) = (await fleet.Views.CommonAsync(), clock.GetUtcNow());
        var cause = new Cause(CauseKind.Import, "preview", null, now, null, "A catalog was imported");
        var (today, unmetTargets) = (DateOnly.FromDateTime(now.UtcDateTime), (await fleet.Views.OverviewAsync()).UnmetTargets);
        var listed = (await fleet.Views.IdsAsync()).ToAddresses();
        var before = (await nodes.ReadAsync(listed, cancellation)).OfType<Node>().ToDictionary(node => node.Address);
        var edited = await GrainFactory.Jobs().Edited();
        Preview Compare()
        {
            var live = FleetInputs.Of(common, before.Values);
            var planned = JobCatalog.Of(live, new() { Rows = CatalogPieces.Join(pieces), Mode = mode }, today);
            var (catalog, history, problems) = planned;
            var after = before;
            try
            {
                var runner = new ParallelRunner(Environment.ProcessorCount, cancellation);
                after =
                    problems.Count > 0
                        ? before
                        : FleetJob.SolveHere(catalog, live.Plan(), today, cause, runner).ToDictionary(node => node.Address);
            }
            catch (Exception fault) when (JobCatalog.IsModelFault(fault))
            {
                logger.ModelsFailed("a preview", fault);
                problems = [JobCatalog.ProblemOf(fault)];
            }

            var shifts = after
                .Keys.Union(before.Keys)
                .Select(key => new Shift<Node>(before.GetValueOrDefault(key), after.GetValueOrDefault(key)))
                .ToList();
            return Comparison.Of(shifts, live.AnnualCost, unmetTargets, cause, now) with
            {
                Problems = problems,
                History = history,
                Review = Comparison.Review(shifts, planned.Edits, live.Edited().Concat(edited)),
            };
        }

        return await BackgroundThreads.RunAloneAsync(Compare, cancellation);
    }
}
