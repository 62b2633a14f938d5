using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using System.Web;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;
using SparesGrains.Contracts.Feed;
using SparesGrains.Core.Live.Events;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Feed;

/// <summary>Reads CloudEvents 1.0, and names every attribute at fault.</summary>
internal static partial class CloudEvents
{
    public const string Single = "application/cloudevents+json";
    public const string Batch = "application/cloudevents-batch+json";
    public const string Json = "application/json";

    private const string Structured = "application/cloudevents";
    private const string HeaderPrefix = "ce-";

    /// <summary>The event or the list of events in a request. One in binary mode is turned into its structured form.</summary>
    public static async Task<JsonElement> BodyOfAsync(HttpRequest request)
    {
        var headers = request.Headers.Where(header => header.Key.StartsWith(HeaderPrefix, StringComparison.OrdinalIgnoreCase)).ToList();
        if (
            headers.Count == 0
            || JsonBody.MediaTypeOf(request) is not { } media
            || media.StartsWith(Structured, StringComparison.Ordinal)
            || !IsJson(media)
        )
        {
            return await JsonBody.ReadAsync(request, Single, Batch, Json);
        }

        var (body, structured) = (await JsonBody.ReadAsync(request, media), new JsonObject());
        foreach (var (name, values) in headers)
        {
            structured[name[HeaderPrefix.Length..].ToLowerInvariant()] = ValueOf(name, values);
        }

        structured["data"] = JsonSerializer.SerializeToNode(body);
        return JsonSerializer.SerializeToElement(structured);
    }

    /// <summary>The events, which may be sent only if this adds nothing to <paramref name="errors"/>.</summary>
    public static List<ChangeEvent> Read(IReadOnlyList<JsonElement> events, DateTimeOffset now, List<EventError> errors)
    {
        var valid = new List<ChangeEvent>(events.Count);
        foreach (var (index, json) in events.Index())
        {
            var faults = new List<EventError>();
            if (json.ValueKind == JsonValueKind.Object)
            {
                valid.AddRange(EventChecks.Read([EnvelopeOf(json, (field, message) => faults.Add(new(0, field, message)))], now, faults));
            }
            else
            {
                faults.Add(new(0, "event", "must be an object with specversion, id, source, type and data"));
            }

            errors.AddRange(faults.DistinctBy(fault => fault.Field).Select(fault => fault with { Index = index }));
        }

        return valid;
    }

    private static bool IsJson(string mediaType) =>
        mediaType.EndsWith("/json", StringComparison.Ordinal) || mediaType.EndsWith("+json", StringComparison.Ordinal);

    /// <summary>A header's value loses its quotes, and is then percent-decoded once (HTTP binding, 3.1.3.2).</summary>
    private static string ValueOf(string header, StringValues values)
    {
        if (values is not [{ } sent])
        {
            throw new ProblemException(header, $"{header} is given more than once.");
        }

        var text = HeaderUtilities.IsQuoted(sent) ? HeaderUtilities.UnescapeAsQuotedString(sent).ToString() : sent;

        // The decoder takes a plus for a space, as in a form. Here it is a plus, as in a time's zone.
        var decoded = HttpUtility.UrlDecodeToBytes(text.Replace("+", "%2B", StringComparison.Ordinal));
        return Utf8.IsValid(decoded)
            ? Encoding.UTF8.GetString(decoded)
            : throw new ProblemException(header, $"{header} must be percent-encoded UTF-8.");
    }

    private static FeedEvent EnvelopeOf(JsonElement json, Action<string, string> refuse)
    {
        if (Text("specversion") != "1.0")
        {
            refuse("specversion", "must be the text \"1.0\"");
        }

        // Extensions are allowed, but "Time" must not pass for one.
        foreach (var odd in json.EnumerateObject().Where(attribute => !AttributeName().IsMatch(attribute.Name)))
        {
            refuse(odd.Name, "is not an attribute: their names have only lower-case letters and digits");
        }

        if (Text("datacontenttype") is { } media && !IsJson(media.Split(';')[0].Trim().ToLowerInvariant()))
        {
            refuse("datacontenttype", $"must be {Json}");
        }

        json.TryGetProperty("data", out var data);
        if (Text("data_base64") is { } encoded)
        {
            if (data.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null)
            {
                data = Decode(encoded, refuse);
            }
            else
            {
                refuse("data_base64", "cannot stand beside data");
            }
        }

        return new(
            Text("source") ?? "",
            Text("id") ?? "",
            Text("type") ?? "",
            data,
            Text("time") is { } time ? TimeOf(time, refuse) : null
        );

        string? Text(string name)
        {
            if (json.TryGetProperty(name, out var value) && value.ValueKind is not (JsonValueKind.String or JsonValueKind.Null))
            {
                refuse(name, "must be text, in double quotes");
            }

            var text = value.ValueKind == JsonValueKind.String ? value.GetString() : null;
            if (name is "id" or "source" && text?.Any(char.IsControl) == true)
            {
                refuse(name, "must hold no control character");
            }

            return text;
        }
    }

    private static JsonElement Decode(string base64, Action<string, string> refuse)
    {
        try
        {
            return JsonBody.Parse(JsonBody.TextOf(Convert.FromBase64String(base64)));
        }
        catch (Exception wrong) when (wrong is FormatException or ProblemException)
        {
            refuse("data_base64", "must be JSON in base64");
            return default;
        }
    }

    /// <summary>A time without a zone would be read in the server's, and so change which event wins.</summary>
    private static DateTimeOffset? TimeOf(string text, Action<string, string> refuse)
    {
        // RFC 3339 allows a leap second, which .NET cannot hold.
        var held = LeapSecond().Replace(text.ToUpperInvariant(), "59.9999999");
        if (Timestamp().IsMatch(text) && DateTimeOffset.TryParse(held, CultureInfo.InvariantCulture, out var time))
        {
            return time;
        }

        refuse("time", "must be a date and a time with its zone, such as 2026-03-02T09:00:00Z");
        return null;
    }

    [GeneratedRegex(@"^([a-z0-9]+|data_base64)\z")]
    private static partial Regex AttributeName();

    [GeneratedRegex(@"^\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d(:\d\d(\.\d+)?)?([Zz]|[+-]\d\d:?\d\d)\z")]
    private static partial Regex Timestamp();

    [GeneratedRegex(@"(?<=:\d\d:)60(\.\d+)?")]
    private static partial Regex LeapSecond();
}
