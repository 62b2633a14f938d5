using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Edits;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Parts;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Core.Live.Work;

/// <summary>An implausible change that no planner has confirmed.</summary>
/// <param name="Stake">The part's yearly cost before it or after it, whichever is more.</param>
internal sealed record Suspicion(RowEdit Edit, DateTimeOffset Time, double Stake)
{
    /// <summary>That of its row of the work list, while it is the latest.</summary>
    internal string Token => Fingerprint.Of($"{Time.UtcTicks}");
}

/// <summary>An event that waits for a planner's approval.</summary>
internal sealed record HeldEvent(ChangeEvent Event, Suspicion Suspicion);

/// <summary>A part's record of implausible changes, made or held.</summary>
internal static class Suspicions
{
    /// <summary>A feed gone wrong must not grow a part without end. The oldest go first.</summary>
    private const int Most = 50;

    /// <summary>A change to a suspected value ends the suspicion. One that puts the old value back raises none of its own.</summary>
    /// <param name="after">With its new plan.</param>
    public static PartNode Noting(PartNode before, PartNode after, IReadOnlyList<RowEdit> edits, Origin? origin, DateTimeOffset time)
    {
        if (edits.All(edit => edit.Warning is null && !after.Suspicions.Any(one => Ends(edit, one.Edit))))
        {
            return after;
        }

        after = WorkMarks.Forgetting(after);
        var ended = after.Suspicions.Where(one => edits.Any(edit => Ends(edit, one.Edit))).ToList();
        var raised = edits
            .Where(edit => edit.Warning is not null && origin?.Confirmed != true && !ended.Exists(one => Restores(edit, one.Edit)))
            .Select(edit => new Suspicion(edit, time, Math.Max(before.Plan.Plan?.AnnualCost ?? 0, after.Plan.Plan?.AnnualCost ?? 0)));
        return after with { Suspicions = [.. after.Suspicions.Except(ended).Concat(raised).TakeLast(Most)] };
    }

    /// <summary>The part as it was, with the event among those that wait. Null where the event may be applied.</summary>
    /// <param name="edited">With the event's cells.</param>
    public static PartNode? Holding(PartNode part, PartNode edited, ChangeEvent one, Edit edit)
    {
        if (
            part.Settings.HoldImplausibleChanges != true
            || one.Origin?.Confirmed == true
            || edit.Edits.FirstOrDefault(row => row.Warning is not null) is not { } row
        )
        {
            return null;
        }

        edit.Hold(row.Warning!);
        if (part.Held.Any(held => held.Event.Key == one.Key))
        {
            return part;
        }

        part = WorkMarks.Forgetting(part);
        var cost = PartModel.Of(edited.Inputs).Pick(part.Prices)?.Cost.Total ?? 0;
        return part with
        {
            Held = [.. part.Held.Append(new(one, new(row, one.Received, Math.Max(cost, part.Plan.Plan?.AnnualCost ?? 0)))).TakeLast(Most)],
        };
    }

    /// <summary>An approved event waits no longer, even if a later one has made it void.</summary>
    public static PartNode Approving(PartNode part, ChangeEvent one) =>
        part.Held.Any(held => held.Event.Key == one.Approves)
            ? part with
            {
                Held = [.. part.Held.Where(held => held.Event.Key != one.Approves)],
            }
            : part;

    private static bool Ends(RowEdit edit, RowEdit suspected) =>
        edit.RowId == suspected.RowId
        && (edit.After is null || edit.After.Keys.Any(column => IsGuarded(column) && suspected.After!.ContainsKey(column)));

    private static bool Restores(RowEdit edit, RowEdit suspected) =>
        suspected.Before is { } before
        && edit.Fields.All(field => !IsGuarded(field.Column) || (before.TryGetValue(field.Column, out var was) && was == field.After));

    private static bool IsGuarded(string column) => column is "price" or "price_per" or "currency" or "lead_time_days" or "stock_unit";
}
