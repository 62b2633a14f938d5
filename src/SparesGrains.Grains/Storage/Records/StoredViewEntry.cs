using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;

namespace SparesGrains.Grains.Storage.Records;

/// <summary>A step in a view's journal, in formats 1 and 2. Any of its parts may be there.</summary>
internal sealed record StoredViewEntry(
    IReadOnlyList<StoredRow>? Rows,
    IReadOnlyList<string>? Endpoints,
    DateTimeOffset Time,
    IReadOnlyList<StoredWebhookMessage>? Sent,
    IReadOnlyList<StoredWebhookMessage>? Unsent,
    IReadOnlyList<StoredPlanChange>? Changes
);

/// <summary>With no part, LRU, machine or group, the row has been removed.</summary>
internal sealed record StoredRow(
    StoredAddress Of,
    long Version,
    StoredPartRow? Part,
    StoredLruRow? Lru,
    StoredMachineRow? Machine,
    StoredPlanChange? Change
)
{
    public StoredGroupRow? Group { get; init; }
}

internal sealed record StoredAddress(StoredNodeKind Kind, string Key);

internal enum StoredNodeKind
{
    Part,
    Lru,
    Machine,
    Group,
}

internal sealed record StoredPartRow(PartPlan Plan, StoredRecommendation? Recommendation, int Lrus, DateTimeOffset Changed, DateOnly? Due)
{
    public IReadOnlyList<StoredAcceptance> Accepted { get; init; } = [];

    public IReadOnlyList<StoredFinding> Findings { get; init; } = [];

    public IReadOnlyList<StoredWorkMark> Marks { get; init; } = [];
}

internal sealed record StoredLruRow(Lru Inputs, LruPlan Plan, int Parts);

internal sealed record StoredMachineRow(Machine Inputs, MachinePlan Plan, int Parts);

internal sealed record StoredGroupRow(ServiceGroup Inputs, double ShortageCost, double Shortfall);

internal sealed record StoredRecommendation(
    string Sku,
    string? Name,
    StoredPlanBrief? From,
    StoredPlanBrief To,
    double? Saving,
    string Reason,
    bool Dismissed
);

internal sealed record StoredWebhookMessage(
    string Endpoint,
    string Sku,
    long Version,
    DateTimeOffset Time,
    StoredRecommendation? Recommendation
);
