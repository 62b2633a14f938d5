using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Reports;

namespace SparesGrains.Contracts.Views;

/// <summary>A row's place in a list.</summary>
internal sealed record SortKey(string Id, double? Number = null, string? Text = null);

/// <summary>The order of lists, which each shard and the merge of their answers share.</summary>
internal static class Sorting
{
    public static Comparer<Acceptance> NewestFirst { get; } =
        Comparer<Acceptance>.Create(
            (one, other) => other.Time.CompareTo(one.Time) is not 0 and var order ? order : Ids.Comparer.Compare(one.Sku, other.Sku)
        );

    public static IComparer<SortKey> Order(this PageQuery query)
    {
        var direction = query.Descending ? -1 : 1;
        return Comparer<SortKey>.Create((one, other) => Compare(one, other, direction));
    }

    /// <summary>A shard's answer: its matches in order, to the query's <see cref="Depth"/>.</summary>
    public static Page<T> Top<T>(this IEnumerable<T> matches, Func<T, SortKey> keyOf, PageQuery query)
    {
        var all = matches.ToList();
        return new([.. all.OrderBy(keyOf, query.Order()).Take(query.Depth())], all.Count);
    }

    /// <summary>The same for a list that has one order.</summary>
    public static Page<T> Top<T>(this IEnumerable<T> matches, IComparer<T> order, PageQuery query)
    {
        var all = matches.ToList();
        return new([.. all.Order(order).Take(query.Depth())], all.Count);
    }

    public static Page<T> Merge<T>(Page<T>[] shards, IComparer<T> order, PageQuery query) =>
        new(
            [.. shards.SelectMany(shard => shard.Items).Order(order).Skip(query.Offset).Take(query.Limit)],
            shards.Sum(shard => shard.Total)
        );

    /// <summary>The page that the query asks for, out of the shards' answers. A late page costs little more than the first.</summary>
    public static Page<T> Merge<T>(Page<T>[] shards, Func<T, SortKey> keyOf, PageQuery query)
    {
        var (order, skipped) = (query.Order(), new int[shards.Length]);
        int Left(int shard) => shards[shard].Items.Count - skipped[shard];

        // Of the shards' next strides, the one that ends first lies wholly before the page.
        for (var toSkip = Math.Min(query.Offset, shards.Sum(shard => shard.Items.Count)); toSkip > 0;)
        {
            var stride = Math.Max(1, toSkip / shards.Length);
            var first = Enumerable
                .Range(0, shards.Length)
                .Where(shard => Left(shard) > 0)
                .MinBy(shard => keyOf(shards[shard].Items[skipped[shard] + Math.Min(stride, Left(shard)) - 1]), order);
            var step = Math.Min(stride, Left(first));
            (skipped[first], toSkip) = (skipped[first] + step, toSkip - step);
        }

        var next = shards.SelectMany((shard, index) => shard.Items.Skip(skipped[index]).Take(query.Limit));
        return new([.. next.OrderBy(keyOf, order).Take(query.Limit)], shards.Sum(shard => shard.Total));
    }

    public static bool Finds(this PageQuery query, params ReadOnlySpan<string?> texts)
    {
        foreach (var text in texts)
        {
            if (text?.AsSpan().Contains(query.Search.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase) == true)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>How many rows a shard must give for the page to be right.</summary>
    public static int Depth(this PageQuery query) => (int)Math.Min(int.MaxValue, (long)query.Offset + query.Limit);

    public static SortKey KeyOf(this PartRow row, PartSort sort)
    {
        var (part, plan) = (row.Plan, row.Plan.Plan);
        return sort switch
        {
            PartSort.Name => new(part.Sku, Text: part.Name),
            PartSort.Option => new(part.Sku, (int?)plan?.Choice.Option),
            PartSort.Source => new(part.Sku, Text: plan?.Choice.Source),
            PartSort.Demand => new(part.Sku, part.DemandPerYear),
            PartSort.ReorderPoint => new(part.Sku, plan?.Choice.ReorderPoint),
            PartSort.OrderQuantity => new(part.Sku, plan?.Choice.OrderQuantity),
            PartSort.FillRate => new(part.Sku, plan?.FillRate),
            PartSort.GroupFillRate => new(part.Sku, plan?.GroupFillRate),
            PartSort.OnTimeRate => new(part.Sku, plan?.OnTimeRate),
            PartSort.Service => new(part.Sku, row.Service),
            PartSort.UnitCost => new(part.Sku, plan?.UnitCost),
            PartSort.AnnualCost => new(part.Sku, plan?.AnnualCost),
            PartSort.StockValue => new(part.Sku, plan?.StockValue),
            PartSort.Saving => new(part.Sku, row.Recommendation?.Saving ?? part.Saving),
            PartSort.Changed => new(part.Sku, row.Changed.ToUnixTimeMilliseconds()),
            _ => new(part.Sku, Text: part.Sku),
        };
    }

    public static SortKey KeyOf(this LruRow row, LruSort sort) =>
        sort switch
        {
            LruSort.Name => new(row.Inputs.Id, Text: row.Inputs.Name),
            LruSort.OnTimeRate => new(row.Inputs.Id, row.Plan.OnTimeRate),
            LruSort.Margin => new(row.Inputs.Id, row.Plan.OnTimeRate - row.Plan.Target),
            LruSort.LateRepairs => new(row.Inputs.Id, row.Plan.LateRepairsPerYear),
            LruSort.Repairs => new(row.Inputs.Id, row.Inputs.Repairs.PerYear),
            LruSort.Parts => new(row.Inputs.Id, row.Parts),
            _ => new(row.Inputs.Id, Text: row.Inputs.Id),
        };

    public static SortKey KeyOf(this MachineRow row, MachineSort sort) =>
        sort switch
        {
            MachineSort.Utilisation => new(row.Inputs.Id, row.Plan.Utilisation),
            MachineSort.Wait => new(row.Inputs.Id, row.Plan.MeanWaitHours ?? double.MaxValue),
            MachineSort.Parts => new(row.Inputs.Id, row.Parts),
            _ => new(row.Inputs.Id, Text: row.Inputs.Id),
        };

    private static int Compare(SortKey one, SortKey other, int direction)
    {
        var order =
            IsEmpty(one) || IsEmpty(other)
                ? IsEmpty(one).CompareTo(IsEmpty(other))
                : direction * (one.Text is null ? Nullable.Compare(one.Number, other.Number) : Ids.Comparer.Compare(one.Text, other.Text));
        return order != 0 ? order : Ids.Comparer.Compare(one.Id, other.Id);
    }

    private static bool IsEmpty(SortKey key) => key is { Number: null, Text: null };
}
