using SparesGrains.Contracts.Feed;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;

namespace SparesGrains.Contracts.Previews;

/// <summary>What events or an import would do to the fleet. Nothing was stored.</summary>
internal sealed record Preview
{
    /// <summary>The most entries in each list. The counts cover everything.</summary>
    public const int MaxListed = 200;

    /// <summary>The fleet's yearly cost now.</summary>
    public double AnnualCostBefore { get; init; }

    public double AnnualCostAfter { get; init; }

    public int UnmetTargetsBefore { get; init; }

    public int UnmetTargetsAfter { get; init; }

    /// <summary>Parts, other than new and removed ones, whose choice or cost would change.</summary>
    public int PartsChanged { get; init; }

    public int PartsAdded { get; init; }

    public int PartsRemoved { get; init; }

    /// <summary>New and removed parts and changes of choice first, then the largest changes of cost.</summary>
    public IReadOnlyList<PlanChange> Changes { get; init; } = [];

    public IReadOnlyList<Shift<LruPlan>> Lrus { get; init; } = [];

    public IReadOnlyList<Shift<MachinePlan>> Machines { get; init; } = [];

    /// <summary>What would become of each event, in their order. This list is not cut.</summary>
    public IReadOnlyList<EventRecord> Events { get; init; } = [];

    /// <summary>The whole new plan, with its options, where all events concern one part.</summary>
    public PartPlan? Part { get; init; }

    /// <summary>What an import does to the demand history.</summary>
    public Core.Demand.HistoryEffect? History { get; init; }

    /// <summary>The old values beside the new ones.</summary>
    public EditReview Review { get; init; } = EditReview.None;

    /// <summary>Parts that would get a recommendation, as when a file first states their current practice.</summary>
    public int DecisionsOpened { get; init; }

    /// <summary>Why the import would be refused.</summary>
    public IReadOnlyList<string> Problems { get; init; } = [];
}

internal sealed record Shift<T>(T? Before, T? After)
    where T : class;
