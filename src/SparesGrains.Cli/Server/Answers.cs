using SparesGrains.Contracts.Jobs;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Core.Live.Events;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Files;

namespace SparesGrains.Cli.Server;

// As much of the API's answers as the commands show.
internal sealed record UploadSummary(IReadOnlyList<MappedColumn> Mapping, IReadOnlyList<Finding> Notices)
{
    public ReadReport Report => new([], 0, Notices, Mapping);

    public PreviewSummary? Preview { get; init; }

    public Job? Job { get; init; }

    public int Events { get; init; }

    public string Source { get; init; } = "";

    public IReadOnlyList<EventSummary>? Outcomes { get; init; }
}

internal sealed record PreviewSummary(
    double AnnualCostBefore,
    double AnnualCostAfter,
    int UnmetTargetsBefore,
    int UnmetTargetsAfter,
    int PartsChanged,
    int PartsAdded,
    int PartsRemoved,
    IReadOnlyList<ChangeSummary> Changes,
    Core.Demand.HistoryEffect? History,
    EditReview? Review,
    int DecisionsOpened
);

internal sealed record ChangeSummary(string Sku, Cause Cause, string Reason)
{
    public override string ToString() => $"{Sku}: {Reason}";
}

internal sealed record EventSummary(string Source, string Id, EventOutcome Outcome, string Summary)
{
    public override string ToString() => $"{Id}: {Summary}";
}

internal sealed record FleetSummary(IReadOnlyList<ChangeSummary> LatestChanges);
