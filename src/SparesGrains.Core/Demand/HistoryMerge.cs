using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Units;

namespace SparesGrains.Core.Demand;

/// <summary>What an import does to the stored demand history. Periods are counted over all parts.</summary>
/// <param name="PeriodsReplaced">Stored periods that get another quantity.</param>
/// <param name="PartsAssumedIdle">Parts that get periods of no demand, because nothing speaks of those periods.</param>
/// <param name="Notes">The same in sentences. Empty where the history stays as it is.</param>
internal sealed record HistoryEffect(
    int PeriodsAdded,
    int PeriodsReplaced,
    int PeriodsLost,
    int PartsAssumedIdle,
    IReadOnlyList<string> Notes
)
{
    public static HistoryEffect None { get; } = new(0, 0, 0, 0, []);
}

/// <summary>Joins an import's histories to the stored ones. A period that it carries replaces the stored one, and the others stay.</summary>
internal sealed class HistoryMerge
{
    private int added;
    private int replaced;
    private int lost;
    private int leftOut;
    private int withGaps;
    private int firstSeen;
    private int converted;
    private int tooShort;

    private HistoryMerge() { }

    public static (IReadOnlyList<DemandHistory> Histories, HistoryEffect Effect) Merge(Catalog stored, IReadOnlyList<DemandHistory> import)
    {
        var merge = new HistoryMerge();
        var histories = stored.History.ToDictionary(history => history.Key, Ids.Comparer);
        var known = stored.Parts.Select(part => part.Sku).ToHashSet(Ids.Comparer);
        var earliest = stored.History.Select(history => (DateOnly?)history.Start).Min();

        // An import of only new parts says nothing of how the others have fared.
        var end = import
            .Where(history => histories.ContainsKey(history.Key))
            .Select(history => (DateOnly?)PeriodCalendar.EndOf(history))
            .Max();
        foreach (var history in import)
        {
            histories[history.Key] = histories.TryGetValue(history.Key, out var old)
                ? merge.Join(old, history)
                : merge.Begin(history, known.Contains(history.Sku) ? earliest : null);
        }

        var imported = import.Select(history => history.Key).ToHashSet(Ids.Comparer);
        foreach (var old in stored.History.Where(history => end is not null && !imported.Contains(history.Key)))
        {
            histories[old.Key] = old.Spanning(old.Start, end!.Value);
            merge.leftOut += ReferenceEquals(histories[old.Key], old) ? 0 : 1;
        }

        return ([.. histories.Values], merge.Effect());
    }

    /// <summary>Of an import that takes the place of all that is stored.</summary>
    public static HistoryEffect OfReplacing(IReadOnlyList<DemandHistory> stored, IReadOnlyList<DemandHistory> import)
    {
        var merge = new HistoryMerge { lost = stored.Sum(history => history.Quantities.Count) };
        var olds = stored.ToDictionary(history => history.Key, Ids.Comparer);
        foreach (var history in import)
        {
            var old = olds.GetValueOrDefault(history.Key)?.In(PeriodCalendar.Of(history));
            var kept = merge.Count(old, history);
            merge.lost -= kept == 0 ? 0 : (int)((long)kept * olds[history.Key].Quantities.Count / old!.Quantities.Count);
        }

        return merge.Effect();
    }

    private DemandHistory Begin(DemandHistory history, DateOnly? earliest)
    {
        added += history.Quantities.Count;
        var longer = history.Spanning(earliest ?? history.Start, history.Start);
        firstSeen += ReferenceEquals(longer, history) ? 0 : 1;
        return longer;
    }

    /// <summary>Of two lengths of period the longer is kept, as demand can be added up but not told apart.</summary>
    private DemandHistory Join(DemandHistory stored, DemandHistory import)
    {
        var calendar = PeriodCalendar.Of(new Duration(1, import.Period).Days > new Duration(1, stored.Period).Days ? import : stored);
        var (old, news) = (stored.In(calendar), import.In(calendar));
        if (news is null)
        {
            tooShort++;
            return stored;
        }

        converted += ReferenceEquals(old, stored) && ReferenceEquals(news, import) ? 0 : 1;
        var shared = Count(old, news);
        if (old is null)
        {
            lost += stored.Quantities.Count;
            return news;
        }

        var joined = old.Spanning(news.Start, PeriodCalendar.EndOf(news));
        double[] quantities = [.. joined.Quantities];
        news.Quantities.ToArray().CopyTo(quantities, PeriodCalendar.Of(joined).IndexOf(news.Start));
        withGaps += quantities.Length > old.Quantities.Count + news.Quantities.Count - shared ? 1 : 0;
        return joined with { Quantities = quantities };
    }

    /// <summary>Counts the import's periods as added or replaced. Returns how many both have.</summary>
    private int Count(DemandHistory? old, DemandHistory news)
    {
        var (offset, shared) = (old is null ? 0 : PeriodCalendar.Of(old).IndexOf(news.Start), 0);
        foreach (var (index, quantity) in news.Quantities.Index())
        {
            if (offset + index >= 0 && offset + index < old?.Quantities.Count)
            {
                shared++;
                replaced += old!.Quantities[offset + index] == quantity ? 0 : 1;
            }
        }

        added += news.Quantities.Count - shared;
        return shared;
    }

    private HistoryEffect Effect()
    {
        static string Parts(int count) => Phrases.Count(count, "part");
        static string Periods(int count) => count == 0 ? "none" : Phrases.Count(count, "period");
        (int Count, string Text)[] notes =
        [
            (
                added + replaced + lost,
                $"Demand history, over all parts: {Periods(added)} added, {Periods(replaced)} replaced, {Periods(lost)} lost."
            ),
            (
                leftOut,
                $"No demand in the new periods is assumed for {Parts(leftOut)} that the import leaves out. Import their demand if they had any."
            ),
            (
                withGaps,
                $"No demand is assumed between the stored and the imported periods of {Parts(withGaps)}. Import those periods if there was any."
            ),
            (firstSeen, $"No earlier demand is assumed for {Parts(firstSeen)} in the catalog that had no history so far."),
            (
                converted,
                $"The periods differ from those stored for {Parts(converted)}. Both are added up to the longer, without unfinished ones."
            ),
            (tooShort, $"The import covers no whole stored period for {Parts(tooShort)}, and is left out there."),
        ];
        return new(
            added,
            replaced,
            lost,
            leftOut + withGaps + firstSeen,
            [.. notes.Where(note => note.Count > 0).Select(note => note.Text)]
        );
    }
}
