using SparesGrains.Core.Planning;

namespace SparesGrains.Grains.Storage.Records;

// What parts and LRUs keep of each other.

internal sealed record StoredLruLink(
    string Lru,
    long Version,
    IReadOnlyList<StoredPartUse> Uses,
    IReadOnlyList<StoredLatenessPrice> Prices,
    bool IsMissed
);

internal sealed record StoredPartUse(
    string Lru,
    string RepairType,
    double RepairsPerYear,
    double Probability,
    StoredNeed Need,
    double LateCostPerYear
);

internal sealed record StoredNeed(double AllowanceYears, int Quantity, string? Site = null);

internal sealed record StoredLatenessPrice(StoredNeed Need, double Price, double Cap);

internal sealed record StoredMember(
    StoredPartService Service,
    long Version,
    IReadOnlyList<StoredLatenessPrice> Prices,
    long Ordered,
    bool IsCommon,
    bool KnowsOfMiss,
    StoredPartService? Today
);

internal sealed record StoredBalance(double Multiplier, double Late);

internal sealed record StoredPartService(
    string Sku,
    Method Method,
    IReadOnlyList<StoredNeedService> Needs,
    StoredJointStock? Stock,
    string? Limit
);

internal sealed record StoredNeedService(StoredNeed Need, double Late, double NotFromShelf, double YearsLate, double YearsWaited);

internal sealed record StoredJointStock(
    double LeadYears,
    int ReorderPoint,
    int OrderQuantity,
    double NeedFactor,
    IReadOnlyList<StoredRequestStream> Requests,
    IReadOnlyList<StoredRepairDemand>? Repairs
);

internal sealed record StoredRepairDemand(string RepairKey, double RepairsPerYear, double Probability, int Quantity);

internal sealed record StoredRequestStream(double RequestsPerYear, StoredRequestSize Size);

internal sealed record StoredRequestSize(double Mean, bool IsGeometric);
