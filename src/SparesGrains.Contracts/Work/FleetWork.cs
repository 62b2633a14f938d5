using SparesGrains.Contracts.Feed;
using SparesGrains.Contracts.Previews;
using SparesGrains.Contracts.Views;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Live.Work;

namespace SparesGrains.Contracts.Work;

/// <summary>A decision on rows of the work list.</summary>
/// <param name="Until">With a note, for rows that are put off.</param>
internal sealed record WorkDecision(WorkAction Action, string? Planner, DateOnly? Until = null, string? Note = null);

/// <summary>The one list of all that waits for a planner.</summary>
internal sealed class FleetWork(IGrainFactory grains, FleetFeed feed, FleetViews views, TimeProvider clock)
{
    private DateOnly Today => DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime);

    /// <summary>The most money at stake comes first.</summary>
    public async Task<WorkPage> ListAsync(WorkQuery query)
    {
        var printers = await views.PrintersAsync();
        var shards = await grains.AskViews(view => view.Work(query, Today, printers));
        return new(
            Sorting.Merge([.. shards.Select(shard => shard.Page)], WorkItem.MostAtStakeFirst, query),
            WorkTotal.Sum(shards.SelectMany(shard => shard.Kinds))
        );
    }

    /// <summary>All rows of these parts, in any state.</summary>
    public async Task<List<WorkItem>> OfPartsAsync(IReadOnlyList<string> skus) =>
        [.. (await views.RowsAsync(skus)).SelectMany(WorkItems.Of).Select(item => item.On(Today))];

    /// <summary>Gives the effect, and the step that brings it about.</summary>
    public async Task<(WorkEffect Effect, Func<Task<WorkEffect>> ApplyAsync)> PrepareAsync(
        IReadOnlyList<WorkItem> chosen,
        WorkDecision decision,
        CancellationToken cancellation
    )
    {
        var accepts = decision.Action == WorkAction.Accept;
        var items = chosen.Where(item => !accepts || item.CanBeAccepted).ToList();
        string[] advised = [.. items.Where(item => item.Kind == WorkKind.Recommendation).Select(item => item.Sku)];
        var partners =
            accepts && advised.Length > 0 ? await grains.GetGrain<IPreviewGrain>(Guid.NewGuid()).PartnersOfAll(advised, cancellation) : [];
        var rows = await views.RowsAsync([.. advised, .. partners]);
        var effect = WorkEffect.Of(
            decision.Action,
            items,
            chosen.Count - items.Count,
            partners.Length,
            rows,
            (await views.CommonAsync()).Settings.Currency
        );

        async Task<WorkEffect> ApplyAsync()
        {
            var origin = Origin.New(
                decision.Action switch
                {
                    WorkAction.Accept => ChangeKind.Accept,
                    WorkAction.Dismiss => ChangeKind.Dismiss,
                    WorkAction.PutOff => ChangeKind.PutOff,
                    _ => ChangeKind.Undo,
                }
            );
            var seen = accepts ? rows : [];
            var accepted = await seen.MapAsync(row => AcceptanceOfAsync(row, origin, decision.Planner), cancellation);
            var others = await items
                .FindAll(item => !accepts || item.Kind != WorkKind.Recommendation)
                .MapAsync(item => EventsOfAsync(item, origin, decision), cancellation);
            await feed.SendAllAsync([.. accepted.OfType<ChangeEvent>(), .. others.SelectMany(events => events)], cancellation);
            return effect with { Id = origin.Id };
        }

        return (effect, ApplyAsync);
    }

    /// <summary>Null where the plan has just moved on from the one whose effect was shown.</summary>
    private async Task<ChangeEvent?> AcceptanceOfAsync(PartRow row, Origin origin, string? planner) =>
        await views.PartAsync(row.Plan.Sku) is { } part && part.Plan.Plan?.Choice == row.Plan.Plan?.Choice
            ? FleetDecisions.EventOf(Decision.Accept, part, origin, planner)
            : null;

    /// <summary>An approved event keeps its time, so that what came after it still wins.</summary>
    private async Task<ChangeEvent[]> EventsOfAsync(WorkItem item, Origin origin, WorkDecision decision)
    {
        if ((item.Kind, decision.Action) is (WorkKind.Held, WorkAction.Accept))
        {
            return
            [
                .. ((await views.PartAsync(item.Sku))?.Held ?? []).Select(held =>
                    PlannerEvents.Of(held.Change, origin with { Confirmed = true }, decision.Planner, null) with
                    {
                        Time = held.Time ?? held.Received,
                        Approves = held.Key,
                    }
                ),
            ];
        }

        var (dismissed, deed) = decision.Action switch
        {
            WorkAction.Accept => (item.Token, "confirmed a suspicious change"),
            WorkAction.Dismiss => (item.Token, "dismissed a row of the work list"),
            WorkAction.PutOff => (null, "put off a row of the work list"),
            _ => ((string?)null, "reopened a row of the work list"),
        };
        var mark = new WorkMark
        {
            Sku = item.Sku,
            Kind = item.Kind,
            Dismissed = dismissed,
            Until = decision.Until,
            Note = decision.Note,
        };
        var change = RowChange.Of(EventTypes.WorkMarked, WorkMark.Table.Columns.Select(column => (column, column.CellOf(mark))));
        return [PlannerEvents.Of(change, origin, decision.Planner, deed)];
    }
}
