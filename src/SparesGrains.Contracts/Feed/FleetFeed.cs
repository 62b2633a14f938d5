using SparesGrains.Contracts.Previews;
using SparesGrains.Contracts.Views;
using SparesGrains.Core;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Reports;

namespace SparesGrains.Contracts.Feed;

/// <summary>Events in, and what became of them.</summary>
internal sealed class FleetFeed(IGrainFactory grains, FleetViews views, TimeProvider clock)
{
    public const string PlannerSource = "urn:spares:planner";

    private long lastReceipt;

    /// <summary>Returns once the events are stored, or at once if the inbox is full.</summary>
    public async Task<Receipt> SendAsync(IReadOnlyList<ChangeEvent> events)
    {
        // Under too much load, the shards that still have room would otherwise fill up with pieces of batches that are refused.
        var shares = events.CountBy(one => Shards.Of(one.Key)).ToList();
        var refusals = await Task.WhenAll(shares.Count > 1 ? shares.Select(share => grains.Inbox(share.Key).Refusal(share.Value)) : []);
        List<Receipt> receipts = [.. refusals.OfType<Receipt>()];
        foreach (var (index, round) in Rounds(Stamped(events)).Index().TakeWhile(_ => receipts.TrueForAll(receipt => receipt.Stored)))
        {
            receipts.AddRange(
                await Task.WhenAll(
                    round
                        .GroupBy(one => Shards.Of(one.Key))
                        .Select(shard => grains.Inbox(shard.Key).Accept([.. shard], evenIfFull: index > 0))
                )
            );
        }

        return new()
        {
            Accepted = receipts.Sum(receipt => receipt.Accepted),
            Repeats = receipts.Sum(receipt => receipt.Repeats),
            RetryAfter = receipts.Max(receipt => receipt.RetryAfter),
        };
    }

    /// <summary>What the events would do: a what-if, or the dry run of a price list.</summary>
    public Task<Preview> PreviewAsync(IReadOnlyList<ChangeEvent> events, CancellationToken cancellation) =>
        grains.GetGrain<IPreviewGrain>(Guid.NewGuid()).OfEvents(Stamped(events), cancellation);

    /// <summary>Newest first. Each shard remembers its last 100.</summary>
    public async Task<IReadOnlyList<EventRecord>> RecentAsync(int limit) =>
        [.. NewestFirst(await grains.AskInboxes(inbox => inbox.Recent(limit))).Take(limit)];

    /// <inheritdoc cref="IInboxGrain.SentBy"/>
    public async Task<IReadOnlyList<EventRecord>> SentByAsync(string? realm, string? sender, int limit) =>
        [.. NewestFirst(await grains.AskInboxes(inbox => inbox.SentBy(realm, sender, limit))).Take(limit)];

    public async Task<Page<EventRecord>> UnmatchedAsync(PageQuery query)
    {
        var records = await grains.AskInboxes(inbox => inbox.Unmatched(query.Depth()));
        var total = (await grains.AskInboxes(inbox => inbox.Status())).Sum(status => status.Unmatched);
        return new([.. NewestFirst(records).Skip(query.Offset).Take(query.Limit)], total);
    }

    /// <summary>Forgets the unmatched events, and tells how many there were.</summary>
    public async Task<int> ClearUnmatchedAsync() => (await grains.AskInboxes(inbox => inbox.ClearUnmatched())).Sum();

    /// <summary>Stores a planner's decision as an event, and waits a few seconds at most for its effect.</summary>
    /// <param name="token">The <see cref="Recommendation.Token"/> that the planner saw. Null decides on whatever the plan is now.</param>
    public async Task<DecisionOutcome> DecideAsync(string sku, Decision decision, string? token, string? planner)
    {
        if (await views.PartAsync(sku) is not { } part)
        {
            return DecisionOutcome.UnknownPart;
        }

        if (token is not null && (part.Plan.Plan is not { } plan || token != Recommendation.TokenOf(plan.Choice)))
        {
            return DecisionOutcome.Stale;
        }

        if (CellsOf(decision, part) is not { } cells)
        {
            return DecisionOutcome.NothingToDecide;
        }

        var change = RowChange.Of(
            EventTypes.PartChanged,
            cells.Prepend(("sku", part.Plan.Sku)).Select(cell => (Tables.Parts[cell.Item1], cell.Item2))
        );
        var decided = new ChangeEvent(PlannerSource, $"{decision.ToName()}-{Guid.NewGuid():N}", change)
        {
            Sender = planner,
            Summary =
                (planner ?? "A planner")
                + decision switch
                {
                    Decision.Accept => " accepted the plan",
                    Decision.Dismiss => " dismissed the recommendation",
                    Decision.Pin => " pinned the part",
                    _ => " unpinned the part",
                },
            Dismisses = decision == Decision.Dismiss ? part.Recommendation!.To.Choice : null,
        };
        if (!(await SendAsync([decided])).Stored)
        {
            return DecisionOutcome.InboxFull;
        }

        for (var looks = 0; looks < 250 && await grains.Inbox(Shards.Of(decided.Key)).Holds(decided.Key); looks++)
        {
            await Task.Delay(20);
        }

        return DecisionOutcome.Done;
    }

    private static List<(string, object?)>? CellsOf(Decision decision, PartView part) =>
        decision switch
        {
            Decision.Unpin => [("pinned", false)],
            Decision.Dismiss => part.Recommendation is null ? null : [],
            Decision.Pin when part.Inputs.Part.CurrentOption is not null => [("pinned", true)],
            Decision.Pin when (part.Recommendation?.From?.Choice ?? part.Plan.Plan?.Choice) is { } kept =>
            [
                .. Practice(kept),
                ("pinned", true),
            ],
            Decision.Accept when part.Plan.Plan?.Choice is { } choice => choice.Option.IsAm() || part.Inputs.Part.IsAmQualified
                ? [.. Practice(choice), ("am_qualified", true)]
                : Practice(choice),
            _ => null,
        };

    private static List<(string, object?)> Practice(Core.Planning.Choice choice) =>
        [
            ("current_option", choice.Option.ToName()),
            ("current_source", choice.Source),
            ("current_reorder_point", (double)choice.ReorderPoint),
            ("current_order_quantity", (double)choice.OrderQuantity),
        ];

    private static IEnumerable<EventRecord> NewestFirst(EventRecord[][] shards) =>
        shards.SelectMany(records => records).OrderByDescending(record => record.Event.Received);

    // An event without a time is stored only after the earlier ones for the same node. So what a failure leaves of a batch is never
    // later than what is then sent again.
    private static IEnumerable<IEnumerable<ChangeEvent>> Rounds(ChangeEvent[] events)
    {
        var before = new Dictionary<Address, int>();
        int Place(Address node) => before[node] = before.GetValueOrDefault(node, -1) + 1;
        return events.ToLookup(one => one.Time is null ? Place(Address.Of(one.Change)) : 0);
    }

    // Times of receipt rise strictly, so that of two events without a time the one sent later wins.
    private ChangeEvent[] Stamped(IReadOnlyList<ChangeEvent> events)
    {
        long last,
            first;
        do
        {
            last = Volatile.Read(ref lastReceipt);
            first = Math.Max(last, clock.GetUtcNow().UtcTicks);
        } while (Interlocked.CompareExchange(ref lastReceipt, first + events.Count, last) != last);
        return [.. events.Select((one, index) => one with { Received = new(first + index, TimeSpan.Zero) })];
    }
}
