using SparesGrains.Core.Live.Events;

namespace SparesGrains.Core.Live.Audit;

internal enum ChangeKind
{
    Import,
    PriceList,

    /// <summary>One sender's events of one day.</summary>
    Feed,
    Edit,
    Accept,
    Dismiss,
    PutOff,
    Pin,
    Undo,
}

/// <summary>The deed that an event or a job is part of.</summary>
internal sealed record Origin(string Id, ChangeKind Kind)
{
    public string? File { get; init; }

    /// <summary>The id of the change that it takes back.</summary>
    public string? Undoes { get; init; }

    /// <summary>Whether a planner has seen its implausible values and wants them.</summary>
    public bool Confirmed { get; init; }

    /// <summary>Whether its values are a planner's own, which a later file should not replace unseen.</summary>
    internal bool IsPlanners => Kind is ChangeKind.Edit or ChangeKind.Accept or ChangeKind.Pin;

    public static Origin New(ChangeKind kind) => new(Guid.CreateVersion7().ToString("N"), kind);

    public static Origin Of(ChangeEvent one) =>
        one.Origin
        ?? new(
            FormattableString.Invariant($"feed-{one.Received.UtcDateTime:yyyyMMdd}-{Fingerprint.Of(one.Sender ?? one.Source)}"),
            ChangeKind.Feed
        );
}

/// <summary>What one deed changed. It is undone as one.</summary>
/// <param name="By">Null where the server asks for no sign-in and the deed names no sender.</param>
/// <param name="Rows">Changes of rows in the log.</param>
internal sealed record ChangeSet(Origin Origin, string? By, DateTimeOffset First, DateTimeOffset Last, int Rows)
{
    /// <summary>One for each deed, out of its pieces.</summary>
    public static IEnumerable<ChangeSet> Sum(IEnumerable<ChangeSet> pieces) =>
        pieces
            .GroupBy(piece => piece.Origin.Id)
            .Select(same =>
                same.First() with
                {
                    First = same.Min(one => one.First),
                    Last = same.Max(one => one.Last),
                    Rows = same.Sum(one => one.Rows),
                }
            );
}

internal sealed record LogEntry(Origin Origin, string? By, DateTimeOffset Time, RowEdit Edit)
{
    internal ChangeSet AsSet => new(Origin, By, Time, Time, 1);
}

/// <summary>Where a page of the log is stored, and what it holds.</summary>
internal sealed record LogPage(string Key, IReadOnlyList<ChangeSet> Sets)
{
    public static TimeSpan KeptFor { get; } = TimeSpan.FromDays(731);

    internal DateTimeOffset Last => Sets.Max(set => set.Last);
}
