using System.Text.Json.Serialization;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Planning;

namespace SparesGrains.Grains.Storage.Records;

/// <summary>
/// A part, an LRU, a machine or a group: its rows, its decision, its history, and what its neighbours last told it. Its plan, its service and its
/// queue follow from those, and are worked out again when it is read.
/// </summary>
[JsonDerivedType(typeof(StoredPart), "part")]
[JsonDerivedType(typeof(StoredLru), "lru")]
[JsonDerivedType(typeof(StoredMachine), "machine")]
[JsonDerivedType(typeof(StoredGroup), "group")]
internal abstract record StoredNode
{
    public required long Version { get; init; }

    /// <summary>For each driver, its last batch that changed the node.</summary>
    public required IReadOnlyDictionary<int, long> Trail { get; init; }

    public required StoredLedger Ledger { get; init; }

    public required StoredCause Cause { get; init; }

    /// <summary>Set where the record holds only the links that have changed.</summary>
    public StoredBase? Base { get; init; }
}

/// <param name="Places">Where the record's own links stand among those of the base.</param>
internal sealed record StoredBase(Guid Id, int[] Places);

/// <param name="Stamps">By cell, the event that last wrote it.</param>
/// <param name="Waiting">Recent events that did not fit.</param>
internal sealed record StoredLedger(
    int Revision,
    IReadOnlyDictionary<string, StoredStamp> Stamps,
    IReadOnlyList<StoredWaitingEvent> Waiting
)
{
    public IReadOnlyList<StoredEventEdits> Recent { get; init; } = [];

    /// <summary>By cell, the last value that a planner gave.</summary>
    public IReadOnlyDictionary<string, string?> Edited { get; init; } = new Dictionary<string, string?>();
}

internal sealed record StoredStamp(DateTimeOffset Time, string Event, DateTimeOffset Received, int Revision);

internal sealed record StoredWaitingEvent(StoredEvent Event, StoredMachineLink? Machine)
{
    public IReadOnlyList<StoredGroupLink> Groups { get; init; } = [];
}

internal sealed record StoredPart : StoredNode
{
    public required Part Part { get; init; }

    public required IReadOnlyList<Offer> Offers { get; init; }

    public required IReadOnlyList<Build> Builds { get; init; }

    public DemandHistory? Demand { get; init; }

    /// <summary>The fit pools all parts, so one cannot work it out alone.</summary>
    public required IReadOnlyList<StoredRequestStream> Fitted { get; init; }

    public required IReadOnlyList<OutlookYear> Outlook { get; init; }

    public required Settings Settings { get; init; }

    public required IReadOnlyList<ExchangeRate> ExchangeRates { get; init; }

    /// <summary>The key of the exchange rates, where they are stored apart.</summary>
    public string? RateSet { get; init; }

    public required DateOnly Today { get; init; }

    public required IReadOnlyList<StoredLruLink> Lrus { get; init; }

    public required IReadOnlyList<StoredMachineLink> Machines { get; init; }

    /// <summary>Null when it has no source.</summary>
    public Choice? Choice { get; init; }

    public double? Forgone { get; init; }

    public string? Fault { get; init; }

    public Choice? FirstChoice { get; init; }

    public Choice? Dismissed { get; init; }

    public required IReadOnlyList<StoredPlanChange> History { get; init; }

    public IReadOnlyList<PurchaseOrder> Orders { get; init; } = [];

    public IReadOnlyList<StoredDemandEvent> DemandEvents { get; init; } = [];

    public IReadOnlyList<StoredAcceptance> Accepted { get; init; } = [];

    public IReadOnlyList<StoredSuspicion> Suspicions { get; init; } = [];

    public IReadOnlyList<StoredHeldEvent> Held { get; init; } = [];

    public IReadOnlyList<StoredWorkMark> Marks { get; init; } = [];

    public StoredPattern? Pattern { get; init; }

    public IReadOnlyList<StoredLeadTime> LeadTimes { get; init; } = [];

    public StoredGroupLink? Group { get; init; }

    public StoredPartSites? AtSites { get; init; }

    /// <summary>The key of the catalog's sites, which are stored apart.</summary>
    public string? SiteSet { get; init; }

    public string? Successor { get; init; }

    public IReadOnlyList<StoredPredecessorLink> Predecessors { get; init; } = [];
}

internal sealed record StoredPattern(double Occasions, double Sparseness, double Clustering);

internal sealed record StoredLeadTime(string Supplier, double QuotedDays, double Days, double SdDays);

internal sealed record StoredGroupLink(ServiceGroup Group, double ShortageCost);

internal sealed record StoredPredecessorLink(StoredPredecessor Predecessor, long Version);

internal sealed record StoredPredecessor(Part Part, double Ratio, DemandHistory? History)
{
    public IReadOnlyList<StockPoint> StockPoints { get; init; } = [];

    public IReadOnlyList<DemandHistory> SiteHistory { get; init; } = [];
}

internal sealed record StoredPartSites(
    IReadOnlyList<StockPoint> Points,
    IReadOnlyList<DemandHistory> History,
    IReadOnlyList<StoredSiteFit> Fits,
    IReadOnlyList<StoredGroupLink> Groups
);

internal sealed record StoredSiteFit(string Site, StoredFit Demand);

internal sealed record StoredFit(IReadOnlyList<StoredRequestStream> Streams, StoredPattern? Pattern);

internal sealed record StoredSupersession(string Sku, string Successor, double Ratio);

internal sealed record StoredGroup : StoredNode
{
    public required ServiceGroup Group { get; init; }

    public required StoredBalance Balance { get; init; }
}

internal sealed record StoredDemandEvent(
    string Event,
    DateOnly Date,
    double Quantity,
    DateTimeOffset Received,
    int Revision,
    string? Site = null
);

internal sealed record StoredLru : StoredNode
{
    public required Lru Lru { get; init; }

    public required IReadOnlyList<RepairLine> Repairs { get; init; }

    public IReadOnlyList<StoredSupersession> Supersessions { get; init; } = [];

    public required IReadOnlyList<StoredMember> Members { get; init; }

    public required IReadOnlyList<StoredBalance> Balances { get; init; }

    public bool IsUnbalanced { get; init; }

    public string? Fault { get; init; }

    public required IReadOnlyList<StoredCause> History { get; init; }
}

internal sealed record StoredMachine : StoredNode
{
    public required Machine Machine { get; init; }

    public required IReadOnlyList<StoredApplicant> Applicants { get; init; }

    public required StoredQueueSummary Published { get; init; }

    public double FalseGain { get; init; }

    public double ChangedHours { get; init; }

    public bool AwaitsSolver { get; init; }

    public required IReadOnlyList<StoredCause> History { get; init; }
}
