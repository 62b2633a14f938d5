using System.Runtime.InteropServices;
using SparesGrains.Contracts;
using SparesGrains.Contracts.Feed;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Grains.Audit;
using SparesGrains.Grains.Storage;

namespace SparesGrains.Grains.Feed;

/// <param name="Trace">The W3C id of the request that brought it.</param>
internal sealed record Arrival(ChangeEvent Event, string? Trace);

/// <param name="Number">Rises with each event that the shard queues.</param>
internal sealed record PendingEvent(long Number, Arrival Arrival);

/// <summary>A step in a shard's journal. Any of its parts may be there.</summary>
internal sealed record InboxEntry
{
    public InboxSnapshot? Snapshot { get; init; }

    public IReadOnlyList<Arrival>? Arrived { get; init; }

    /// <summary>Pending events that have had their whole effect.</summary>
    public IReadOnlyList<EventResult>? Settled { get; init; }

    /// <summary>An unmatched event that has since found its row.</summary>
    public EventResult? Matched { get; init; }

    public bool? RetryUnmatched { get; init; }

    public bool? ClearUnmatched { get; init; }

    /// <summary>A page of the log that is now stored.</summary>
    public LogPage? Logged { get; init; }

    /// <summary>The key of one that has been deleted.</summary>
    public string? Expired { get; init; }
}

/// <param name="Seen">The hashes of the latest events' keys, oldest first, eight bytes each.</param>
internal sealed record InboxSnapshot(
    long Accepted,
    long Queued,
    byte[] Seen,
    PendingEvent[] Pending,
    EventRecord[] Recent,
    EventRecord[] Unmatched,
    EventLog? Log
);

internal sealed class InboxState : IJournalled<InboxEntry>
{
    private const int MostSeen = 100_000;
    private const int MostUnmatched = 10_000;
    private const int MostRecent = 100;

    private readonly HashSet<ulong> seen = [];
    private readonly Queue<ulong> seenInOrder = [];

    public long Accepted { get; private set; }

    /// <summary>The number of the event queued last.</summary>
    public long Queued { get; private set; }

    /// <summary>By <see cref="ChangeEvent.Key"/>.</summary>
    public Dictionary<string, PendingEvent> Pending { get; } = [];

    /// <summary>Pending events that nobody has taken yet, oldest first. It is not stored.</summary>
    public Queue<PendingEvent> Untaken { get; } = [];

    public Queue<EventRecord> Recent { get; } = [];

    public OrderedDictionary<string, EventRecord> Unmatched { get; } = [];

    public EventLog Log { get; private set; } = EventLog.Empty;

    public bool HasSeen(ChangeEvent one) => seen.Contains(Shards.Hash(one.Key));

    public void Apply(InboxEntry entry)
    {
        if (entry.Snapshot is { } snapshot)
        {
            Restore(snapshot);
        }

        foreach (var arrival in (entry.Arrived ?? []).Where(arrival => See(Shards.Hash(arrival.Event.Key))))
        {
            Accepted++;
            Queue(new(++Queued, arrival));
        }

        foreach (var result in entry.Settled ?? [])
        {
            Record(Pending.Remove(result.Key, out var pending) ? pending.Arrival.Event : null, result);
        }

        if (entry.Matched is { } late && Unmatched.Remove(late.Key, out var unmatched))
        {
            Record(unmatched.Event, late);
        }

        foreach (var record in entry.RetryUnmatched == true ? Unmatched.Values : Enumerable.Empty<EventRecord>())
        {
            Queue(new(++Queued, new(record.Event, null)));
        }

        Log = entry.Logged is { } page ? Log.AfterWriting(page) : Log;
        Log = entry.Expired is { } key ? Log with { Pages = Log.Pages.RemoveAll(known => known.Key == key) } : Log;
        if (entry.RetryUnmatched == true || entry.ClearUnmatched == true)
        {
            Unmatched.Clear();
        }
    }

    public InboxEntry Whole() =>
        new()
        {
            Snapshot = new(
                Accepted,
                Queued,
                MemoryMarshal.AsBytes(seenInOrder.ToArray().AsSpan()).ToArray(),
                [.. Pending.Values.OrderBy(one => one.Number)],
                [.. Recent],
                [.. Unmatched.Values],
                Log
            ),
        };

    private void Restore(InboxSnapshot snapshot)
    {
        (Accepted, Queued, Log) = (snapshot.Accepted, snapshot.Queued, snapshot.Log ?? EventLog.Empty);
        foreach (var hash in MemoryMarshal.Cast<byte, ulong>(snapshot.Seen))
        {
            See(hash);
        }

        Array.ForEach(snapshot.Pending, Queue);
        Array.ForEach(snapshot.Recent, Recent.Enqueue);
        Array.ForEach(snapshot.Unmatched, record => Unmatched[record.Event.Key] = record);
    }

    private bool See(ulong hash)
    {
        if (!seen.Add(hash))
        {
            return false;
        }

        seenInOrder.Enqueue(hash);
        if (seenInOrder.Count > MostSeen)
        {
            seen.Remove(seenInOrder.Dequeue());
        }

        return true;
    }

    private void Queue(PendingEvent one)
    {
        if (Pending.TryAdd(one.Arrival.Event.Key, one))
        {
            Untaken.Enqueue(one);
        }
    }

    private void Record(ChangeEvent? settled, EventResult result)
    {
        if (settled is null)
        {
            return;
        }

        Log = result.Edits is { } edits ? Log.With(settled, edits) : Log;
        var record = new EventRecord(settled, result.Outcome, result.Summary);
        Recent.Enqueue(record);
        if (Recent.Count > MostRecent)
        {
            Recent.Dequeue();
        }

        if (result.Outcome == EventOutcome.Unmatched)
        {
            Unmatched[result.Key] = record;
        }

        if (Unmatched.Count > MostUnmatched)
        {
            // The supplier that has the most loses its oldest, so that one bad price list cannot push out all the others' mistakes.
            var most = Unmatched.Values.GroupBy(one => one.Event.Realm).MaxBy(realm => realm.Count())!;
            most.Take(MostUnmatched / 10).ToList().ForEach(one => Unmatched.Remove(one.Event.Key));
        }
    }
}
