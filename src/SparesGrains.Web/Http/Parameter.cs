using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Primitives;
using Microsoft.OpenApi;
using SparesGrains.Core;

namespace SparesGrains.Web.Http;

/// <summary>A query parameter. Its reading, its refusal and its place in the OpenAPI document all follow from one declaration.</summary>
internal abstract record Parameter(string Name, string Description, OpenApiSchema Schema)
{
    public static Parameter<string?> Text(string name, string description) =>
        Single<string?>(name, description, new() { Type = JsonSchemaType.String }, null, text => text);

    public static Parameter<string[]> Texts(string name, string description) =>
        new(
            name,
            description,
            new()
            {
                Type = JsonSchemaType.Array,
                Items = new OpenApiSchema { Type = JsonSchemaType.String },
            },
            values => [.. values.OfType<string>().Where(text => text.Length > 0)]
        );

    /// <summary>The bare name counts as true, so that <c>?dry_run</c> never stores anything.</summary>
    public static Parameter<bool> Flag(string name, string description) =>
        new(name, description, new() { Type = JsonSchemaType.Boolean }, values => OnlyOne(name, values)?.ToLowerInvariant() switch
            {
                null or "false" or "no" or "0" => false,
                "" or "true" or "yes" or "1" => true,
                var text => throw Refusal(name, "true or false", text),
            });

    public static Parameter<int> Whole(string name, string description, int least, int most, int fallback) =>
        Single(
            name,
            description,
            new()
            {
                Type = JsonSchemaType.Integer,
                Minimum = $"{least}",
                Maximum = $"{most}",
                Default = fallback,
            },
            fallback,
            text =>
                int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most
                    ? number
                    : throw Refusal(name, $"a whole number from {least} up to {most}", text)
        );

    public static Parameter<double?> Number(string name, string description, string allowed, Func<double, bool> accepts) =>
        Single<double?>(name, description, new() { Type = JsonSchemaType.Number }, null, text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
            && accepts(number)
                ? number
                : throw Refusal(name, allowed, text)
        );

    public static Parameter<DateOnly?> Day(string name, string description) =>
        Single<DateOnly?>(name, description, new() { Type = JsonSchemaType.String, Format = "date" }, null, text =>
            DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
                ? day
                : throw Refusal(name, "a date such as 2026-03-31", text)
        );

    public static Parameter<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>().ToDictionary(choice => choice.ToName(), StringComparer.OrdinalIgnoreCase);
        return Single<T?>(
            name,
            description,
            new() { Type = JsonSchemaType.String, Enum = [.. choices.Keys.Select(choice => (JsonNode)choice)] },
            null,
            text =>
                choices.TryGetValue(text, out var choice) ? choice : throw Refusal(name, $"one of {string.Join(", ", choices.Keys)}", text)
        );
    }

    /// <summary>A misspelt <c>dry_run</c> must not start an import, so a parameter that the route does not declare is refused.</summary>
    public static void RefuseUnknown(HttpRequest request)
    {
        var known = request
            .HttpContext.GetEndpoint()!
            .Metadata.GetOrderedMetadata<Parameter>()
            .Select(parameter => parameter.Name)
            .ToList();
        if (request.Query.Keys.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            throw new ProblemException(
                unknown,
                $"There is no parameter '{unknown}'. This route takes {(known.Count == 0 ? "none" : string.Join(", ", known))}."
            );
        }
    }

    private static Parameter<T> Single<T>(string name, string description, OpenApiSchema schema, T fallback, Func<string, T> parse) =>
        new(name, description, schema, values => OnlyOne(name, values) is { Length: > 0 } text ? parse(text) : fallback);

    private static string? OnlyOne(string name, StringValues values) =>
        values.Count > 1 ? throw new ProblemException(name, $"{name} is given more than once.") : values.FirstOrDefault()?.Trim();

    private static ProblemException Refusal(string name, string allowed, string text) =>
        new(name, $"{name} must be {allowed}, not '{text}'.");
}

internal sealed record Parameter<T>(string Name, string Description, OpenApiSchema Schema, Func<StringValues, T> Read)
    : Parameter(Name, Description, Schema)
{
    public T Of(HttpRequest request) => Read(request.Query[Name]);
}
