using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Live.Events;

/// <summary>A valid event.</summary>
internal sealed record ChangeEvent(string Source, string Id, RowChange Change)
{
    /// <summary>When it happened. Null is the time of receipt.</summary>
    public DateTimeOffset? Time { get; init; }

    /// <summary>Who sent it, for the record.</summary>
    public string? Sender { get; init; }

    /// <summary>Repeats are looked for within a realm, so that one supplier cannot use up another's ids.</summary>
    public string? Realm { get; init; }

    /// <summary>Set by the feed.</summary>
    public DateTimeOffset Received { get; init; }

    /// <summary>The recommendation that a planner turns down with this event.</summary>
    public Choice? Dismisses { get; init; }

    /// <summary>Whether a planner accepts the plan with this event, which is then put on record.</summary>
    public bool Accepts { get; init; }

    /// <summary>Changes to the part's stock points that a planner's decision makes with it, as one.</summary>
    public IReadOnlyList<RowChange>? AtSites { get; init; }

    /// <summary>What happened, where the changed cells would not tell it.</summary>
    public string? Summary { get; init; }

    /// <summary>Null for one that came from the feed by itself.</summary>
    public Origin? Origin { get; init; }

    /// <summary>The <see cref="Key"/> of the held event that a planner approves with this one.</summary>
    public string? Approves { get; init; }

    internal string Key => $"{Realm}\u001f{Source}\u001f{Id}";
}
