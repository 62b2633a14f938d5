using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Logging;

namespace SparesGrains.Web.Http;

/// <summary>Makes a problem of every way in which a request can fail.</summary>
internal sealed partial class ProblemHandling(RequestDelegate next, ILogger<ProblemHandling> logger)
{
    public async Task InvokeAsync(HttpContext context)
    {
        var response = context.Response;
        Problem? problem;
        try
        {
            await next(context);
            problem = !response.HasStarted && response.StatusCode >= 400 ? OfBareStatus(context) : null;
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            return;
        }
        catch (Exception failure) when (!response.HasStarted)
        {
            response.Headers.ContentDisposition = default;
            response.ContentLength = null;
            problem = Of(failure, context);
        }

        if (problem is not null)
        {
            await problem.ExecuteAsync(context);
        }
    }

    private static Problem OfBareStatus(HttpContext context) =>
        new(
            context.Response.StatusCode,
            context.Response.StatusCode switch
            {
                StatusCodes.Status404NotFound =>
                    $"There is nothing at this path. {ApiRoutes.Root}/openapi.json lists the routes of the API.",
                StatusCodes.Status405MethodNotAllowed => $"This route takes {context.Response.Headers.Allow}.",
                _ => "The request was refused.",
            }
        );

    private Problem Of(Exception failure, HttpContext context)
    {
        switch (failure)
        {
            case ProblemException refusal:
                return refusal.Problem;
            case BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } large:
                var limit = context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize;
                return Problem.Of([new("body", $"The body is larger than the limit of {limit >> 20} MB.")], large.StatusCode);
            case BadHttpRequestException bad:
                return new(bad.StatusCode, bad.Message);
            case InvalidDataException form when context.Request.HasFormContentType:
                return Problem.Of([new("body", $"The form cannot be read: {form.Message}")]);
            case OrleansException or TimeoutException:
                LogUnavailable(failure.Message);
                return new(
                    StatusCodes.Status503ServiceUnavailable,
                    "The cluster did not answer. Try again: a repeated event has no effect."
                )
                {
                    RetryAfter = TimeSpan.FromSeconds(2),
                };
            default:
                LogFailure(failure, context.TraceIdentifier);
                return new(
                    StatusCodes.Status500InternalServerError,
                    $"The server failed. Its log has the cause, under {context.TraceIdentifier}."
                );
        }
    }

    [LoggerMessage(LogLevel.Warning, "The cluster did not answer a request: {Cause}")]
    private partial void LogUnavailable(string cause);

    [LoggerMessage(LogLevel.Error, "Request {Request} failed.")]
    private partial void LogFailure(Exception failure, string request);
}
