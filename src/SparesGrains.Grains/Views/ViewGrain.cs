using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using SparesGrains.Contracts.Views;
using SparesGrains.Contracts.Work;
using SparesGrains.Core.Analyses.Candidates;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Live.Work;
using SparesGrains.Core.Planning;
using SparesGrains.Grains.Storage;
using SparesGrains.Grains.Storage.Records;

namespace SparesGrains.Grains.Views;

[Alias("view-writer")]
internal interface IViewWriter : IGrainWithIntegerKey
{
    /// <summary>Returns once the rows are stored.</summary>
    Task Put(RowUpdate[] rows);

    /// <summary>Events for the parts with a quote that has begun or run out by this day.</summary>
    Task<ChangeEvent[]> Due(DateOnly today);

    /// <summary>Takes up the sending of webhooks, on the silo where it belongs.</summary>
    Task Wake();
}

internal static class ViewAddresses
{
    public static IViewWriter ViewWriter(this IGrainFactory grains, int shard) => grains.GetGrain<IViewWriter>(shard);
}

[Reentrant]
[GrainType("view")]
internal sealed class ViewGrain(
    StateStore store,
    WebhookSender webhooks,
    Instruments instruments,
    TimeProvider clock,
    ILogger<ViewGrain> logger
) : ShardGrain, IViewGrain, IViewWriter, IIncomingGrainCallFilter
{
    private readonly HashSet<string> sendingTo = [];
    private Journal<ViewState, ViewEntry, StoredViewEntry> journal = null!;

    private ViewState State => journal.State;

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        journal = new(store, "view", Shard, ViewMapper.ToStored, ViewMapper.ToWorking);
        return Task.CompletedTask;
    }

    /// <summary>Calls wait for the replay. Were it a part of the activation, a long one would time out and start again for ever.</summary>
    public async Task Invoke(IIncomingGrainCallContext context)
    {
        await (journal.HasLoaded ? Task.CompletedTask : journal.RefreshAsync());
        await context.Invoke();
    }

    public async Task Put(RowUpdate[] rows)
    {
        instruments.Messages.Add(1);
        if (Array.FindAll(rows, State.IsNews) is [_, ..] news)
        {
            await journal.AppendAsync(
                new()
                {
                    Rows = news,
                    Endpoints = webhooks.Endpoints,
                    Time = clock.GetUtcNow(),
                }
            );
            SendWebhooks();
        }
    }

    public async Task Wake()
    {
        await journal.RefreshAsync();
        MoveIfAway();
        SendWebhooks();
    }

    public Task<ChangeEvent[]> Due(DateOnly today) =>
        Task.FromResult<ChangeEvent[]>([
            .. State
                .Rows.Values.Where(row => row.Part?.Due <= today)
                .Select(row => Calendar.EventFor(row.Part!.Plan.Sku, row.Part.Due!.Value, row.Version)),
        ]);

    public Task<Page<SortKey>> RankParts(PartQuery query) => Task.FromResult(State.Rank(query));

    public Task<PartRow[]> Parts(string[] skus) =>
        Task.FromResult<PartRow[]>([.. skus.Select(sku => State.Rows.GetValueOrDefault(Address.Part(sku))?.Part).OfType<PartRow>()]);

    public Task<Page<LruRow>> Lrus(LruQuery query) =>
        Task.FromResult(
            State
                .Lrus.Where(row =>
                    (!query.UnmetOnly || !row.Plan.Met)
                    && (!query.UnmetTodayOnly || row.Plan.ProblemToday is not null)
                    && query.Finds(row.Inputs.Id, row.Inputs.Name)
                )
                .Top(row => row.KeyOf(query.Sort), query)
        );

    public Task<Page<StockAction>> Actions(ActionQuery query) =>
        Task.FromResult(
            State
                .Parts.Where(row => row.Plan.Stock is { Actions.Count: > 0 })
                .SelectMany(row => row.Plan.Stock!.Actions.Where(one => query.Finds(one.Sku, row.Plan.Name, one.Source)))
                .Where(one => (query.Kind ?? one.Action) == one.Action)
                .Where(one =>
                    query.Site is null
                    || Ids.Same(query.Site, one.Site)
                    || (one.Action == ActionKind.Transfer && Ids.Same(query.Site, one.Source))
                )
                .Top(StockAction.MostUrgentFirst, query)
        );

    public Task<WorkPage> Work(WorkQuery query, DateOnly today, Catalog printers)
    {
        var (able, kinds) = (new Printers(printers.Machines, printers.Bureaus), Enum.GetValues<WorkKind>());
        var (rows, stakes, matches) = (new int[kinds.Length], new double[kinds.Length], new List<WorkItem>());
        foreach (var (listed, facts) in State.Work)
        {
            var item = listed.On(today);
            if (query.Admits(item) && (facts is null || able.Check(facts).Feasibility != Feasibility.RuledOut))
            {
                (rows[(int)item.Kind], stakes[(int)item.Kind]) = (rows[(int)item.Kind] + 1, stakes[(int)item.Kind] + (item.Stake ?? 0));
                if ((query.Kind ?? item.Kind) == item.Kind)
                {
                    matches.Add(item);
                }
            }
        }

        var totals = kinds.Select(kind => new WorkTotal(kind, rows[(int)kind], stakes[(int)kind])).Where(total => total.Rows > 0);
        return Task.FromResult(new WorkPage(matches.Top(WorkItem.MostAtStakeFirst, query), [.. totals]));
    }

    public Task<Page<Acceptance>> Accepted(PageQuery query) =>
        Task.FromResult(
            State
                .Parts.Where(row => row.Accepted.Count > 0 && query.Finds(row.Plan.Sku, row.Plan.Name))
                .SelectMany(row => row.Accepted)
                .Top(Sorting.NewestFirst, query)
        );

    public Task<MachineRow[]> Machines() => Task.FromResult(State.Machines.ToArray());

    public Task<ShardGroups> Groups() => Task.FromResult(State.Groups);

    public Task<string[]> DrawFromGroup(string group, double chance) =>
        Task.FromResult<string[]>([
            .. State
                .Parts.Where(row =>
                    row.Plan.StockPoints.Any(point => Ids.Same(point.ServiceGroup, group)) && Random.Shared.NextDouble() < chance
                )
                .Select(row => row.Plan.Sku),
        ]);

    public Task<FleetIds> AllIds() =>
        Task.FromResult(
            new FleetIds(
                [.. State.Parts.Select(row => row.Plan.Sku)],
                [.. State.Lrus.Select(row => row.Inputs.Id)],
                [.. State.Machines.Select(row => row.Inputs.Id)],
                [.. State.Groups.Rows.Select(row => row.Inputs.Id)]
            )
        );

    public Task<FleetOverview> Totals() => Task.FromResult(State.Totals);

    public Task<ShardNews> News(NewsCursor? after) => Task.FromResult(State.NewsAfter(after));

    private void SendWebhooks()
    {
        bool IsDue(string endpoint) => webhooks.MayCall(endpoint) && State.Unsent.Keys.Any(one => one.Endpoint == endpoint);
        foreach (var endpoint in webhooks.Endpoints.Where(IsDue).Where(sendingTo.Add))
        {
            SendAsync(endpoint).Ignore();
        }
    }

    private async Task SendAsync(string endpoint)
    {
        await RetryAsync(logger, $"Storing what webhook {endpoint} has heard", () =>
            webhooks.DrainAsync(
                endpoint,
                () => State.Unsent.Values.Where(one => one.Endpoint == endpoint),
                sent => journal.AppendAsync(new() { Sent = sent }),
                Stopping
            )
        );
        sendingTo.Remove(endpoint);
    }
}
