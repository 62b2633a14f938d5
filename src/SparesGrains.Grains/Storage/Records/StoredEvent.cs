using SparesGrains.Core.Planning;

namespace SparesGrains.Grains.Storage.Records;

/// <summary>An event that the feed has accepted.</summary>
internal sealed record StoredEvent(
    string Source,
    string Id,
    StoredRowChange Change,
    DateTimeOffset? Time,
    string? Sender,
    string? Realm,
    DateTimeOffset Received,
    Choice? Dismisses,
    string? Summary,
    bool Accepts,
    StoredOrigin? Origin = null,
    string? Approves = null,
    IReadOnlyList<StoredRowChange>? AtSites = null
);

/// <param name="Type">The CloudEvent's type.</param>
/// <param name="Values">By column name, as invariant text. Null empties a cell.</param>
internal sealed record StoredRowChange(string Type, IReadOnlyDictionary<string, string?> Values);
