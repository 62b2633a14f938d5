using SparesGrains.Contracts.Previews;
using SparesGrains.Contracts.Views;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Flow;

namespace SparesGrains.Contracts.Feed;

/// <summary>Events in, and what became of them.</summary>
internal sealed class FleetFeed(IGrainFactory grains, TimeProvider clock)
{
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

    /// <summary>Stores any number of events, waiting for room as long as it takes, and then a few seconds at most for their effect.</summary>
    public async Task SendAllAsync(IReadOnlyList<ChangeEvent> events, CancellationToken cancellation)
    {
        foreach (var batch in events.Chunk(1000))
        {
            while ((await SendAsync(batch)).RetryAfter is { } wait)
            {
                await Task.Delay(wait, cancellation);
            }
        }

        await AwaitEffectAsync(events);
    }

    /// <summary>Waits a few seconds at most.</summary>
    public async Task AwaitEffectAsync(IReadOnlyList<ChangeEvent> events)
    {
        var looks = 0;
        foreach (var one in events.TakeWhile(_ => looks < 250))
        {
            while (await grains.Inbox(Shards.Of(one.Key)).Holds(one.Key) && ++looks < 250)
            {
                await Task.Delay(20);
            }
        }
    }

    public async Task AwaitEventsBeforeAsync(DateTimeOffset time, CancellationToken cancellation)
    {
        while (await HoldsEventsBeforeAsync(time))
        {
            await Task.Delay(50, cancellation);
        }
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

    /// <summary>Whether an event that was received before this time has yet to have its effect.</summary>
    public async Task<bool> HoldsEventsBeforeAsync(DateTimeOffset time) => (await InboxesAsync()).Any(inbox => inbox.Oldest < time);

    /// <inheritdoc cref="InboxStatus.HasBacklog"/>
    public async Task<bool> HasBacklogAsync() => (await InboxesAsync()).Any(inbox => inbox.HasBacklog);

    public Task<InboxStatus[]> InboxesAsync() => grains.AskInboxes(inbox => inbox.Status());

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
