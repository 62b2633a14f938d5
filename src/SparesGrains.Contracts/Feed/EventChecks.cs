using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Events;

namespace SparesGrains.Contracts.Feed;

internal static class EventChecks
{
    /// <summary>The valid events of a batch. It may be sent only if this adds nothing to <paramref name="errors"/>.</summary>
    public static List<ChangeEvent> Read(IReadOnlyList<FeedEvent> events, DateTimeOffset now, List<EventError> errors)
    {
        var valid = new List<ChangeEvent>(events.Count);
        foreach (var (index, one) in events.Index())
        {
            foreach (var (field, text) in new[] { ("source", one.Source), ("id", one.Id) })
            {
                if (string.IsNullOrWhiteSpace(text) || text.Length > Column.MaxTextLength)
                {
                    errors.Add(new(index, field, $"must be text of 1 to {Column.MaxTextLength} characters"));
                }
            }

            if (one.Time > now.AddDays(1))
            {
                errors.Add(new(index, "time", "is more than a day ahead; give a future quote a valid_from instead"));
            }

            if (EventData.Read(one.Type, one.Data, (field, message) => errors.Add(new(index, field, message))) is { } change)
            {
                valid.Add(new(one.Source, one.Id, change) { Time = one.Time });
            }
        }

        return valid;
    }
}
