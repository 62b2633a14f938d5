using SparesGrains.Core.Catalogs;

namespace SparesGrains.Grains.Storage.Records;

/// <summary>An entry in a part's record of accepted plans.</summary>
internal sealed record StoredAcceptance(
    string Sku,
    DateTimeOffset Time,
    string? By,
    IReadOnlyList<StoredStatedPolicy> Stated,
    StoredPlanBrief? From,
    StoredPlanBrief To,
    double? Saving,
    double Investment,
    bool InForce
);

internal sealed record StoredStatedPolicy(
    SupplyOption? Option,
    string? Source,
    int? ReorderPoint,
    int? OrderQuantity,
    int? Max,
    string? Site = null
);

/// <summary>The files that were written for the ERP, newest first.</summary>
internal sealed record StoredErpExports(IReadOnlyList<StoredErpExport> Exports);

internal sealed record StoredErpExport(DateTimeOffset Time, string Erp, DateTimeOffset? Since, int Parts, string? By);
