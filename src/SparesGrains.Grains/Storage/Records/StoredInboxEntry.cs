namespace SparesGrains.Grains.Storage.Records;

/// <summary>A step in an inbox's journal, in formats 1 and 2. Any of its parts may be there.</summary>
internal sealed record StoredInboxEntry(
    StoredInboxSnapshot? Snapshot,
    IReadOnlyList<StoredArrival>? Arrived,
    IReadOnlyList<StoredEventResult>? Settled,
    StoredEventResult? Matched,
    bool? RetryUnmatched,
    bool? ClearUnmatched,
    StoredLogPage? Logged = null,
    string? Expired = null
);

/// <param name="Seen">The hashes of the latest events' keys, oldest first, eight bytes each.</param>
internal sealed record StoredInboxSnapshot(
    long Accepted,
    long Queued,
    byte[] Seen,
    IReadOnlyList<StoredPendingEvent> Pending,
    IReadOnlyList<StoredSettledEvent> Recent,
    IReadOnlyList<StoredSettledEvent> Unmatched
)
{
    public StoredEventLog? Log { get; init; }
}

/// <param name="Written">Counts all pages, also those that have expired.</param>
internal sealed record StoredEventLog(IReadOnlyList<StoredLogPage> Pages, IReadOnlyList<StoredLogEntry> Unwritten, long Written);

internal sealed record StoredArrival(StoredEvent Event, string? Trace);

internal sealed record StoredPendingEvent(long Number, StoredArrival Arrival);

internal sealed record StoredEventResult(
    string Key,
    StoredEventOutcome Outcome,
    string Summary,
    IReadOnlyList<StoredRowEdit>? Edits = null
);

internal sealed record StoredSettledEvent(StoredEvent Event, StoredEventOutcome Outcome, string Summary);

internal enum StoredEventOutcome
{
    Applied,
    NoEffect,
    Unmatched,
    Held,
}
