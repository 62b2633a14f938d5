namespace SparesGrains.Grains.Storage.Records;

/// <summary>Cells are invariant text by column name. Without cells before, the row is new, and without any after, it is removed.</summary>
internal sealed record StoredRowEdit(
    string Table,
    IReadOnlyDictionary<string, string?> Key,
    IReadOnlyDictionary<string, string?>? Before,
    IReadOnlyDictionary<string, string?>? After,
    string? Warning,
    string? Currency
);

/// <summary>A piece of a patch that waits for its job.</summary>
internal sealed record StoredPatch(IReadOnlyList<StoredRowEdit> Edits);

internal sealed record StoredOrigin(string Id, StoredChangeKind Kind, string? File, string? Undoes, bool Confirmed);

internal sealed record StoredLogEntry(StoredOrigin Origin, string? By, DateTimeOffset Time, StoredRowEdit Edit);

internal sealed record StoredChangeSet(StoredOrigin Origin, string? By, DateTimeOffset First, DateTimeOffset Last, int Rows);

internal sealed record StoredLogPage(string Key, IReadOnlyList<StoredChangeSet> Sets);

/// <param name="Pages">Null until the job is committed.</param>
internal sealed record StoredJobLog(StoredChangeSet Set, int? Pages);

internal sealed record StoredEventEdits(string Event, DateTimeOffset Applied, IReadOnlyList<StoredRowEdit> Edits);

internal enum StoredChangeKind
{
    Import,
    PriceList,
    Feed,
    Edit,
    Accept,
    Dismiss,
    PutOff,
    Pin,
    Undo,
}
