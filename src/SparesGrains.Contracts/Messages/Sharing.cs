using System.Text.Json;
using System.Text.Json.Serialization;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Live.Reports;
using SparesGrains.Core.Optimisation.Capacity;
using SparesGrains.Core.Printing;
using SparesGrains.Core.Sourcing;

namespace SparesGrains.Contracts.Messages;

/// <summary>
/// A list for a message whose items have much in common: the exchange rates, the settings, a machine's queue. Each such value is
/// written once, and is one object again when it is read. The serializer's own way to do that cannot make immutable records.
/// </summary>
[JsonConverter(typeof(SharingConverters))]
internal sealed record Sharing<T>(T[] Items);

internal sealed class SharingConverters : JsonConverterFactory
{
    private static readonly JsonSerializerOptions Once = new(SparesSerialization.Json)
    {
        Converters =
        {
            new WrittenOnce<Settings>(),
            new WrittenOnce<IReadOnlyList<ExchangeRate>>(),
            new WrittenOnce<IReadOnlyList<Site>>(),
            new WrittenOnce<IReadOnlyList<ServiceGroup>>(),
            new WrittenOnce<ServiceGroup>(),
            new WrittenOnce<Machine>(),
            new WrittenOnce<MachineQueue>(),
            new WrittenOnce<ProbeQueues>(),
            new WrittenOnce<SupplyOutline>(),
            new WrittenOnce<Cause>(),
            new PooledStrings(),
        },
    };

    // The values of the list that this thread is writing or reading, in the order in which they first came.
    [ThreadStatic]
    private static Dictionary<object, int>? written;

    [ThreadStatic]
    private static List<object>? read;

    [ThreadStatic]
    private static HashSet<string>? strings;

    public override bool CanConvert(Type typeToConvert) => true;

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        (JsonConverter)Activator.CreateInstance(typeof(ListOf<>).MakeGenericType(typeToConvert.GenericTypeArguments))!;

    private sealed class ListOf<T> : JsonConverter<Sharing<T>>
    {
        public override Sharing<T> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            (read, strings) = ([], []);
            try
            {
                return new(JsonSerializer.Deserialize<T[]>(ref reader, Once)!);
            }
            finally
            {
                (read, strings) = (null, null);
            }
        }

        public override void Write(Utf8JsonWriter writer, Sharing<T> value, JsonSerializerOptions options)
        {
            written = new(ReferenceEqualityComparer.Instance);
            try
            {
                JsonSerializer.Serialize(writer, value.Items, Once);
            }
            finally
            {
                written = null;
            }
        }
    }

    /// <summary>Ids are named again and again, and would otherwise be much of what the receiver keeps.</summary>
    private sealed class PooledStrings : JsonConverter<string>
    {
        public override string Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var text = reader.GetString()!;
            return strings!.Add(text) || !strings.TryGetValue(text, out var known) ? text : known;
        }

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) => writer.WriteStringValue(value);
    }

    /// <summary>Where a value comes again, its number stands for it.</summary>
    private sealed class WrittenOnce<T> : JsonConverter<T>
        where T : class
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (reader.TokenType == JsonTokenType.Number)
            {
                return (T)read![reader.GetInt32()];
            }

            read!.Add(JsonSerializer.Deserialize<T>(ref reader, SparesSerialization.Json)!);
            return (T)read[^1];
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
        {
            if (written!.TryAdd(value, written.Count))
            {
                JsonSerializer.Serialize(writer, value, SparesSerialization.Json);
            }
            else
            {
                writer.WriteNumberValue(written[value]);
            }
        }
    }
}
