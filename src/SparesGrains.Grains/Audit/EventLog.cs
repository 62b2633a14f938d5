using System.Collections.Immutable;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Events;

namespace SparesGrains.Grains.Audit;

/// <summary>An inbox's share of the log. An entry is stored with its event's settlement, and later moved to a page with others.</summary>
/// <param name="Pages">Oldest first.</param>
/// <param name="Written">Counts all pages, also those that have expired.</param>
internal sealed record EventLog(ImmutableList<LogPage> Pages, ImmutableList<LogEntry> Unwritten, long Written)
{
    /// <summary>These two bound the list of pages, which is part of the inbox's snapshot.</summary>
    private const int MostPages = 1000,
        MostSets = 10_000;

    public static EventLog Empty { get; } = new([], [], 0);

    public EventLog With(ChangeEvent one, IReadOnlyList<RowEdit> edits)
    {
        var origin = Origin.Of(one);
        return this with
        {
            Unwritten = Unwritten.AddRange(
                edits.Select(edit => new LogEntry(origin, one.Sender ?? (one.Origin is null ? one.Source : null), one.Received, edit))
            ),
        };
    }

    /// <summary>Every activation comes to the same page, so a stale one that writes it again does no harm.</summary>
    public (LogPage Page, ImmutableList<LogEntry> Entries)? NextPage(int shard) =>
        Unwritten.Count >= LogPages.Entries && Unwritten.GetRange(0, LogPages.Entries) is var entries
            ? (new($"{shard}-{Written}", [.. ChangeSet.Sum(entries.Select(entry => entry.AsSet))]), entries)
            : null;

    public EventLog AfterWriting(LogPage page) =>
        Pages.Exists(known => known.Key == page.Key)
            ? this
            : new(Pages.Add(page), Unwritten.RemoveRange(0, page.Sets.Sum(set => set.Rows)), Written + 1);

    public LogPage? Expired(DateTimeOffset now) =>
        Pages is [var oldest, ..]
        && (oldest.Last < now - LogPage.KeptFor || Pages.Count > MostPages || Pages.Sum(page => page.Sets.Count) > MostSets)
            ? oldest
            : null;
}
