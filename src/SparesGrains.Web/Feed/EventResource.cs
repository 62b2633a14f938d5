using SparesGrains.Contracts.Feed;
using SparesGrains.Core.Live.Events;

namespace SparesGrains.Web.Feed;

/// <summary>An event, and what became of it.</summary>
internal sealed record EventResource(
    string Source,
    string Id,
    string Type,
    DateTimeOffset Time,
    DateTimeOffset Received,
    string? Sender,
    IReadOnlyDictionary<string, object?> Data,
    EventOutcome Outcome,
    string Summary
)
{
    public static EventResource Of(EventRecord record)
    {
        var (one, change) = (record.Event, record.Event.Change);
        var data = change.Cells.ToDictionary(pair => pair.Column.Name, pair => pair.Cell);
        return new(
            one.Source,
            one.Id,
            change.Type,
            one.Time ?? one.Received,
            one.Received,
            one.Sender,
            data,
            record.Outcome,
            record.Summary
        );
    }
}
