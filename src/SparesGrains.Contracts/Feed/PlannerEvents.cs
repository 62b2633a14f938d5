using SparesGrains.Core;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Events;

namespace SparesGrains.Contracts.Feed;

/// <summary>Whatever a planner does to a part is stored as an event.</summary>
internal static class PlannerEvents
{
    public const string Source = "urn:spares:planner";

    /// <param name="deed">Words that follow the planner's name, where the changed cells would not tell it.</param>
    public static ChangeEvent Of(RowChange change, Origin origin, string? planner, string? deed) =>
        new(Source, $"{origin.Kind.ToName()}-{Guid.NewGuid():N}", change)
        {
            Sender = planner,
            Origin = origin,
            Summary = deed is null ? null : $"{planner ?? "A planner"} {deed}",
        };
}
