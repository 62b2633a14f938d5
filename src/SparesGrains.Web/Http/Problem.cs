using System.Globalization;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.WebUtilities;

namespace SparesGrains.Web.Http;

/// <summary>An error as RFC 9457 problem details. Its type is the default, so its title is that of the status.</summary>
internal sealed record Problem(int Status, string Detail) : IResult
{
    public const string MediaType = "application/problem+json";

    public string Type { get; init; } = "about:blank";

    public string Title => ReasonPhrases.GetReasonPhrase(Status);

    public IReadOnlyList<FieldError> Errors { get; init; } = [];

    /// <summary>Further members that some problems have.</summary>
    [JsonExtensionData]
    public Dictionary<string, object?>? Extensions { get; init; }

    /// <summary>Sent as a header.</summary>
    [JsonIgnore]
    public TimeSpan? RetryAfter { get; init; }

    /// <summary>A refusal whose detail repeats the first mistake.</summary>
    /// <param name="count">How many mistakes there are, if not all are listed.</param>
    public static Problem Of(IReadOnlyList<FieldError> errors, int status = StatusCodes.Status400BadRequest, int? count = null) =>
        new(status, errors.Count == 1 ? errors[0].Detail : $"{errors[0].Detail} ({count ?? errors.Count} mistakes in all.)")
        {
            Errors = [.. errors.Take(Limits.Errors)],
        };

    public static Problem InboxFull(TimeSpan retryAfter, string advice = "Send the same again later: what was stored of it counts once.") =>
        new(StatusCodes.Status429TooManyRequests, $"The inbox is full. {advice}") { RetryAfter = retryAfter };

    public Task ExecuteAsync(HttpContext httpContext)
    {
        httpContext.Response.StatusCode = Status;
        httpContext.Response.Headers.RetryAfter = RetryAfter is { } wait
            ? Math.Ceiling(wait.TotalSeconds).ToString(CultureInfo.InvariantCulture)
            : null;
        return httpContext.Response.WriteAsJsonAsync(this, ApiJson.Options, MediaType);
    }
}

/// <summary>One mistake in a request.</summary>
/// <param name="Field">A parameter, a column of a file, or a path in the body such as <c>[2].data.price</c>.</param>
internal sealed record FieldError(string Field, string Detail)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? File { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Row { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Column { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Value { get; init; }

    /// <param name="predicate">Words that follow the field's name.</param>
    public static FieldError That(string field, string predicate) => new(field, $"{field} {predicate}.");
}

/// <summary>Ends a request with a problem.</summary>
internal sealed class ProblemException(Problem problem) : Exception(problem.Detail)
{
    public ProblemException(string field, string detail, int status = StatusCodes.Status400BadRequest)
        : this(Problem.Of([new(field, detail)], status)) { }

    public Problem Problem { get; } = problem;

    public static ProblemException NotFound(string field, string what, string id) =>
        new(field, $"There is no {what} '{id}'.", StatusCodes.Status404NotFound);
}
