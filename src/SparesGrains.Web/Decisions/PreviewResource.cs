using SparesGrains.Contracts.Previews;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Planning;
using SparesGrains.Web.Feed;

namespace SparesGrains.Web.Decisions;

/// <summary>A <see cref="Preview"/> with its events in their public form.</summary>
internal sealed record PreviewResource(
    double AnnualCostBefore,
    double AnnualCostAfter,
    int UnmetTargetsBefore,
    int UnmetTargetsAfter,
    int PartsChanged,
    int PartsAdded,
    int PartsRemoved,
    IReadOnlyList<PlanChange> Changes,
    IReadOnlyList<Shift<LruPlan>> Lrus,
    IReadOnlyList<Shift<MachinePlan>> Machines,
    IReadOnlyList<EventResource> Events,
    PartPlan? Part,
    Core.Demand.HistoryEffect? History = null,
    EditReview? Review = null,
    int DecisionsOpened = 0
)
{
    public static PreviewResource Of(Preview preview) =>
        new(
            preview.AnnualCostBefore,
            preview.AnnualCostAfter,
            preview.UnmetTargetsBefore,
            preview.UnmetTargetsAfter,
            preview.PartsChanged,
            preview.PartsAdded,
            preview.PartsRemoved,
            preview.Changes,
            preview.Lrus,
            preview.Machines,
            [.. preview.Events.Select(EventResource.Of)],
            preview.Part,
            preview.History,
            preview.Review,
            preview.DecisionsOpened
        );
}
