using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text.Json;
using Orleans.Storage;
using SparesGrains.Contracts;
using SparesGrains.Core.Catalogs;

namespace SparesGrains.Grains.Storage;

/// <summary>A table that every part holds whole. It is stored once, under a hash of its content, and never changes.</summary>
internal sealed class SharedTable<TRow>(StateStore store, string kind)
{
    private readonly ConditionalWeakTable<IReadOnlyList<TRow>, string> keys = [];
    private readonly ConcurrentDictionary<string, IReadOnlyList<TRow>> stored = [];

    /// <summary>Returns its key once it is stored.</summary>
    public async ValueTask<string> StoreAsync(IReadOnlyList<TRow> rows)
    {
        var key = keys.GetValue(rows, KeyOf);
        if (!stored.ContainsKey(key))
        {
            var slot = SlotOf(key);
            try
            {
                await (await slot.ReadAsync() is null ? slot.WriteAsync(rows) : Task.CompletedTask);
            }
            catch (InconsistentStateException)
            {
                // Another part was first.
            }

            stored[key] = rows;
        }

        return key;
    }

    public async ValueTask<IReadOnlyList<TRow>> ReadAsync(string key) =>
        stored.GetValueOrDefault(key)
        ?? stored.GetOrAdd(key, await SlotOf(key).ReadAsync() ?? throw new InvalidDataException($"The {kind} {key} are not in the store."));

    private static string KeyOf(IReadOnlyList<TRow> rows) =>
        Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(rows, SparesSerialization.Json)), 0, 16);

    private Slot<IReadOnlyList<TRow>> SlotOf(string key) => store.Slot<IReadOnlyList<TRow>>(kind, key);
}

internal sealed class SharedTables(StateStore store)
{
    public SharedTable<ExchangeRate> Rates { get; } = new(store, "rates");

    public SharedTable<Site> Sites { get; } = new(store, "sites");
}
