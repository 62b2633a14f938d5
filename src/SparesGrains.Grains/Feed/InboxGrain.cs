using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using SparesGrains.Contracts;
using SparesGrains.Contracts.Audit;
using SparesGrains.Contracts.Feed;
using SparesGrains.Core;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Grains.Audit;
using SparesGrains.Grains.Flow;
using SparesGrains.Grains.Storage;
using SparesGrains.Grains.Storage.Records;

namespace SparesGrains.Grains.Feed;

[Alias("inbox-peer")]
internal interface IInboxPeer : IGrainWithIntegerKey
{
    /// <summary>An event that overtook the one that makes its row has been applied along with that one.</summary>
    Task Matched(EventResult result);
}

/// <summary>Stores events, and then drives each batch of them through the fleet until it has had its whole effect.</summary>
[Reentrant]
[GrainType("inbox")]
[SuppressMessage("Design", "CA1001", Justification = "A semaphore whose wait handle is never asked for holds nothing to release.")]
internal sealed class InboxGrain(
    StateStore store,
    GrainNodes nodes,
    LiveSettings settings,
    Instruments instruments,
    TimeProvider clock,
    ILogger<InboxGrain> logger
) : ShardGrain, IInboxGrain, IInboxPeer
{
    private const int MostInABatch = 250;

    /// <summary>Up to so many events reach their own nodes at once, even while the consequences of earlier ones wait for their turn.</summary>
    private const int MostUnderWay = 4 * MostInABatch;

    /// <summary>More than one, so that an event with many consequences does not hold up those of the next.</summary>
    private const int MostCarried = 3;

    private readonly SemaphoreSlim carrying = new(MostCarried);
    private readonly HashSet<string> arriving = [];
    private readonly HashSet<long> taken = [];
    private readonly Backlog backlog = new(settings.Feed, clock);
    private Journal<InboxState, InboxEntry, StoredInboxEntry> journal = null!;
    private long mayHaveBegun;
    private int rematches;
    private bool isPaging;

    private InboxState State => journal.State;

    private bool IsFull => State.Pending.Count + arriving.Count >= settings.Feed.InboxLimit / Shards.Count;

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        journal = new(store, "inbox", Shard, InboxMapper.ToStored, InboxMapper.ToWorking);
        await journal.RefreshAsync();
        mayHaveBegun = State.Queued;
    }

    public async Task<Receipt> Accept(ChangeEvent[] events, bool evenIfFull)
    {
        instruments.Messages.Add(1);
        await journal.RefreshAsync();
        var unseen = Array.FindAll(events, one => !State.HasSeen(one));
        if (unseen.Length > 0 && IsFull && !evenIfFull)
        {
            return Refuse(unseen.Length);
        }

        // A repeat of an event that is still being written waits for a write too.
        var fresh = unseen.Select(one => one.Key).Where(arriving.Add).ToList();
        try
        {
            var trace = Activity.Current is { Recorded: true } request ? request.Id : null;
            await (
                unseen.Length == 0
                    ? Task.CompletedTask
                    : journal.AppendAsync(new() { Arrived = [.. unseen.Select(one => new Arrival(one, trace))] })
            );
        }
        finally
        {
            arriving.ExceptWith(fresh);
            backlog.Extend(State);
            Pump();
        }

        return new() { Accepted = fresh.Count, Repeats = events.Length - fresh.Count };
    }

    public Task<Receipt?> Refusal(int events) => Task.FromResult(IsFull ? Refuse(events) : null);

    public async Task<InboxStatus> Status()
    {
        await journal.RefreshAsync();
        MoveIfAway();
        Pump();
        var oldest = State.Pending.Values.Min(one => (DateTimeOffset?)one.Arrival.Event.Received);
        return new(State.Pending.Count, State.Accepted, State.Unmatched.Count, oldest, backlog.GoesOn(State));
    }

    public Task<bool> Holds(string key) => Task.FromResult(State.Pending.ContainsKey(key));

    public Task<EventRecord[]> Recent(int limit) => Task.FromResult(NewestFirst(State.Recent, limit));

    public Task<EventRecord[]> Unmatched(int limit) => Task.FromResult(NewestFirst(State.Unmatched.Values, limit));

    public Task<EventRecord[]> SentBy(string? realm, string? sender, int limit) =>
        Task.FromResult(
            NewestFirst(
                State
                    .Recent.Reverse()
                    .Concat(State.Unmatched.Values)
                    .Where(record => record.Event.Realm == realm && (realm is not null || record.Event.Sender == sender))
                    .DistinctBy(record => record.Event.Key),
                limit
            )
        );

    public Task<LogIndex> Log() => Task.FromResult(new LogIndex(State.Log.Pages, State.Log.Unwritten));

    public async Task RetryUnmatched()
    {
        rematches++;
        await journal.AppendAsync(new() { RetryUnmatched = true });
        Pump();
    }

    public async Task<int> ClearUnmatched()
    {
        var count = State.Unmatched.Count;
        await journal.AppendAsync(new() { ClearUnmatched = true });
        return count;
    }

    public async Task Matched(EventResult result)
    {
        // If it is still pending, its own batch must find it applied and finish what it began.
        rematches++;
        if (State.Unmatched.ContainsKey(result.Key) || State.Pending.ContainsKey(result.Key))
        {
            await journal.AppendAsync(new() { Matched = result });
        }
    }

    private static EventRecord[] NewestFirst(IEnumerable<EventRecord> records, int limit) =>
        [.. records.OrderByDescending(record => record.Event.Received).Take(limit)];

    private Receipt Refuse(int events)
    {
        instruments.Refusals.Add(events);
        return new() { RetryAfter = TimeSpan.FromSeconds(2) };
    }

    private void Pump()
    {
        while (taken.Count < MostUnderWay && State.Untaken.Count > 0 && !Stopping.IsCancellationRequested)
        {
            List<PendingEvent> batch = [];
            while (batch.Count < MostInABatch && State.Untaken.TryDequeue(out var one))
            {
                if (State.Pending.ContainsKey(one.Arrival.Event.Key) && taken.Add(one.Number))
                {
                    batch.Add(one);
                }
            }

            if (batch.Count > 0)
            {
                DriveAsync(batch).Ignore();
            }
        }
    }

    private async Task DriveAsync(List<PendingEvent> batch)
    {
        await Task.Yield();
        using var trace = Instruments.StartTrace("propagate", batch.Select(one => one.Arrival.Trace));
        var again = batch[0].Number <= mayHaveBegun;
        await RetryAsync(logger, $"A batch of inbox {Shard}", async () =>
        {
            while (!await TrySettleAsync(batch, resend: Interlocked.Exchange(ref again, true)))
            {
                // What was unmatched a moment ago may match now.
            }
        });
        taken.ExceptWith(batch.Select(one => one.Number));
        Pump();
        if (!isPaging)
        {
            isPaging = true;
            await RetryAsync(logger, $"The log of inbox {Shard}", PageAsync);
            isPaging = false;
        }
    }

    private async Task PageAsync()
    {
        var pages = new LogPages(store);
        await journal.RefreshAsync();
        while (State.Log.NextPage(Shard) is var (page, entries))
        {
            await Task.Run(() => pages.WriteAsync(page.Key, entries));
            await journal.AppendAsync(new() { Logged = page });
            while (State.Log.Expired(clock.GetUtcNow()) is { } old)
            {
                await pages.DeleteAsync(old.Key);
                await journal.AppendAsync(new() { Expired = old.Key });
            }
        }
    }

    private async Task CarryInTurnAsync(Propagation flow, List<Notice> notices)
    {
        await carrying.WaitAsync(Stopping);
        try
        {
            await flow.CarryAsync(notices, Stopping);
        }
        finally
        {
            carrying.Release();
        }
    }

    private async Task<bool> TrySettleAsync(List<PendingEvent> batch, bool resend)
    {
        var rematchesBefore = rematches;
        var events = batch.ConvertAll(one => one.Arrival.Event);
        var flow = new Propagation(nodes, Shard, batch[^1].Number, resend ? batch[0].Number : null)
        {
            MayStop = () => backlog.HoldsAsync(batch[0], State, GrainFactory.View(Shard)),
        };
        if (await flow.ApplyAsync(events, Stopping) is [_, ..] notices)
        {
            await CarryInTurnAsync(flow, notices);
        }

        await (flow.HasStopped ? Backoff.PersistAsync(GrainFactory.Jobs().CatchUp, Stopping) : Task.CompletedTask);
        await nodes.FinishAsync(flow, Stopping);
        var results = events.ConvertAll(one => flow.Results[one.Key]);
        await Task.WhenAll(
            flow.Results.Values.Except(results).Select(late => GrainFactory.GetGrain<IInboxPeer>(Shards.Of(late.Key)).Matched(late))
        );
        if (rematches != rematchesBefore && results.Exists(result => result.Outcome == EventOutcome.Unmatched))
        {
            return false;
        }

        await journal.AppendAsync(new() { Settled = results });
        foreach (var (one, result) in events.Zip(results))
        {
            instruments.Events.Add(1, Instruments.Tag("outcome", result.Outcome.ToName()));
            instruments.Lag.Record((clock.GetUtcNow() - one.Received).TotalSeconds);
        }

        return true;
    }
}
