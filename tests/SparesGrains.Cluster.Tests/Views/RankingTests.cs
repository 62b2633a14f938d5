using SparesGrains.Contracts.Views;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Grains.Views;

namespace SparesGrains.Cluster.Tests.Views;

public sealed class RankingTests
{
    [Fact]
    public void Pages_of_kept_lists_equal_a_fresh_sort_while_parts_come_change_and_go()
    {
        const int shards = 5;
        var random = new Random(1);
        var rows = new PartRow?[300];
        var rankings = Enumerable.Range(0, shards).Select(_ => new PartRankings()).ToArray();

        // Shards of very unequal size, and few distinct values, so that there are ties.
        int ShardOf(int part) => (int)Math.Log(part + 1, 4);
        for (var step = 0; step < 3000; step++)
        {
            var part = random.Next(rows.Length);
            var row =
                random.Next(5) == 0
                    ? null
                    : new PartRow(
                        new()
                        {
                            Sku = $"P{part:000}",
                            DemandPerYear = random.Next(20),
                            Pinned = random.Next(2) == 0,
                        },
                        null,
                        0,
                        default
                    );
            rankings[ShardOf(part)].Replace(rows[part], row);
            rows[part] = row;

            var query = new PartQuery
            {
                Sort = PartSort.Demand,
                Descending = random.Next(2) == 0,
                Filter = random.Next(2) == 0 ? PartFilter.Pinned : PartFilter.All,
                Search = random.Next(4) == 0 ? $"{random.Next(10)}" : null,
                Offset = random.Next(260),
                Limit = random.Next(1, 30),
            };
            var page = Sorting.Merge(
                [.. rankings.Select((one, shard) => one.Read(query, rows.Where((_, index) => ShardOf(index) == shard).OfType<PartRow>()))],
                key => key,
                query
            );

            var expected = rows.OfType<PartRow>()
                .Select(one => one.Plan)
                .Where(plan =>
                    (query.Filter == PartFilter.All || plan.Pinned) && plan.Sku.Contains(query.Search ?? "", StringComparison.Ordinal)
                )
                .OrderBy(plan => query.Descending ? -plan.DemandPerYear : plan.DemandPerYear)
                .Select(plan => plan.Sku)
                .ToList();
            Assert.Equal(expected.Count, page.Total);
            Assert.Equal(expected.Skip(query.Offset).Take(query.Limit), page.Items.Select(key => key.Id));
        }
    }
}
