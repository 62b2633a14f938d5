using SparesGrains.Contracts.Feed;
using SparesGrains.Contracts.Jobs;
using SparesGrains.Contracts.Previews;
using SparesGrains.Core;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Flow;

namespace SparesGrains.Contracts.Audit;

/// <summary>What an undo does, or would do.</summary>
/// <param name="Restored">Rows that go back, in whole or in part.</param>
/// <param name="LeftAlone">Rows of which something has changed again since, and stays as it is.</param>
/// <param name="Review">The values that go back.</param>
internal sealed record Undoing(int Restored, int LeftAlone, EditReview Review)
{
    public string Summary =>
        (Restored == 0 ? "There is nothing to undo." : $"This puts back {Phrases.Count(Restored, "row")}.")
        + (LeftAlone == 0 ? "" : $" Values in {Phrases.Count(LeftAlone, "row")} have changed again since, and stay as they are.");

    /// <summary>The id of the undo in the log. Null for a dry run.</summary>
    public string? Id { get; init; }

    /// <summary>Set where it takes one: for an import, and where rows come or go.</summary>
    public Job? Job { get; init; }
}

/// <summary>Takes back a change, wherever its values still stand.</summary>
internal sealed class FleetUndo(IGrainFactory grains, FleetLog log, FleetFeed feed, FleetJobs jobs, TimeProvider clock)
{
    /// <summary>Null where the log has no such change.</summary>
    public async Task<Undoing?> UndoAsync(string id, string? planner, bool dryRun, CancellationToken cancellation)
    {
        await feed.AwaitEventsBeforeAsync(clock.GetUtcNow(), cancellation);
        var entries = await log.EntriesAsync(new() { Change = id, Limit = int.MaxValue }, cancellation);
        if (entries.Count == 0)
        {
            return null;
        }

        var reversed = entries.ConvertAll(entry => entry.Edit.Reversed());
        Address[] owners = [.. reversed.Select(edit => edit.Owner).OfType<Address>().Distinct()];
        var rows = await grains.GetGrain<IPreviewGrain>(Guid.NewGuid()).Rows(owners, cancellation);
        var made = rows.EditsTo(rows.With(reversed)).Select(edit => edit with { Warning = null }).ToList();
        var undoing = new Undoing(made.Count, LeftAlone(reversed, made), EditReview.Of(made, new Dictionary<string, string?>(), _ => 0));
        if (dryRun || made.Count == 0)
        {
            return undoing;
        }

        var origin = Origin.New(ChangeKind.Undo) with { Undoes = id, File = entries[0].Origin.File, Confirmed = true };
        var offers = rows.Catalog.Offers.ToLookup(offer => offer.Sku, Ids.Comparer);
        var changes = made.ConvertAll(edit => ChangeOf(edit, offers));
        if (changes.Contains(null) || (await grains.Jobs().Log()).Pages.Any(page => page.Sets[0].Origin.Id == id))
        {
            return undoing with { Id = origin.Id, Job = await jobs.PatchAsync(reversed, origin, planner) };
        }

        await feed.SendAllAsync([.. changes.Select(change => PlannerEvents.Of(change!, origin, planner, "undid a change"))], cancellation);
        return undoing with { Id = origin.Id };
    }

    /// <summary>Rows that do not end with the values that they had before the change.</summary>
    private static int LeftAlone(List<RowEdit> reversed, List<RowEdit> made)
    {
        var done = made.ToDictionary(edit => edit.RowId);
        return reversed
            .GroupBy(edit => edit.RowId)
            .Count(row =>
            {
                var (back, edit) = (row.SelectMany(one => one.Fields).GroupBy(field => field.Column), done.GetValueOrDefault(row.Key));
                return row.Last().After is null
                    ? row.First().Before is not null && edit is not { After: null }
                    : back.Any(field => field.First().Before != field.Last().After && edit?.After?.ContainsKey(field.Key) != true);
            });
    }

    /// <summary>Null where no event does exactly that: events add and remove no rows, and one to an offer can reach its other rows.</summary>
    private static RowChange? ChangeOf(RowEdit edit, ILookup<string, Offer> offers)
    {
        var type = EventTypes.All.Append(EventTypes.WorkMarked).FirstOrDefault(one => EventTypes.TableOf(one)!.Name == edit.Table);
        var cells = edit.Key.Concat(edit.Fields.Select(field => KeyValuePair.Create(field.Column, field.After))).ToDictionary();
        if (type == EventTypes.OfferChanged)
        {
            cells.TryAdd("process", "conventional");
            var isAm = cells["process"] == "am";
            type =
                offers[cells["sku"]!].Count(offer => Ids.Same(offer.Supplier, cells["supplier"]) && offer.Process == Process.Am == isAm)
                == 1
                    ? type
                    : null;
        }

        return type == EventTypes.WorkMarked || (type is not null && edit is { Before: not null, After: not null })
            ? new(type, cells)
            : null;
    }
}
