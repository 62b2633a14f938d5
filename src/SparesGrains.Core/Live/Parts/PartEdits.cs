using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Edits;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Work;

namespace SparesGrains.Core.Live.Parts;

internal static class PartEdits
{
    /// <summary>The part after an event: with its cells and a new plan, or as it was with the event held, or unchanged.</summary>
    public static PartNode Respond(PartNode part, EventNotice notice, Edit edit, Turn turn)
    {
        var (one, edited) = (notice.Event, Apply(part, notice, edit, turn.Today));
        if (!edit.Changed)
        {
            return Suspicions.Approving(part, one);
        }

        edit.Record(part.Rows, edited.Rows);
        if (Suspicions.Holding(part, edited, one, edit) is { } holding)
        {
            return holding;
        }

        // What a planner says of a row changes no plan, and is no part of the plan's history.
        if (one.Change.Type == EventTypes.WorkMarked)
        {
            return edited.Evaluated(part.Choice);
        }

        edited = Suspicions.Approving(one.Accepts ? Acceptances.Record(edited, part, one) : edited, one);
        return Suspicions.Noting(
            part,
            new PartReplanner(edited, turn).Reconsider(part, edit.Cause()),
            edit.Edits,
            one.Origin,
            one.Received
        );
    }

    /// <summary>The part with the event's cells, and still with its old plan.</summary>
    private static PartNode Apply(PartNode part, EventNotice notice, Edit edit, DateOnly today)
    {
        var change = notice.Event.Change;
        part = part with { Today = today > part.Today ? today : part.Today };
        if (notice.Event.Dismisses is { } dismissed && dismissed != part.Dismissed)
        {
            edit.Note("dismissed");
            return part with { Dismissed = dismissed };
        }

        if (change.Table == Tables.Offers && change.Values.GetValueOrDefault("currency") is var currency && !part.CanConvert(currency))
        {
            edit.Refuse($"The currency {currency} has no rate: import one in exchange_rates");
        }

        return change.Type switch
        {
            EventTypes.PartChanged => WithCells(part, notice, edit),
            EventTypes.StockPointChanged => StockPointEdits.Apply(part, change, notice.Groups, edit),
            EventTypes.DemandRecorded => DemandRecording.Apply(part, notice.Event, edit),
            EventTypes.WorkMarked => WorkMarks.Apply(part, notice.Event, edit),
            EventTypes.BuildChanged => WithBuild(part, change.Values["machine"]!, notice, edit),
            _ => part with { Offers = OfferEdits.Apply(part.Offers, part.Part.Sku, change, edit, today) },
        };
    }

    private static PartNode WithCells(PartNode part, EventNotice notice, Edit edit)
    {
        (part, var cells) = StockPointEdits.AtHome(part, edit);
        var row = edit.Write(Tables.Parts, part.Part, part.Part.Sku, CurrentPolicy.Replacing(Tables.Parts, cells));
        if (!Ids.Same(row.SupersededBy, part.Part.SupersededBy) || row.SupersessionRatio != part.Part.SupersessionRatio)
        {
            edit.Refuse("A supersession moves demand and repairs between parts, so it takes an import");
            return part;
        }

        var next = (notice.Event.AtSites ?? []).Aggregate(part with { Part = row }, (node, change) =>
            StockPointEdits.Apply(node, change, [], edit)
        );
        if (!Ids.Same(row.ServiceGroup, part.Part.ServiceGroup))
        {
            var group = new GroupDirectory(notice.Groups.Select(link => link.Group), part.Settings).Of(row);
            next = next with { Group = notice.Groups.FirstOrDefault(link => Ids.Same(link.Group.Id, group?.Id)) };
        }

        return row.Introduced == part.Part.Introduced ? next : DemandRecording.Refitted(next, part);
    }

    private static PartNode WithBuild(PartNode part, string machine, EventNotice notice, Edit edit)
    {
        if (part.Builds.Any(build => Ids.Same(build.Machine, machine)))
        {
            return part with
            {
                Builds =
                [
                    .. part.Builds.Select(build =>
                        Ids.Same(build.Machine, machine) ? edit.Write(Tables.Builds, build, $"On {build.Machine},") : build
                    ),
                ],
            };
        }

        if (notice.Machine is not { } link)
        {
            edit.Refuse($"There is no machine {machine} in the catalog");
            return part;
        }

        return edit.Add(Tables.Builds, $"build on {link.Machine.Id}", []) is not { } added
            ? part
            : part with
            {
                Builds = [.. part.Builds, added with { Sku = part.Part.Sku, Machine = link.Machine.Id }],
                Machines = [.. part.Machines.Where(known => !known.IsOf(machine)), link],
            };
    }
}
