using Microsoft.Net.Http.Headers;
using SparesGrains.Web.Access;

namespace SparesGrains.Web.Http;

/// <summary>What all routes of the API share.</summary>
internal static class ApiRoutes
{
    public const string Root = "/api/v1";

    public static bool Holds(HttpRequest request) => request.Path.StartsWithSegments("/api");

    public static RouteGroupBuilder MapApiGroup(this IEndpointRouteBuilder app) =>
        app.MapGroup(Root)
            .AddEndpointFilter(
                (context, next) =>
                {
                    context.HttpContext.Response.Headers.CacheControl = "no-store";
                    Parameter.RefuseUnknown(context.HttpContext.Request);
                    return context.HttpContext.Request.Headers.ContentEncoding is [] or ["identity"]
                        ? next(context)
                        : throw new ProblemException(
                            HeaderNames.ContentEncoding,
                            "Send the body uncompressed. A catalog may be a zip file.",
                            StatusCodes.Status415UnsupportedMediaType
                        );
                }
            );

    /// <param name="policy">One of <see cref="Policies"/>.</param>
    /// <param name="name">The operation's id, from which generated clients take their method names.</param>
    public static RouteHandlerBuilder Is(
        this RouteHandlerBuilder route,
        string policy,
        string name,
        string summary,
        params Parameter[] takes
    ) => route.RequireAuthorization(policy).WithName(name).WithSummary(summary).WithMetadata([.. takes]);

    /// <summary>Who makes a request that a policy has let through.</summary>
    public static Caller Caller(this HttpRequest request) => Access.Caller.Of(request.HttpContext.User)!;
}
