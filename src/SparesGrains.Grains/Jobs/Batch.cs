using Microsoft.Extensions.Logging;
using SparesGrains.Contracts;
using SparesGrains.Core;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Batch;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;
using SparesGrains.Grains.Flow;

namespace SparesGrains.Grains.Jobs;

/// <summary>The steps of a job: read the fleet, solve it across the silos, and apply the solved states.</summary>
internal sealed class Batch(
    IGrainFactory grains,
    GrainNodes live,
    LiveFleet fleet,
    ISiloStatusOracle silos,
    TimeProvider clock,
    ILogger<Batch> logger
)
{
    private const int Driver = Shards.Count;
    private const int Stride = 2000;

    /// <summary>A feed that never lets up still gets a plan this often.</summary>
    private static readonly TimeSpan LongestWaitForBacklog = TimeSpan.FromMinutes(5);

    /// <summary>Returns once the notices have had their whole effect.</summary>
    public static async Task DeliverAsync(GrainNodes live, IReadOnlyList<Notice> notices, int epoch, CancellationToken cancellation)
    {
        var flow = new Propagation(live, Driver, epoch);
        await flow.RunAsync(notices, [], cancellation);
        await live.FinishAsync(flow, cancellation);
    }

    public SiloShares NewShares(CancellationToken cancellation) =>
        new(grains, silos.GetApproximateSiloStatuses(onlyActive: true).Count, Guid.NewGuid(), cancellation);

    public async Task AwaitBacklogAsync(DateTimeOffset since, IProgress<PlanProgress> progress, CancellationToken cancellation)
    {
        while (clock.GetUtcNow() - since < LongestWaitForBacklog && await fleet.Feed.HasBacklogAsync())
        {
            progress.Report(new("Waiting for the rest of the events", 0));
            await Task.Delay(100, cancellation);
        }
    }

    /// <summary>Has every node tell its neighbours all again: the slow way to catch up, for a fleet that the solver fails on.</summary>
    public async Task ResendAsync(IEnumerable<Address> nodes, int epoch, CancellationToken cancellation)
    {
        foreach (var stride in nodes.Chunk(Stride))
        {
            await DeliverAsync(live, [.. stride.Select(address => new Resync(address, -1))], epoch, cancellation);
        }
    }

    /// <summary>An import overwrites what was sent before it, so those events go first.</summary>
    public async Task AwaitEventsBeforeAsync(DateTimeOffset time, IProgress<PlanProgress> progress, CancellationToken cancellation)
    {
        while (await fleet.Feed.HoldsEventsBeforeAsync(time))
        {
            progress.Report(new("Waiting for earlier events", 0));
            await Task.Delay(50, cancellation);
        }
    }

    /// <summary>Changes nothing. The solved nodes are left in the shares.</summary>
    /// <param name="import">Null for a reoptimisation.</param>
    public async Task<SolvedFleet> SolveAsync(
        SiloShares shares,
        Catalog common,
        JobImport? import,
        Cause cause,
        IProgress<PlanProgress> progress,
        CancellationToken cancellation
    )
    {
        var job = new FleetJob(shares, cause, new(Environment.ProcessorCount, cancellation), done =>
            progress.Report(new("Planning", 0.1 + (0.5 * done)))
        );
        await shares.BeginAsync(cause);
        var solved = await HandOutAsync(job, common, import, progress, cancellation);
        return solved.Problems.Count > 0
            ? solved
            : await PlanAsync(solved, () => solved with { Totals = job.Solve(), HeldWith = job.HeldWith }, cancellation);
    }

    /// <summary>
    /// LRUs and machines get their new state first, and from then on ignore parts that have not got theirs. So nobody reacts to a fleet
    /// that is half old and half new.
    /// </summary>
    /// <param name="epoch">Higher than that of any earlier attempt.</param>
    public async Task ApplyAsync(
        SiloShares shares,
        SolvedFleet solved,
        Cause cause,
        Origin? origin,
        int epoch,
        IProgress<PlanProgress> progress,
        CancellationToken cancellation
    )
    {
        var version = Node.FirstVersionOf(epoch);
        var imported = cause.Kind == CauseKind.Import ? cause.Time : (DateTimeOffset?)null;
        SolvedState StateOf(Address node) =>
            new(node, cause, version, Fresh: null, solved.Revisions.GetValueOrDefault(node), imported) { Origin = origin };
        var addresses = solved.HeldWith.Keys.Union(solved.Listed).ToLookup(address => address.Kind == NodeKind.Part);
        var (done, all) = (0, addresses.Sum(kind => kind.Count()));
        foreach (var stride in addresses[false].Chunk(Stride).Concat(addresses[true].Chunk(Stride)))
        {
            progress.Report(new("Applying the plans", 0.6 + (0.38 * done / all)));
            var isKept = stride.ToLookup(solved.HeldWith.ContainsKey, StateOf);
            await shares.ApplyAsync(isKept[true], solved, cancellation);
            await DeliverAsync(live, [.. isKept[false]], epoch, cancellation);
            done += stride.Length;
        }

        // What an LRU or a machine said meanwhile was lost on parts that did not exist yet.
        await DeliverAsync(live, [.. addresses[false].Select(address => new Resync(address, version))], epoch, cancellation);
        await Task.WhenAll(
            imported is null ? [] : Shards.All.Select(shard => Backoff.PersistAsync(grains.Inbox(shard).RetryUnmatched, cancellation))
        );
    }

    /// <summary>The checks and the pooled estimates need all rows in one place. They are let go before the long search begins.</summary>
    private async Task<SolvedFleet> HandOutAsync(
        FleetJob job,
        Catalog common,
        JobImport? import,
        IProgress<PlanProgress> progress,
        CancellationToken cancellation
    )
    {
        var listed = (await fleet.Views.IdsAsync()).ToAddresses();
        var nodes = new List<NodeInputs>(listed.Length);
        foreach (var stride in listed.Chunk(Stride))
        {
            progress.Report(new("Reading the fleet", 0.1 * nodes.Count / listed.Length));
            nodes.AddRange((await stride.MapAsync(address => grains.Node(address).Inputs(), cancellation)).OfType<NodeInputs>());
        }

        var (before, brought) = (new FleetInputs(common, nodes), import is null ? null : await import.ReadAsync());
        var (read, today) = (
            new SolvedFleet(listed, before.Revisions(), before.AnnualCost),
            DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime)
        );
        JobCatalog catalog = null!;
        SolvedFleet Check()
        {
            catalog = JobCatalog.Of(before, brought, today);
            return read with { Problems = catalog.Problems, History = catalog.History, Common = catalog.Catalog.Common() };
        }

        SolvedFleet HandOut(SolvedFleet soFar)
        {
            job.HandOut(catalog.Catalog, before.Plan(), today);
            return soFar;
        }

        var valid = await PlanAsync(read, Check, cancellation);
        if (valid.Problems.Count > 0)
        {
            return valid;
        }

        await (import?.LogAsync(catalog, before) ?? Task.CompletedTask);
        return await PlanAsync(valid, () => HandOut(valid), cancellation);
    }

    private async Task<SolvedFleet> PlanAsync(SolvedFleet soFar, Func<SolvedFleet> step, CancellationToken cancellation)
    {
        try
        {
            return await BackgroundThreads.RunAloneAsync(step, cancellation);
        }
        catch (Exception fault) when (JobCatalog.IsModelFault(fault))
        {
            logger.ModelsFailed("a batch", fault);
            return soFar with { Problems = [JobCatalog.ProblemOf(fault)] };
        }
    }
}
