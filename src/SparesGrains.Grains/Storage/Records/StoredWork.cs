using SparesGrains.Core.Catalogs;

namespace SparesGrains.Grains.Storage.Records;

internal sealed record StoredSuspicion(StoredRowEdit Edit, DateTimeOffset Time, double Stake);

internal sealed record StoredHeldEvent(StoredEvent Event, StoredSuspicion Suspicion);

internal sealed record StoredWorkMark(string Sku, StoredWorkKind Kind, string? Dismissed, DateOnly? Until, string? Note);

internal sealed record StoredFinding(StoredWorkKind Kind, double Stake, string Reason, string Token, string? Source, Part? Facts);

internal enum StoredWorkKind
{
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
