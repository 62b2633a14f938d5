using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Catalogs.Schema;

namespace SparesGrains.Core.Live.Work;

internal enum WorkKind
{
    /// <summary>No source, or a target that the plan misses.</summary>
    Unsupplied,
    Shortage,
    Order,
    Recommendation,
    Suspicious,
    Held,
    Doubt,
    Demand,
    Excess,
    Print,
}

internal enum WorkState
{
    Open,
    PutOff,
    Dismissed,
}

/// <summary>A row of the work list. A part has at most one of each kind.</summary>
/// <param name="Stake">The money that it is about. Null for a part that is needed and has no source, which comes first.</param>
internal sealed record WorkItem(string Sku, string? Name, WorkKind Kind, double? Stake, string Reason, string NextStep)
{
    public static Comparer<WorkItem> MostAtStakeFirst { get; } =
        Comparer<WorkItem>.Create(
            (one, other) =>
                (other.Stake ?? double.MaxValue).CompareTo(one.Stake ?? double.MaxValue) is not 0 and var order ? order
                : Ids.Comparer.Compare(one.Sku, other.Sku) is not 0 and var bySku ? bySku
                : one.Kind - other.Kind
        );

    /// <summary>The supplier or the machine.</summary>
    public string? Source { get; init; }

    public string? Group { get; init; }

    /// <summary>It changes when the row says something new. A dismissal ends then, and a decision on the old row is refused.</summary>
    public required string Token { get; init; }

    public WorkState State { get; init; }

    /// <summary>The day on which a row that was put off comes back.</summary>
    public DateOnly? Until { get; init; }

    public string? Note { get; init; }

    internal bool CanBeAccepted => Kind is WorkKind.Recommendation or WorkKind.Held or WorkKind.Suspicious;

    public WorkItem On(DateOnly today) => State == WorkState.Open && Until > today ? this with { State = WorkState.PutOff } : this;
}

/// <summary>What a planner has said of a part's row of one kind.</summary>
internal sealed record WorkMark
{
    public static Table<WorkMark> Table { get; } = new("work");

    [Column("sku", "The part.", Key = true)]
    public required string Sku { get; init; }

    [Column("kind", "The kind of row.", Key = true)]
    public required WorkKind Kind { get; init; }

    [Column("dismissed", "The token of the row that was dismissed.")]
    public string? Dismissed { get; init; }

    [Column("until", "The day on which the row comes back.")]
    public DateOnly? Until { get; init; }

    [Column("note", "Why it was put off.")]
    public string? Note { get; init; }
}

/// <summary>What a part has to say to the work list beyond its plan.</summary>
/// <param name="Token">It stays the same while the finding does, even if its figures drift.</param>
internal sealed record PartFinding(WorkKind Kind, double Stake, string Reason, string Token)
{
    public string? Source { get; init; }

    /// <summary>For a print candidate, its material and size, if it states any. Only the fleet knows the printers.</summary>
    public Part? Facts { get; init; }
}
