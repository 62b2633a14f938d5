namespace SparesGrains.Grains.Storage;

/// <summary>
/// One stored record. A write succeeds only if the record is as this slot last saw it. A write that throws may have landed:
/// read again before going on.
/// </summary>
/// <param name="parse">Reads a record, given its format and its JSON.</param>
internal sealed class Slot<T>(StateStore store, GrainId id, Func<long, byte[], T> parse)
    where T : class
{
    private string? eTag;

    /// <summary>The size of the record's JSON when it was last read or written.</summary>
    public int Bytes { get; private set; }

    public async Task<T?> ReadAsync()
    {
        (var value, eTag, Bytes) = await store.ReadAsync(id, parse);
        return value;
    }

    public async Task WriteAsync(T value) => (eTag, Bytes) = await store.WriteAsync(id, value, eTag);

    public async Task DeleteAsync()
    {
        if (eTag is not null)
        {
            await store.DeleteAsync(id, eTag);
            (eTag, Bytes) = (null, 0);
        }
    }
}
