using SparesGrains.Contracts.Views;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Work;

namespace SparesGrains.Contracts.Work;

internal sealed record WorkQuery : PageQuery
{
    public WorkKind? Kind { get; init; }

    public WorkState State { get; init; }

    /// <summary>The supplier or the machine.</summary>
    public string? Source { get; init; }

    public string? Group { get; init; }

    public double? LeastStake { get; init; }

    /// <summary>Whether the row passes all but the kind.</summary>
    public bool Admits(WorkItem item) =>
        item.State == State
        && !(item.Stake < LeastStake)
        && (Source is null || Ids.Same(Source, item.Source))
        && (Group is null || Ids.Same(Group, item.Group))
        && (Search is null || this.Finds(item.Sku, item.Name));
}

/// <param name="Kinds">Of the rows that pass all filters but the kind.</param>
internal sealed record WorkPage(Page<WorkItem> Page, IReadOnlyList<WorkTotal> Kinds);

internal sealed record WorkTotal(WorkKind Kind, int Rows, double Stake)
{
    public static WorkTotal[] Sum(IEnumerable<WorkTotal> pieces) =>
        [
            .. pieces
                .AggregateBy(
                    piece => piece.Kind,
                    kind => new WorkTotal(kind, 0, 0),
                    (sum, piece) => new(sum.Kind, sum.Rows + piece.Rows, sum.Stake + piece.Stake)
                )
                .Select(pair => pair.Value)
                .OrderBy(total => total.Kind),
        ];
}
