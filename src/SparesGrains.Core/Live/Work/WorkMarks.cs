using SparesGrains.Core.Live.Edits;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Parts;
using SparesGrains.Core.Planning;

namespace SparesGrains.Core.Live.Work;

/// <summary>What planners have said of a part's rows of the work list.</summary>
internal static class WorkMarks
{
    /// <summary>A dismissed recommendation also steers the part's actions, so the part keeps that as a choice.</summary>
    public static IReadOnlyList<WorkMark> Of(PartNode part) =>
        part.Dismissed is not { } choice
            ? part.Marks
            :
            [
                .. Others(part.Marks, WorkKind.Recommendation),
                Find(part.Marks, part, WorkKind.Recommendation) with
                {
                    Dismissed = WorkItems.TokenOf(choice),
                },
            ];

    public static PartNode Apply(PartNode part, ChangeEvent one, Edit edit)
    {
        var kind = WorkMark.Table.Create(one.Change.Cells).Kind;
        var mark = edit.Write(WorkMark.Table, Find(Of(part), part, kind), null);
        if (kind == WorkKind.Recommendation)
        {
            Choice?[] known = [part.Choice, part.Dismissed];
            part = part with { Dismissed = Array.Find(known, choice => choice is not null && WorkItems.TokenOf(choice) == mark.Dismissed) };
            mark = mark with { Dismissed = null };
        }

        var isEmpty = mark is { Dismissed: null, Until: null, Note: null };
        return part with { Marks = [.. Others(part.Marks, kind), .. isEmpty ? [] : (WorkMark[])[mark]] };
    }

    /// <summary>Without the suspicions and the held events that were dismissed, so that a new one of the kind does not bring them back.</summary>
    public static PartNode Forgetting(PartNode part)
    {
        bool IsDismissed(WorkKind kind, Suspicion? last) => last is not null && Find(part.Marks, part, kind).Dismissed == last.Token;
        return part with
        {
            Suspicions = IsDismissed(WorkKind.Suspicious, part.Suspicions is [.., var last] ? last : null) ? [] : part.Suspicions,
            Held = IsDismissed(WorkKind.Held, part.Held is [.., var held] ? held.Suspicion : null) ? [] : part.Held,
        };
    }

    private static IEnumerable<WorkMark> Others(IEnumerable<WorkMark> marks, WorkKind kind) => marks.Where(mark => mark.Kind != kind);

    private static WorkMark Find(IEnumerable<WorkMark> marks, PartNode part, WorkKind kind) =>
        marks.FirstOrDefault(mark => mark.Kind == kind) ?? new() { Sku = part.Part.Sku, Kind = kind };
}
