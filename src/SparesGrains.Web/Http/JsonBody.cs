using System.Text;
using System.Text.Json;
using Microsoft.Net.Http.Headers;

namespace SparesGrains.Web.Http;

/// <summary>Reads JSON within the stated limits, so that every name and string in the result can be asked for safely.</summary>
internal static class JsonBody
{
    private const string Field = "body";

    public static string? MediaTypeOf(HttpRequest request) =>
        MediaTypeHeaderValue.TryParse(request.ContentType, out var type) ? type.MediaType.Value?.ToLowerInvariant() : null;

    public static async Task<JsonElement> ReadAsync(HttpRequest request, params string[] mediaTypes)
    {
        if (!mediaTypes.Contains(MediaTypeOf(request)))
        {
            throw new ProblemException(
                HeaderNames.ContentType,
                $"Content-Type must be {string.Join(" or ", mediaTypes)}{(request.ContentType is { } sent ? $", not '{sent}'" : "")}.",
                StatusCodes.Status415UnsupportedMediaType
            );
        }

        using var bytes = new MemoryStream();
        await request.Body.CopyToAsync(bytes, request.HttpContext.RequestAborted);
        return Parse(TextOf(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)));
    }

    /// <summary>UTF-8, or what a byte-order mark says: Windows PowerShell writes UTF-16.</summary>
    public static string TextOf(ReadOnlySpan<byte> all)
    {
        Encoding encoding = all is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..]
            ? new UnicodeEncoding(bigEndian: all[0] == 0xFE, byteOrderMark: true, throwOnInvalidBytes: true)
            : new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);
        try
        {
            return encoding.GetString(all).TrimStart('\uFEFF');
        }
        catch (DecoderFallbackException wrong)
        {
            throw new ProblemException(Field, $"The JSON is not in UTF-8 at byte {wrong.Index + 1}. Save it as UTF-8.");
        }
    }

    public static JsonElement Parse(string text)
    {
        try
        {
            var json = JsonElement.Parse(text, new() { MaxDepth = Limits.Nesting, AllowDuplicateProperties = false });

            // Escapes are only checked when their text is asked for, and writing asks for all of it.
            using var nowhere = new Utf8JsonWriter(Stream.Null);
            json.WriteTo(nowhere);
            return json;
        }
        catch (JsonException wrong)
        {
            throw new ProblemException(Field, Describe(wrong));
        }
        catch (InvalidOperationException)
        {
            throw new ProblemException(Field, "The JSON holds half of a surrogate pair, which is no character.");
        }
    }

    public static string Describe(JsonException wrong)
    {
        var place = wrong.LineNumber is { } line ? $" at line {line + 1}, position {wrong.BytePositionInLine + 1}" : "";
        var cause = wrong.Message.Split(" LineNumber:")[0].Replace(" Change the reader options.", "", StringComparison.Ordinal);
        return cause.Contains("maximum configured depth", StringComparison.Ordinal)
                ? $"The JSON is nested deeper than the limit of {Limits.Nesting} levels{place}."
            : cause.Contains("does not contain any JSON tokens", StringComparison.Ordinal) ? "The JSON is empty."
            : $"The JSON is not valid{place}: {cause}";
    }
}
