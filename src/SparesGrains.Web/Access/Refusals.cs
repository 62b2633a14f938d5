using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using SparesGrains.Core;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Access;

/// <summary>Answers a request that a policy turned down: a browser goes to the sign-in page, and a program gets a problem.</summary>
internal sealed class Refusals : IAuthorizationMiddlewareResultHandler
{
    public Task HandleAsync(
        RequestDelegate next,
        HttpContext context,
        AuthorizationPolicy policy,
        PolicyAuthorizationResult authorizeResult
    )
    {
        // Without a route there is nothing to protect, and 404 or 405 tells a caller more than 403 does.
        if (authorizeResult.Succeeded || (authorizeResult.Forbidden && context.GetEndpoint() is not RouteEndpoint))
        {
            return next(context);
        }

        var request = context.Request;
        if (HttpMethods.IsGet(request.Method) && !ApiRoutes.Holds(request))
        {
            context.Response.Redirect(Sessions.SignInPage(UrlIds.TargetOf(context), authorizeResult.Forbidden ? "no_role" : null));
            return Task.CompletedTask;
        }

        if (authorizeResult.Forbidden)
        {
            var detail = Caller.Of(context.User) is { } caller
                ? $"The role {caller.Role.ToName()} may not do this. It may {Remit(caller.Role)}."
                : "The token carries none of the roles viewer, planner and supplier, or does not name exactly one supplier.";
            return new Problem(StatusCodes.Status403Forbidden, detail).ExecuteAsync(context);
        }

        var sent = request.Headers.Authorization.Count > 0;
        context.Response.Headers.WWWAuthenticate = sent ? "Bearer error=\"invalid_token\"" : "Bearer";
        var cause = sent ? "The API key or token is not valid here." : "Send an API key or a token as 'Authorization: Bearer KEY'.";
        return Problem.Of([new("Authorization", cause)], StatusCodes.Status401Unauthorized).ExecuteAsync(context);
    }

    private static string Remit(Role role) =>
        role == Role.Supplier
            ? "post its own offers to /events and /price-lists, and follow them at /events/sent"
            : "read, and run what-ifs and analyses";
}
