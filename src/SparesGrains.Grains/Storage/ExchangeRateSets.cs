using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text.Json;
using Orleans.Storage;
using SparesGrains.Contracts;
using SparesGrains.Core.Catalogs;

namespace SparesGrains.Grains.Storage;

/// <summary>Every part plans with all the exchange rates. They are stored once, under a hash of their content, and never change.</summary>
internal sealed class ExchangeRateSets(StateStore store)
{
    private readonly ConditionalWeakTable<IReadOnlyList<ExchangeRate>, string> keys = [];
    private readonly ConcurrentDictionary<string, IReadOnlyList<ExchangeRate>> stored = [];

    /// <summary>Returns their key once they are stored.</summary>
    public async ValueTask<string> StoreAsync(IReadOnlyList<ExchangeRate> rates)
    {
        var key = keys.GetValue(rates, KeyOf);
        if (!stored.ContainsKey(key))
        {
            var slot = SlotOf(key);
            try
            {
                await (await slot.ReadAsync() is null ? slot.WriteAsync(rates) : Task.CompletedTask);
            }
            catch (InconsistentStateException)
            {
                // Another part was first.
            }

            stored[key] = rates;
        }

        return key;
    }

    public async ValueTask<IReadOnlyList<ExchangeRate>> ReadAsync(string key) =>
        stored.GetValueOrDefault(key)
        ?? stored.GetOrAdd(
            key,
            await SlotOf(key).ReadAsync() ?? throw new InvalidDataException($"The exchange rates {key} are not in the store.")
        );

    private static string KeyOf(IReadOnlyList<ExchangeRate> rates) =>
        Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(rates, SparesSerialization.Json)), 0, 16);

    private Slot<IReadOnlyList<ExchangeRate>> SlotOf(string key) => store.Slot<IReadOnlyList<ExchangeRate>>("rates", key);
}
