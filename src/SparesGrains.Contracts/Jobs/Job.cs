using SparesGrains.Core.Live.Audit;

namespace SparesGrains.Contracts.Jobs;

internal enum JobKind
{
    Import,
    Reoptimisation,
}

internal enum JobState
{
    Queued,
    Running,
    Done,
    Cancelled,

    /// <summary><see cref="Job.Problems"/> says why. It changed nothing, unless they say otherwise.</summary>
    Failed,
}

internal enum ImportMode
{
    /// <summary>Overwrites the values that the import carries, and leaves all other rows and cells.</summary>
    Merge,

    /// <summary>Also removes what the import does not carry.</summary>
    Replace,
}

/// <summary>An import, which ends in a reoptimisation, or a reoptimisation alone. Jobs run one at a time.</summary>
/// <param name="StartedBy">Who asked for it, or <c>schedule</c>, <c>feed</c>, <c>upgrade</c> or <c>recovery</c>.</param>
internal sealed record Job(string Id, JobKind Kind, string? StartedBy, DateTimeOffset Created)
{
    /// <summary>Ends the id of a job that works out the consequences of a backlog of events.</summary>
    internal const string CatchUpSuffix = "-feed";

    /// <summary>For an import: whether it is a file, an edit or an undo. Its id is that of the change in the log.</summary>
    public Origin? Origin { get; init; }

    public JobState State { get; init; }

    public string Stage { get; init; } = "Waiting";

    /// <summary>The share of the work that is done, from 0 to 1.</summary>
    public double Progress { get; init; }

    /// <summary>False once it has ended, or has begun to apply its plans: from then on it always finishes.</summary>
    public bool CanCancel { get; init; } = true;

    public DateTimeOffset? Ended { get; init; }

    public JobResult? Result { get; init; }

    public IReadOnlyList<string> Problems { get; init; } = [];

    internal bool IsActive => State is JobState.Queued or JobState.Running;

    internal bool IsCatchUp => Id.EndsWith(CatchUpSuffix, StringComparison.Ordinal);
}

/// <summary>The fleet as the job solved it.</summary>
internal sealed record JobResult(int Parts, int PartsChanged, double AnnualCostBefore, double AnnualCost, int UnmetTargets)
{
    public double LowerBound { get; init; }

    /// <summary>Null for a job of an earlier release.</summary>
    public double? ControllableCost { get; init; }

    public string BoundedProblem { get; init; } = "";

    /// <summary>What an import did to the values and to the demand history, and what it assumed.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}
