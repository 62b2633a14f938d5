using SparesGrains.Contracts.Views;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Reports;

namespace SparesGrains.Grains.Views;

/// <summary>The lists of a shard's parts that were last asked for, kept in order as rows change, so that the next page needs no scan.</summary>
internal sealed class PartRankings
{
    private const int MostLists = 8;

    /// <summary>A list that nobody reads during this many changes is cheaper to make again than to keep.</summary>
    private const int MostUnreadChanges = 500;

    /// <summary>The one that was read last comes last.</summary>
    private readonly List<Ranking> lists = [];

    public Page<SortKey> Read(PartQuery query, IEnumerable<PartRow> parts)
    {
        var whole = query with { Offset = 0, Limit = int.MaxValue };
        var list = lists.Find(known => known.Query == whole) ?? new(whole, parts);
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

    private sealed class Ranking
    {
        private readonly IComparer<SortKey> order;

        public Ranking(PartQuery query, IEnumerable<PartRow> parts)
        {
            (Query, order) = (query, query.Order());
            Keys = [.. parts.Select(KeyOf).OfType<SortKey>()];
            Keys.Sort(order);
        }

        public PartQuery Query { get; }

        public List<SortKey> Keys { get; }

        public int UnreadChanges { get; set; }

        public void Replace(PartRow? before, PartRow? after)
        {
            if (KeyOf(before) is { } old)
            {
                Keys.RemoveAt(Keys.BinarySearch(old, order));
            }

            if (KeyOf(after) is { } key)
            {
                Keys.Insert(~Keys.BinarySearch(key, order), key);
            }
        }

        /// <summary>Null for a row that is not in the list.</summary>
        private SortKey? KeyOf(PartRow? row) => row is not null && Matches(row) ? row.KeyOf(Query.Sort) : null;

        private bool Matches(PartRow row) =>
            (Query.Option is null || Query.Option == row.Plan.Plan?.Choice.Option)
            && (Query.Source is null || Ids.Same(Query.Source, row.Plan.Plan?.Choice.Source))
            && (Query.Search is null || Query.Finds(row.Plan.Sku, row.Plan.Name, row.Plan.Plan?.Choice.Source))
            && Query.Filter switch
            {
                PartFilter.Open => row.Recommendation is { Dismissed: false },
                PartFilter.Dismissed => row.Recommendation is { Dismissed: true },
                PartFilter.Pinned => row.Plan.Pinned,
                PartFilter.Problem => row.Plan.Problem is not null,
                _ => true,
            };
    }
}
