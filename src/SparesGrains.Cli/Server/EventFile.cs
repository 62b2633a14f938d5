using System.Text;
using System.Text.Json;
using SparesGrains.Contracts.Feed;
using SparesGrains.Files;
using SparesGrains.Web.Feed;
using SparesGrains.Web.Http;

namespace SparesGrains.Cli.Server;

/// <summary>A file of CloudEvents: one, a list, or one after another. It is checked whole before any of it is sent.</summary>
internal static class EventFile
{
    /// <summary>Tells events from a price list by how the file begins, in any of the encodings that JSON may have.</summary>
    public static bool Holds(string name, ReadOnlySpan<byte> bytes) =>
        Path.GetExtension(name).ToLowerInvariant() is ".json" or ".jsonl" or ".ndjson"
        || bytes.TrimStart([(byte)0xEF, (byte)0xBB, (byte)0xBF, (byte)0xFE, (byte)0xFF, .. "\0 \t\r\n"u8])
            is [(byte)'{', ..]
                or [(byte)'[', ..];

    public static List<JsonElement> Read(string name, ReadOnlySpan<byte> bytes, DateTimeOffset now)
    {
        List<(JsonElement Json, int Line)> events;
        try
        {
            events = Split(Encoding.UTF8.GetBytes(JsonBody.TextOf(bytes)));
        }
        catch (Exception wrong) when (wrong is JsonException or ProblemException)
        {
            throw new BadInputException($"{name}: {(wrong is JsonException json ? JsonBody.Describe(json) : wrong.Message)}");
        }

        var errors = new List<EventError>();
        CloudEvents.Read([.. events.Select(one => one.Json)], now, errors);
        List<Finding> findings =
        [
            .. errors.Select(error => new Finding(
                $"{name}, event {error.Index + 1} (line {events[error.Index].Line})",
                null,
                null,
                null,
                $"{error.Field} {error.Message}"
            )),
        ];
        return errors.Count > 0 ? throw BadInputException.From(new(findings, findings.Count, [], []))
            : events.Count == 0 ? throw new BadInputException($"{name}: holds no events")
            : [.. events.Select(one => one.Json)];
    }

    /// <summary>Request bodies that keep within the server's limits.</summary>
    public static IEnumerable<byte[]> Batches(IEnumerable<JsonElement> events) => events.Chunk(Limits.BatchLength).SelectMany(Bodies);

    private static IEnumerable<byte[]> Bodies(JsonElement[] events) =>
        JsonSerializer.SerializeToUtf8Bytes(events) is var body && (body.Length <= Limits.BodyBytes || events.Length == 1)
            ? [body]
            : events.Chunk((events.Length + 1) / 2).SelectMany(Bodies);

    private static List<(JsonElement, int)> Split(byte[] utf8)
    {
        var events = new List<(JsonElement, int)>();
        var reader = new Utf8JsonReader(utf8, new() { AllowMultipleValues = true, MaxDepth = Limits.Nesting });
        var (line, counted) = (1, 0);
        while (reader.Read())
        {
            if (reader is { CurrentDepth: 0, TokenType: JsonTokenType.StartArray or JsonTokenType.EndArray })
            {
                continue;
            }

            var start = (int)reader.TokenStartIndex;
            (line, counted) = (line + utf8.AsSpan(counted..start).Count((byte)'\n'), start);
            var text = JsonElement.ParseValue(ref reader).GetRawText();
            try
            {
                events.Add((JsonBody.Parse(text), line));
            }
            catch (ProblemException wrong)
            {
                throw new ProblemException("body", $"event {events.Count + 1} (line {line}): {wrong.Message}");
            }
        }

        return events;
    }
}
