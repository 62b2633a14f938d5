namespace SparesGrains.Grains.Storage;

/// <summary>
/// A record as a store sees it. It is not a bare array, because Orleans' stores create an empty state for a missing record.
/// </summary>
internal sealed class StoredJson
{
    public byte[] Bytes { get; init; } = [];
}
