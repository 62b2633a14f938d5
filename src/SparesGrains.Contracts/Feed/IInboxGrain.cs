using SparesGrains.Contracts.Audit;
using SparesGrains.Core.Live.Events;

namespace SparesGrains.Contracts.Feed;

/// <summary>One shard of the feed. It keeps each event until that has had its whole effect.</summary>
[Alias("inbox")]
internal interface IInboxGrain : IGrainWithIntegerKey
{
    /// <summary>Returns once the events are stored.</summary>
    /// <param name="evenIfFull">For the rest of a batch that was let in.</param>
    Task<Receipt> Accept(ChangeEvent[] events, bool evenIfFull);

    /// <summary>What <see cref="Accept"/> would answer if it is full, and else null. It stores nothing.</summary>
    Task<Receipt?> Refusal(int events);

    Task<InboxStatus> Status();

    /// <summary>Whether the event with this <see cref="ChangeEvent.Key"/> has yet to have its whole effect.</summary>
    Task<bool> Holds(string key);

    /// <summary>Newest first.</summary>
    Task<EventRecord[]> Recent(int limit);

    /// <summary>Newest first.</summary>
    Task<EventRecord[]> Unmatched(int limit);

    /// <summary>The recent and the unmatched events of one realm, or outside all realms of one sender. Newest first.</summary>
    Task<EventRecord[]> SentBy(string? realm, string? sender, int limit);

    Task<LogIndex> Log();

    /// <summary>Queues the unmatched events again.</summary>
    Task RetryUnmatched();

    /// <summary>Forgets the unmatched events, and tells how many there were.</summary>
    Task<int> ClearUnmatched();
}

/// <param name="Oldest">When the oldest pending event was received.</param>
/// <param name="HasBacklog">Whether it is working through events whose consequences it leaves to a job.</param>
internal sealed record InboxStatus(int Pending, long Accepted, int Unmatched, DateTimeOffset? Oldest, bool HasBacklog);
