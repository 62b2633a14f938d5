using System.Runtime.CompilerServices;
using SparesGrains.Contracts.Feed;
using SparesGrains.Contracts.Jobs;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Groups;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Optimisation.ServiceLevels;
using SparesGrains.Core.Planning;

namespace SparesGrains.Contracts.Views;

/// <summary>Reads the live fleet. Only <see cref="ExportAsync"/> and <see cref="AllPartsAsync"/> wake every part.</summary>
internal sealed class FleetViews(IGrainFactory grains, TimeProvider clock)
{
    private static readonly TimeSpan NewsInterval = TimeSpan.FromMilliseconds(250);

    public async Task<FleetStatus> StatusAsync()
    {
        // A job that ends hands its unmatched events to the inboxes, and an inbox its backlog to a job. So jobs are looked at twice.
        var earlier = await grains.Jobs().Latest();
        var inboxes = await grains.AskInboxes(inbox => inbox.Status());
        var latest = await grains.Jobs().Latest();
        var jobs = Math.Max(earlier.Count(job => job.IsActive), latest.Count(job => job.IsActive || !earlier.Any(old => old.Id == job.Id)));

        // The replanner last, as both hand work to it before they end.
        var progress = inboxes.Sum(inbox => inbox.Accepted - inbox.Pending) + (latest.Max(job => job.Ended)?.UtcTicks ?? 0);
        var replans = await grains.Replanner().Pending(jobs == 0 ? progress : null);
        return new(
            jobs + replans + inboxes.Sum(inbox => inbox.Pending),
            inboxes.Sum(inbox => inbox.Accepted),
            inboxes.Sum(inbox => inbox.Unmatched)
        );
    }

    /// <summary>A catalog of only what belongs to no part, LRU or machine.</summary>
    public Task<Catalog> CommonAsync() => grains.Jobs().Common();

    /// <summary>The same with the machines.</summary>
    public async Task<Catalog> PrintersAsync() =>
        await CommonAsync() with
        {
            Machines = [.. (await grains.AskViews(view => view.Machines())).SelectMany(rows => rows, (_, row) => row.Inputs)],
        };

    public async Task<FleetOverview> OverviewAsync()
    {
        var sum = Overviews.Sum(await grains.AskViews(view => view.Totals()));
        var groups = Array.ConvertAll(await GroupsAsync(), group => group.Plan);
        return sum with { Settings = (await CommonAsync()).Settings, Groups = groups, CurrentPractice = sum.CurrentPractice.With(groups) };
    }

    /// <summary>By name.</summary>
    public async Task<GroupStanding[]> GroupsAsync()
    {
        var shards = await grains.AskViews(view => view.Groups());
        return GroupStanding.Of(shards.SelectMany(shard => shard.Rows), shards.SelectMany(shard => shard.Totals));
    }

    /// <summary>About so many of a group's parts at random, in order.</summary>
    public async Task<string[]> DrawAsync(GroupStanding group, int count)
    {
        var chance = (double)count / (group.Totals.Parts + group.Totals.PartsNotCounted);
        return
        [
            .. (await grains.AskViews(view => view.DrawFromGroup(group.Row.Inputs.Id, chance)))
                .SelectMany(skus => skus)
                .Order(Ids.Comparer),
        ];
    }

    public async Task<PartView?> PartAsync(string sku) => IsId(sku) ? await grains.Part(sku).Read() : null;

    public async Task<MachineView?> MachineAsync(string machine) => IsId(machine) ? await grains.Machine(machine).Read() : null;

    public async Task<LruView?> LruAsync(string lru) =>
        IsId(lru) && await grains.Lru(lru).Read() is { } view
            ? view with
            {
                Parts = await RowsAsync([.. view.Lines.Select(line => line.Sku).Distinct(Ids.Comparer)]),
            }
            : null;

    /// <summary>A limit of <see cref="int.MaxValue"/> gives all. Recommendations are the open ones by descending saving.</summary>
    public async Task<Page<PartRow>> PartsAsync(PartQuery query)
    {
        var keys = Sorting.Merge(await grains.AskViews(view => view.RankParts(query)), key => key, query);
        return new(await RowsAsync([.. keys.Items.Select(key => key.Id)]), keys.Total);
    }

    public async Task<Page<LruRow>> LrusAsync(LruQuery query) =>
        Sorting.Merge(await grains.AskViews(view => view.Lrus(query)), row => row.KeyOf(query.Sort), query);

    public async Task<Page<StockAction>> ActionsAsync(ActionQuery query) =>
        Sorting.Merge(await grains.AskViews(view => view.Actions(query)), StockAction.MostUrgentFirst, query);

    /// <summary>The record of accepted plans, newest first.</summary>
    public async Task<Page<Acceptance>> AcceptedAsync(PageQuery query) =>
        Sorting.Merge(await grains.AskViews(view => view.Accepted(query)), Sorting.NewestFirst, query);

    public async Task<Page<MachineRow>> MachinesAsync(MachineQuery query)
    {
        MachineRow[] rows =
        [
            .. (await grains.AskViews(view => view.Machines())).SelectMany(all => all).Where(row => query.Finds(row.Inputs.Id)),
        ];
        return Sorting.Merge([rows.Top(row => row.KeyOf(query.Sort), query)], row => row.KeyOf(query.Sort), query);
    }

    /// <summary>The rows of those parts that exist, in the order asked.</summary>
    public async Task<IReadOnlyList<PartRow>> RowsAsync(IReadOnlyList<string> skus)
    {
        var shards = await Task.WhenAll(
            skus.Distinct(Ids.Comparer).GroupBy(sku => Shards.Of(Ids.Key(sku))).Select(shard => grains.View(shard.Key).Parts([.. shard]))
        );
        var rows = shards.SelectMany(found => found).ToDictionary(row => row.Plan.Sku, Ids.Comparer);
        return [.. skus.Select(rows.GetValueOrDefault).OfType<PartRow>()];
    }

    /// <summary>The live catalog and plan, in the order of their ids. Events that arrive meanwhile may be in it or not.</summary>
    public async Task<LiveExport> ExportAsync(CancellationToken cancellation)
    {
        var ids = await IdsAsync();
        var parts = await AllPartsAsync(part => part, cancellation);
        var lrus = (await ids.Lrus.MapAsync(lru => grains.Lru(lru).Read(), cancellation)).OfType<LruView>().ToList();
        var machines = (await ids.Machines.MapAsync(machine => grains.Machine(machine).Read(), cancellation))
            .OfType<MachineView>()
            .ToList();
        var catalog = await CommonAsync() with
        {
            Parts = [.. parts.Select(part => part.Inputs.Part)],
            Offers = [.. parts.SelectMany(part => part.Inputs.Offers)],
            Builds = [.. parts.SelectMany(part => part.Inputs.Builds)],
            History = [.. parts.SelectMany(part => part.SiteHistory.Prepend(part.Demand)).OfType<DemandHistory>()],
            StockPoints = [.. parts.SelectMany(part => part.Inputs.StockPoints)],
            Outlook = [.. parts.SelectMany(part => part.Outlook)],
            PurchaseOrders = [.. parts.SelectMany(part => part.Inputs.Orders)],
            Lrus = [.. lrus.Select(lru => lru.Inputs)],
            Repairs = [.. lrus.SelectMany(lru => lru.Repairs)],
            Machines = [.. machines.Select(machine => machine.Inputs)],
        };
        var plan = new FleetPlan
        {
            Parts = [.. parts.Select(part => part.Plan)],
            Lrus = [.. lrus.Select(lru => lru.Plan)],
            Machines = [.. machines.Select(machine => machine.Plan)],
            Groups =
            [
                .. GroupStanding
                    .Of((await GroupsAsync()).Select(group => group.Row), GroupTotals.Of(parts.Select(part => part.Plan)))
                    .Select(group => group.Plan),
            ],
        };
        return new(catalog, await WithBoundAsync(plan));
    }

    /// <summary>Something of every part, in the order of their ids.</summary>
    public async Task<List<T>> AllPartsAsync<T>(Func<PartView, T> keep, CancellationToken cancellation)
        where T : class =>
        [
            .. (
                await (await IdsAsync()).Parts.MapAsync(
                    async sku => await grains.Part(sku).Read() is { } view ? keep(view) : null,
                    cancellation
                )
            ).OfType<T>(),
        ];

    /// <summary>The ids of everything in the fleet, in order.</summary>
    public async Task<FleetIds> IdsAsync()
    {
        var shards = await grains.AskViews(view => view.AllIds());
        string[] All(Func<FleetIds, string[]> ids) => [.. shards.SelectMany(ids).Order(Ids.Comparer)];
        return new(All(ids => ids.Parts), All(ids => ids.Lrus), All(ids => ids.Machines), All(ids => ids.Groups));
    }

    /// <summary>Gives the status at once, and then news whenever a row or the status changes, at most four times a second.</summary>
    public async IAsyncEnumerable<FleetNews> WatchAsync([EnumeratorCancellation] CancellationToken cancellation)
    {
        var cursors = new NewsCursor?[Shards.Count];
        FleetStatus? last = null;
        while (true)
        {
            var status = await StatusAsync();
            var shards = await Task.WhenAll(Shards.All.Select(shard => grains.View(shard).News(cursors[shard])));
            if (status != last || !shards.Select(shard => shard.Cursor).SequenceEqual(cursors))
            {
                yield return new(status)
                {
                    Parts = [.. shards.SelectMany(shard => shard.Parts)],
                    Lrus = [.. shards.SelectMany(shard => shard.Lrus)],
                    Machines = [.. shards.SelectMany(shard => shard.Machines)],
                    Changes = [.. shards.SelectMany(shard => shard.Changes).OrderBy(change => change.Time)],
                    Incomplete = shards.Any(shard => shard.Incomplete),
                };
            }

            (last, cursors) = (status, [.. shards.Select(shard => shard.Cursor)]);
            await Task.Delay(NewsInterval, cancellation);
        }
    }

    private static bool IsId(string text) => !string.IsNullOrWhiteSpace(text) && text.Length <= Column.MaxTextLength;

    private async Task<FleetPlan> WithBoundAsync(FleetPlan plan)
    {
        var job = (await grains.Jobs().Latest()).FirstOrDefault(job => job.State is JobState.Done);
        var latest = (await grains.AskInboxes(inbox => inbox.Recent(1))).SelectMany(records => records);
        var today = clock.GetUtcNow().UtcDateTime.Date;

        // An unmatched event that an import has let through was received before that import, and shows only in the cost.
        return
            job?.Result is { } result
            && job.Created >= today
            && Math.Abs(plan.AnnualCost - result.AnnualCost) <= 1e-9 * result.AnnualCost
            && latest.All(record => record.Event.Received < job.Created)
            ? plan with
            {
                LowerBound = result.LowerBound,
                BoundedProblem = result.BoundedProblem,
            }
            : plan with
            {
                HasLowerBound = false,
                BoundedProblem = "None: the inputs may have changed since the last reoptimisation.",
            };
    }
}
