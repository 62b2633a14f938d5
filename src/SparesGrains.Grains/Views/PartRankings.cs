using SparesGrains.Contracts.Views;
using SparesGrains.Core.Live.Reports;

namespace SparesGrains.Grains.Views;

/// <summary>The lists of a shard's parts that are asked for repeatedly, kept in order as rows change, so that the next page needs no scan.</summary>
internal sealed class PartRankings
{
    private const int MostLists = 8;

    /// <summary>A list that nobody reads during this many changes is cheaper to make again than to keep.</summary>
    private const int MostUnreadChanges = 500;

    /// <summary>The one that was read last comes last.</summary>
    private readonly List<Ranking> lists = [];
    private readonly Queue<PartQuery> askedOnce = [];

    public Page<SortKey> Read(PartQuery query, IEnumerable<PartRow> parts)
    {
        var whole = query with { Offset = 0, Limit = int.MaxValue };
        var list = lists.Find(known => known.Query == whole);
        if (list is null && !askedOnce.Contains(whole))
        {
            // Most searches are made once, and one page costs half of a whole sort.
            askedOnce.Enqueue(whole);
            if (askedOnce.Count > MostLists)
            {
                askedOnce.Dequeue();
            }

            return KeysOf(parts, query).Top(key => key, query);
        }

        list ??= new(whole, parts);
        lists.Remove(list);
        lists.Add(list);
        if (lists.Count > MostLists)
        {
            lists.RemoveAt(0);
        }

        list.UnreadChanges = 0;
        return new(list.Keys[..Math.Min(list.Keys.Count, query.Depth())], list.Keys.Count);
    }

    /// <param name="before">Null for a new part.</param>
    /// <param name="after">Null for a removed one.</param>
    public void Replace(PartRow? before, PartRow? after)
    {
        lists.RemoveAll(list => ++list.UnreadChanges > MostUnreadChanges);
        foreach (var list in lists)
        {
            list.Replace(before, after);
        }
    }

    private static IEnumerable<SortKey> KeysOf(IEnumerable<PartRow> parts, PartQuery query) =>
        parts.Select(row => KeyOf(row, query)).OfType<SortKey>();

    /// <summary>Null for a row that is not in the list.</summary>
    private static SortKey? KeyOf(PartRow? row, PartQuery query) =>
        row is not null && query.Seen(row) is { } seen && Matches(seen, query) ? seen.KeyOf(query.Sort) : null;

    private static bool Matches(PartRow row, PartQuery query) =>
        (query.Search is null || query.Finds(row.Plan.Sku, row.Plan.Name, row.Plan.Plan?.Choice.Source))
        && query.Filter switch
        {
            PartFilter.Open => row.Recommendation is { Dismissed: false },
            PartFilter.Dismissed => row.Recommendation is { Dismissed: true },
            PartFilter.Pinned => row.Plan.Pinned,
            PartFilter.Problem => row.Plan.Problem is not null,
            PartFilter.ProblemToday => row.Plan.ProblemToday is not null,
            PartFilter.EmptyShelf => row.Plan.Stock?.IsEmpty == true,
            _ => true,
        };

    private sealed class Ranking
    {
        private readonly IComparer<SortKey> order;

        public Ranking(PartQuery query, IEnumerable<PartRow> parts)
        {
            (Query, order) = (query, query.Order());
            Keys = [.. KeysOf(parts, query)];
            Keys.Sort(order);
        }

        public PartQuery Query { get; }

        public List<SortKey> Keys { get; }

        public int UnreadChanges { get; set; }

        public void Replace(PartRow? before, PartRow? after)
        {
            if (KeyOf(before, Query) is { } old)
            {
                Keys.RemoveAt(Keys.BinarySearch(old, order));
            }

            if (KeyOf(after, Query) is { } key)
            {
                Keys.Insert(~Keys.BinarySearch(key, order), key);
            }
        }
    }
}
