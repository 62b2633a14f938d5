using SparesGrains.Contracts;
using SparesGrains.Contracts.Views;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Flow;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Live.Work;
using SparesGrains.Core.Optimisation.ServiceLevels;
using SparesGrains.Grains.Storage;

namespace SparesGrains.Grains.Views;

/// <summary>A change of a part's recommendation that an endpoint has yet to hear of. A later one takes its place.</summary>
internal sealed record Unsent(string Endpoint, string Sku, long Version, DateTimeOffset Time, Recommendation? Recommendation);

/// <summary>A step in a shard's journal. Any of its parts may be there.</summary>
internal sealed record ViewEntry
{
    public IReadOnlyList<RowUpdate>? Rows { get; init; }

    /// <summary>The webhooks that are to hear of these rows.</summary>
    public IReadOnlyList<string>? Endpoints { get; init; }

    public DateTimeOffset Time { get; init; }

    public IReadOnlyList<Unsent>? Sent { get; init; }

    /// <summary>In a snapshot.</summary>
    public IReadOnlyList<Unsent>? Unsent { get; init; }

    /// <summary>In a snapshot.</summary>
    public IReadOnlyList<PlanChange>? Changes { get; init; }
}

internal sealed class ViewState : IJournalled<ViewEntry>
{
    private const int MostNews = 200;
    private const int Blocks = 32;

    private readonly RowBlock[] blocks = [.. Enumerable.Range(0, Blocks).Select(_ => new RowBlock())];
    private readonly Queue<RowUpdate> news = [];
    private readonly PartRankings rankings = new();
    private List<PlanChange> changes = [];
    private FleetOverview? totals;

    /// <summary>A removed node keeps an empty entry, so that a late row cannot bring it back.</summary>
    public Dictionary<Address, RowUpdate> Rows { get; } = [];

    public Dictionary<(string Endpoint, string Sku), Unsent> Unsent { get; } = [];

    public NewsCursor Cursor { get; private set; } = new(Guid.NewGuid(), 0);

    public IEnumerable<PartRow> Parts => blocks.SelectMany(block => block.Parts);

    public IEnumerable<LruRow> Lrus => blocks.SelectMany(block => block.Lrus);

    public IEnumerable<MachineRow> Machines => blocks.SelectMany(block => block.Machines);

    /// <inheritdoc cref="RowBlock.Work"/>
    public IEnumerable<(WorkItem Item, Part? Facts)> Work => blocks.SelectMany(block => block.Work);

    public ShardGroups Groups =>
        new([.. blocks.SelectMany(block => block.Groups)], GroupTotals.Sum(blocks.SelectMany(block => block.TotalsByGroup)));

    public FleetOverview Totals =>
        totals ??= Overviews.Sum([.. blocks.Select(block => block.Totals)]) with { LatestChanges = [.. changes] };

    public Page<SortKey> Rank(PartQuery query) => rankings.Read(query, blocks.SelectMany(block => block.PartsFor(query)));

    public bool IsNews(RowUpdate row) => !(Rows.GetValueOrDefault(row.Of)?.Version >= row.Version);

    public void Apply(ViewEntry entry)
    {
        changes = entry.Changes?.ToList() ?? changes;
        foreach (var row in (entry.Rows ?? []).Where(IsNews))
        {
            Put(row, entry);
        }

        foreach (var one in entry.Unsent ?? [])
        {
            Unsent[(one.Endpoint, one.Sku)] = one;
        }

        foreach (var one in (entry.Sent ?? []).Where(one => Unsent.GetValueOrDefault((one.Endpoint, one.Sku))?.Version == one.Version))
        {
            Unsent.Remove((one.Endpoint, one.Sku));
        }
    }

    public ViewEntry Whole() =>
        new()
        {
            Rows = [.. Rows.Values],
            Unsent = [.. Unsent.Values],
            Changes = [.. changes],
        };

    public ShardNews NewsAfter(NewsCursor? after)
    {
        var count =
            after is null ? 0
            : after.Activation == Cursor.Activation ? Cursor.Position - after.Position
            : long.MaxValue;
        RowUpdate[] rows = [.. news.TakeLast((int)Math.Min(count, MostNews))];
        return new(
            Cursor,
            count > news.Count || rows.Any(row => row is { Part: null, Lru: null, Machine: null, Group: null }),
            [.. rows.Select(row => row.Part?.Plan.Sku).OfType<string>().Distinct()],
            [.. rows.Select(row => row.Lru?.Inputs.Id).OfType<string>().Distinct()],
            [.. rows.Select(row => row.Machine?.Inputs.Id).OfType<string>().Distinct()],
            [.. rows.Select(row => row.Change).OfType<PlanChange>()]
        );
    }

    private static Recommendation? Open(PartRow? row) => row?.Recommendation is { Dismissed: false } open ? open : null;

    private void Put(RowUpdate row, ViewEntry entry)
    {
        var before = Rows.GetValueOrDefault(row.Of)?.Part;
        if (entry.Endpoints is { } endpoints && Open(before)?.To.Choice != Open(row.Part)?.To.Choice)
        {
            var sku = (row.Part ?? before)!.Plan.Sku;
            foreach (var endpoint in endpoints)
            {
                Unsent[(endpoint, sku)] = new(endpoint, sku, row.Version, entry.Time, Open(row.Part));
            }
        }

        // A row names its part's latest change, which an earlier row may have brought already.
        row = row.Change is not null && row.Change.Time <= before?.Changed ? row with { Change = null } : row;
        if (row.Change is { } change)
        {
            changes.RemoveAll(known => known.Sku == change.Sku && known.Cause == change.Cause);
            changes = [change, .. changes.Take(Overviews.LatestChanges - 1)];
        }

        blocks[Shards.Hash(row.Of.Key) % Blocks].Put(row);
        rankings.Replace(before, row.Part);
        (Rows[row.Of], totals, Cursor) = (row with { Change = null }, null, Cursor with { Position = Cursor.Position + 1 });
        news.Enqueue(row);
        if (news.Count > MostNews)
        {
            news.Dequeue();
        }
    }
}
