using System.Text.Json;

namespace SparesGrains.Contracts.Feed;

/// <summary>An event, with the attributes of its CloudEvent.</summary>
/// <param name="Source">With <paramref name="Id"/>, what tells a repeat from a new event.</param>
/// <param name="Type">Such as <c>spares.offer.changed</c>.</param>
/// <param name="Data">The row's key and the columns that changed.</param>
/// <param name="Time">For each column the latest time wins. Null is the time of receipt.</param>
public sealed record FeedEvent(string Source, string Id, string Type, JsonElement Data, DateTimeOffset? Time = null);

/// <param name="Index">The event's place in its batch, from 0.</param>
/// <param name="Field">Such as <c>time</c> or <c>data.price</c>.</param>
/// <param name="Message">Words that follow the field's name.</param>
public sealed record EventError(int Index, string Field, string Message);

/// <summary>The answer to a batch of events.</summary>
public sealed record Receipt
{
    /// <summary>Whether the whole batch is stored, and so will have its effect.</summary>
    public bool Stored => Errors.Count == 0 && RetryAfter is null;

    public int Accepted { get; init; }

    /// <summary>Events that had been received before. They have no effect.</summary>
    public int Repeats { get; init; }

    /// <summary>With any of these, nothing was stored.</summary>
    public IReadOnlyList<EventError> Errors { get; init; } = [];

    /// <summary>Set when the inbox is full. Send the whole batch again after this time: part of it may have been stored.</summary>
    public TimeSpan? RetryAfter { get; init; }
}

/// <param name="Pending">Events and jobs that have yet to have their whole effect.</param>
/// <param name="Accepted">Events stored since the first start.</param>
/// <param name="Unmatched">Events kept because they name nothing in the catalog.</param>
public sealed record FleetStatus(long Pending, long Accepted, long Unmatched);
