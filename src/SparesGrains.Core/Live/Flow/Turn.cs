using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Optimisation;

namespace SparesGrains.Core.Live.Flow;

/// <summary>The notices of one wave for one node.</summary>
/// <param name="Driver">The inbox shard, the job queue or the replanner, which carries the change from node to node.</param>
/// <param name="Batch">Rises with each piece of work of that driver.</param>
/// <param name="Wave">How many steps the change has travelled.</param>
/// <param name="ResendFrom">Set when work is done again after a failure: the first batch whose consequences may have been lost.</param>
internal sealed record Delivery(Address To, IReadOnlyList<Notice> Notices, int Driver, long Batch, int Wave, long? ResendFrom)
{
    /// <summary>How many times the solver has been called in for this change.</summary>
    public int Round { get; init; }

    /// <summary>Whether it brings events, whose senders may be waiting to see them. Any other delivery is a consequence, and gives way.</summary>
    public bool BringsEvents { get; init; }
}

/// <param name="Row">Set if the node changed.</param>
internal sealed record Reaction(IReadOnlyList<Notice> Notices, IReadOnlyList<EventResult> Results, RowUpdate? Row)
{
    public ReplanRequest? Request { get; init; }
}

/// <summary>An LRU or a machine hands the parts around it to the solver.</summary>
/// <param name="Round">See <see cref="Delivery.Round"/>.</param>
internal sealed record ReplanRequest(Address Of, Cause Cause, int Round);

/// <summary>What became of the event with this <see cref="ChangeEvent.Key"/>.</summary>
internal sealed record EventResult(string Key, EventOutcome Outcome, string Summary)
{
    /// <summary>For the log.</summary>
    public IReadOnlyList<RowEdit>? Edits { get; init; }
}

/// <summary>A node's row in the fleet view. With none of the four, the node is gone.</summary>
internal sealed record RowUpdate(Address Of, long Version)
{
    public PartRow? Part { get; init; }

    public LruRow? Lru { get; init; }

    public MachineRow? Machine { get; init; }

    public GroupRow? Group { get; init; }

    /// <summary>The change of plan that led to this row, unless a job made it.</summary>
    public PlanChange? Change { get; init; }
}

/// <summary>The circumstances in which a node acts, and what it says meanwhile.</summary>
internal sealed class Turn(int wave, int round, DateTimeOffset now)
{
    private ReplanRequest? request;

    public DateTimeOffset Now => now;

    public DateOnly Today => DateOnly.FromDateTime(now.UtcDateTime);

    public bool MayBreakCaps => wave <= Tuning.LastWaveThatMayBreakCaps;

    /// <summary>Whether LRUs and machines may still start changes of their own. Later they only evaluate, or ask for the solver.</summary>
    public bool MayDecide => wave <= Tuning.LastLocalWave;

    /// <summary>Whether the change is the solver's own, and so no reason to look for a better plan.</summary>
    public bool FollowsSolver => round > 0;

    public List<Notice> Notices { get; } = [];

    public List<EventResult> Results { get; } = [];

    /// <summary>Returns false when the solver has had the whole block for this change already.</summary>
    public bool TryRequestReplan(Node node)
    {
        request = round < Tuning.NeighbourhoodSizes.Count ? new(node.Address, node.Cause, round) : null;
        return request is not null;
    }

    public Reaction Reaction(RowUpdate? row) => new(Notices, Results, row) { Request = request };
}
