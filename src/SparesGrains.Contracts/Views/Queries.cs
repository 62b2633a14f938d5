using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;

namespace SparesGrains.Contracts.Views;

/// <param name="Total">Items that match, on all pages.</param>
internal sealed record Page<T>(IReadOnlyList<T> Items, int Total);

internal record PageQuery
{
    public int Offset { get; init; }

    public int Limit { get; init; } = 50;

    /// <summary>Text that the id or the name contains, in any case. For parts, also the source.</summary>
    public string? Search { get; init; }

    /// <summary>Rows without a value come last either way, and ties go by id.</summary>
    public bool Descending { get; init; }
}

internal enum PartSort
{
    Sku,
    Name,
    Option,
    Source,
    Demand,
    ReorderPoint,
    OrderQuantity,
    FillRate,
    OnTimeRate,
    UnitCost,
    AnnualCost,
    StockValue,
    Saving,
    Changed,
    GroupFillRate,

    /// <summary>The on-time rate of a part that repairs need, and else the fill rate.</summary>
    Service,
}

internal enum PartFilter
{
    All,

    /// <summary>With a recommendation that is not dismissed.</summary>
    Open,
    Dismissed,
    Pinned,

    /// <summary>Without a plan, or missing a target.</summary>
    Problem,

    /// <summary>Missing a target of its own under current practice.</summary>
    ProblemToday,

    /// <summary>With nothing free on the shelf, although it is meant to be stocked.</summary>
    EmptyShelf,
}

internal sealed record PartQuery : PageQuery
{
    public PartSort Sort { get; init; }

    public PartFilter Filter { get; init; }

    public SupplyOption? Option { get; init; }

    /// <summary>The plan's supplier or machine.</summary>
    public string? Source { get; init; }

    /// <summary>Only the parts that count in this service group's fill rate.</summary>
    public string? Group { get; init; }

    /// <summary>Only the parts that have a stock point there.</summary>
    public string? Site { get; init; }

    /// <summary>
    /// A part as the list sees it, or null if it has no such stock point. In a site's or a group's list it has the figures of its stock
    /// point there: of several, the one with the lowest fill rate.
    /// </summary>
    public PartRow? Seen(PartRow row)
    {
        if (this is { Option: null, Source: null, Group: null, Site: null })
        {
            return row;
        }

        var point = row.Plan.StockPoints.Where(Matches).MinBy(one => one.Plan?.GroupFillRate);
        return point is null ? null
            : row.Plan.Sites is null || this is { Group: null, Site: null } ? row
            : row with { Plan = point };
    }

    private bool Matches(PartPlan point) =>
        (Option is null || Option == point.Plan?.Choice.Option)
        && (Source is null || Ids.Same(Source, point.Plan?.Choice.Source))
        && (Group is null || (point.GroupWeight > 0 && Ids.Same(Group, point.ServiceGroup)))
        && (Site is null || Ids.Same(Site, point.Site));
}

/// <summary>The most urgent come first.</summary>
internal sealed record ActionQuery : PageQuery
{
    public ActionKind? Kind { get; init; }

    /// <summary>Only those for this site, and the transfers from it.</summary>
    public string? Site { get; init; }
}

internal enum LruSort
{
    Lru,
    Name,
    OnTimeRate,

    /// <summary>The on-time rate less the target.</summary>
    Margin,
    LateRepairs,
    Repairs,
    Parts,
}

internal sealed record LruQuery : PageQuery
{
    public LruSort Sort { get; init; }

    public bool UnmetOnly { get; init; }

    /// <summary>Only those whose target current practice misses.</summary>
    public bool UnmetTodayOnly { get; init; }
}

internal enum MachineSort
{
    Machine,
    Utilisation,
    Wait,
    Parts,
}

internal sealed record MachineQuery : PageQuery
{
    public MachineSort Sort { get; init; }
}
