using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace SparesGrains.Core;

/// <summary>The one snake_case vocabulary of files, JSON, events and messages.</summary>
internal static class Vocabulary
{
    private static readonly ConcurrentDictionary<Enum, string> Names = new();

    public static JsonSerializerOptions Json { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
        };

    public static string ToName(this Enum value) =>
        Names.GetOrAdd(value, static value => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString()));
}
