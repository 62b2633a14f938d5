using System.Collections.Immutable;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Checks;
using SparesGrains.Core.Catalogs.Schema;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Flow;

namespace SparesGrains.Core.Live.Edits;

/// <summary>The event that last wrote a cell.</summary>
/// <param name="Event">Its <see cref="ChangeEvent.Key"/>.</param>
/// <param name="Revision">Of the ledger, once it was written.</param>
internal sealed record Stamp(DateTimeOffset Time, string Event, DateTimeOffset Received, int Revision)
{
    public static Stamp Of(ChangeEvent one, int revision) => new(one.Time ?? one.Received, one.Key, one.Received, revision);

    /// <summary>Equal times go by source and id, the shorter first so that 10 follows 9. The order of arrival never counts.</summary>
    public static Comparer<Stamp> Order { get; } =
        Comparer<Stamp>.Create(
            (one, other) =>
                (one.Time, one.Event.Length).CompareTo((other.Time, other.Event.Length)) is not 0 and var order
                    ? order
                    : string.CompareOrdinal(one.Event, other.Event)
        );
}

/// <summary>What an event did to a node's rows.</summary>
/// <param name="Event">Its <see cref="ChangeEvent.Key"/>.</param>
internal sealed record EventEdits(string Event, DateTimeOffset Applied, IReadOnlyList<RowEdit> Edits);

/// <summary>What events have done to a node's rows.</summary>
internal sealed record Ledger
{
    private const int MostWaiting = 20;

    /// <summary>So many of <see cref="Recent"/> outlast any outage. More are kept while a burst of events may still be under way.</summary>
    private const int FewestRecent = 8,
        MostRecent = 1000;

    private static readonly TimeSpan Burst = TimeSpan.FromMinutes(10);

    public int Revision { get; init; }

    /// <summary>By <see cref="CellKey"/>.</summary>
    public ImmutableDictionary<string, Stamp> Stamps { get; init; } = ImmutableDictionary<string, Stamp>.Empty;

    /// <summary>Recent events that did not fit, perhaps because they overtook the one that makes their row.</summary>
    public IReadOnlyList<EventNotice> Waiting { get; init; } = [];

    /// <summary>Newest first. An event that is done again after a failure finds here what the log has yet to hear.</summary>
    public IReadOnlyList<EventEdits> Recent { get; init; } = [];

    /// <summary>By <see cref="RowEdit.CellId"/>, the last value that a planner gave. It may have been replaced since.</summary>
    public ImmutableDictionary<string, string?> Edited { get; init; } = ImmutableDictionary<string, string?>.Empty;

    public static string CellKey<TRow>(Table<TRow> table, TRow row, Column column)
        where TRow : class => $"{table.Name}/{table.KeyOf(OfferEdits.WithPlainKey(row))}/{column.Name}";

    /// <summary>The event that added an offer: only that one writes its key. Null for an imported one.</summary>
    public Stamp? MakerOf(Offer offer) => Stamps.GetValueOrDefault(CellKey(Tables.Offers, offer, Tables.Offers["supplier"]));

    public Ledger Forgetting(IEnumerable<Offer> offers) =>
        this with
        {
            Stamps = Stamps.RemoveRange(
                offers.SelectMany(_ => Tables.Offers.Columns, (offer, column) => CellKey(Tables.Offers, offer, column))
            ),
        };

    /// <summary>Applies events in the order of their times.</summary>
    /// <param name="apply">Changes the node's rows through the edit, or leaves them and refuses the edit.</param>
    public Ledger Apply(IEnumerable<EventNotice> events, Turn turn, Action<EventNotice, Edit> apply, string? currency = null)
    {
        var (ledger, results) = (this, new Dictionary<string, EventResult>());
        var open = events.ToList();
        if (open.Count == 0)
        {
            return this;
        }

        var sent = open.Select(notice => notice.Event.Key).ToHashSet();
        open.AddRange(Waiting.Where(notice => !sent.Contains(notice.Event.Key) && notice.Event.Received > turn.Now.AddHours(-1)));
        open = [.. open.OrderBy(notice => Stamp.Of(notice.Event, 0), Stamp.Order)];
        while (open.RemoveAll(TryApply) > 0 && open.Count > 0)
        {
            // One that fitted may have made room for another.
        }

        turn.Results.AddRange(results.Values.Where(result => sent.Contains(result.Key) || result.Outcome != EventOutcome.Unmatched));
        return open.Count + Waiting.Count == 0 ? ledger : ledger with { Waiting = [.. open.TakeLast(MostWaiting)] };

        bool TryApply(EventNotice notice)
        {
            var (one, edit) = (notice.Event, new Edit(notice.Event, ledger, currency));
            apply(notice, edit);
            ledger = edit.Refused || edit.IsHeld ? ledger : edit.Ledger.Noting(one, edit.Edits, turn.Now);
            results[one.Key] = edit.EventResult() with { Edits = ledger.Recent.FirstOrDefault(known => known.Event == one.Key)?.Edits };
            return !edit.Refused;
        }
    }

    /// <summary>For a job's new state. The job has waited for the events that came before it, so the log has those.</summary>
    public Ledger AfterJob(DateTimeOffset created) => this with { Waiting = [], Recent = [.. Recent.Where(one => one.Applied >= created)] };

    /// <summary>A job's rows, with the cells that events wrote after the job had read them or after its import was accepted.</summary>
    /// <returns>The same list if there are none.</returns>
    public IReadOnlyList<TRow> KeepNewer<TRow>(Table<TRow> table, IReadOnlyList<TRow> handed, IReadOnlyList<TRow> own, SolvedState solved)
        where TRow : class
    {
        bool IsNewer(Stamp stamp) => stamp.Revision > solved.Seen || stamp.Received > solved.Imported;
        if (!Stamps.Values.Any(IsNewer))
        {
            return handed;
        }

        var (rows, keys) = (handed.ToList(), new RowKey<TRow>(table));
        foreach (var row in own)
        {
            var newer = table
                .Columns.Where(column => Stamps.TryGetValue(CellKey(table, row, column), out var stamp) && IsNewer(stamp))
                .Select(column => (column, column.CellOf(row)))
                .ToList();
            var index = rows.FindIndex(other => keys.Equals(other, row));
            if (newer.Count > 0 && index < 0)
            {
                rows.Add(row);
            }
            else if (newer.Count > 0)
            {
                var joined = table.With(rows[index], newer);
                rows[index] = RowRules.BrokenBy(joined).Any() ? row : joined;
            }
        }

        return rows.SequenceEqual(handed) ? handed : rows;
    }

    private Ledger Noting(ChangeEvent one, IReadOnlyList<RowEdit> edits, DateTimeOffset now)
    {
        if (edits.Count == 0)
        {
            return this;
        }

        var own = one is { Origin.IsPlanners: true, Approves: null } ? edits : [];
        return this with
        {
            Recent =
            [
                new(one.Key, now, edits),
                .. Recent.Where((old, index) => index < FewestRecent || old.Applied > now - Burst).Take(MostRecent),
            ],
            Edited = Edited.SetItems(own.SelectMany(edit => edit.Values)),
        };
    }
}
