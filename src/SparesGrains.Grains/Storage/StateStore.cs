using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Providers;
using Orleans.Storage;
using SparesGrains.Contracts;

namespace SparesGrains.Grains.Storage;

/// <summary>Stored state: JSON with a format version, under keys that every store keeps apart.</summary>
internal sealed class StateStore(
    [FromKeyedServices(ProviderConstants.DEFAULT_STORAGE_PROVIDER_NAME)] IGrainStorage storage,
    WriteHold hold,
    Instruments instruments
)
{
    public const int Format = 2;

    /// <summary>The key of the record that every store has, and whose format is the store's.</summary>
    public const string FormatKey = $"{FormatKind}/{FormatName}";

    public const string StateName = "state";

    private const string FormatKind = "store";
    private const string FormatName = "format";

    // Blob names end at 1,024 characters.
    private const int LongestKey = 900;

    public static string Refusal(string what, long format) =>
        $"{what} is in format {format}, from a newer SparesGrains; this one reads format {Format}. Nothing was changed. Run the newer one.";

    /// <summary>Percent-encoding with <c>~</c> for the sign, which no store or URL reads. Only a very long key ends in a hash.</summary>
    public static string Encode(string key)
    {
        var text = new StringBuilder(key.Length);
        var bytes = Encoding.UTF8.GetBytes(key);
        foreach (var one in bytes)
        {
            _ =
                char.IsAsciiLetterOrDigit((char)one) || one is (byte)'-' or (byte)'_'
                    ? text.Append((char)one)
                    : text.Append(CultureInfo.InvariantCulture, $"~{one:X2}");
        }

        return text.Length <= LongestKey
            ? text.ToString()
            : $"{text.ToString(0, LongestKey)}~~{Convert.ToHexString(SHA256.HashData(bytes))}";
    }

    /// <summary>A record that has the same shape in every format.</summary>
    public Slot<T> Slot<T>(string kind, string key)
        where T : class => new(this, IdOf(kind, key), static (_, json) => Parse<T>(json));

    /// <summary>A record that had another shape in format 1. It is migrated at each read, until a write stores the new shape.</summary>
    public Slot<T> Slot<T, TFormat1>(string kind, string key, Func<TFormat1, T> migrate)
        where T : class => new(this, IdOf(kind, key), (format, json) => format == 1 ? migrate(Parse<TFormat1>(json)) : Parse<T>(json));

    /// <summary>Marks a new or an older store with this format, so that an older program stops before it touches anything.</summary>
    /// <exception cref="InvalidDataException">The store is in a newer format.</exception>
    public async Task CheckFormatAsync()
    {
        const string Mark = "SparesGrains";
        var mark = Slot<string, string>(FormatKind, FormatName, migrate: _ => "An older mark");
        if (await mark.ReadAsync() != Mark)
        {
            try
            {
                await mark.WriteAsync(Mark);
            }
            catch (InconsistentStateException)
            {
                // Another silo was first.
                await mark.ReadAsync();
            }
        }
    }

    internal async Task<(T? Value, string? ETag, int Bytes)> ReadAsync<T>(GrainId id, Func<long, byte[], T> parse)
        where T : class
    {
        var state = new GrainState<StoredJson>();
        await Backoff.PersistAsync(() => GuardAsync(id, () => storage.ReadStateAsync(StateName, id, state)));
        if (!state.RecordExists)
        {
            return default;
        }

        var (format, json) = (FormatOf(id, state.State!.Bytes), Compression.Unpack(id, state.State.Bytes));
        return (parse(format, json), state.ETag, json.Length);
    }

    internal async Task<(string? ETag, int Bytes)> WriteAsync<T>(GrainId id, T value, string? eTag)
    {
        var (bytes, jsonLength) = Compression.Pack(new Envelope<T>(Format, value));
        var state = new GrainState<StoredJson>(new() { Bytes = bytes }) { ETag = eTag };
        await hold.WaitAsync();
        await GuardAsync(id, () => storage.WriteStateAsync(StateName, id, state)).ConfigureAwait(false);
        if (instruments.Writes.Enabled || instruments.WrittenBytes.Enabled)
        {
            var kind = Instruments.Tag("kind", id.Type.ToString()!);
            instruments.Writes.Add(1, kind);
            instruments.WrittenBytes.Add(bytes.Length, kind);
        }

        return (state.ETag, jsonLength);
    }

    internal async Task DeleteAsync(GrainId id, string eTag)
    {
        await hold.WaitAsync();
        await GuardAsync(id, () => storage.ClearStateAsync(StateName, id, new GrainState<StoredJson> { ETag = eTag, RecordExists = true }));
    }

    // A store's own types of exception cannot travel between silos.
    private static async Task GuardAsync(GrainId id, Func<Task> access)
    {
        try
        {
            await access().ConfigureAwait(false);
        }
        catch (Exception fault) when (fault is not InconsistentStateException)
        {
            throw new OrleansException($"The store failed on {id}: {fault.Message}");
        }
    }

    private static GrainId IdOf(string kind, string key) => GrainId.Create(kind, Encode(key));

    private static T Parse<T>(byte[] json) => JsonSerializer.Deserialize<Envelope<T>>(json, SparesSerialization.Json)!.State;

    /// <summary>The format stands first, so that it can be read whatever follows.</summary>
    /// <exception cref="InvalidDataException">It is missing, or newer than this program's.</exception>
    public static long FormatOf(object id, byte[] json)
    {
        var reader = new Utf8JsonReader(json);
        if (!(reader.Read() && reader.Read() && reader.ValueTextEquals("format"u8) && reader.Read() && reader.TryGetInt64(out var format)))
        {
            throw new InvalidDataException($"The stored record {id} does not begin with its format.");
        }

        return format > Format ? throw new InvalidDataException(Refusal($"The stored record {id}", format)) : format;
    }

    private sealed record Envelope<T>(int Format, T State);
}
