using SparesGrains.Web.Http;

namespace SparesGrains.Web.Access;

/// <summary>Keeps other sites from acting through a user's browser, which can reach loopback and holds the session cookie.</summary>
internal static class BrowserGuards
{
    public static void UseBrowserGuards(this IApplicationBuilder app, AccessOptions access) =>
        app.Use(
            (context, next) =>
            {
                var (request, headers) = (context.Request, context.Response.Headers);
                headers.XContentTypeOptions = "nosniff";
                headers.ContentSecurityPolicy =
                    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

                // A name that somebody points at 127.0.0.1 would make their site the same origin as an open server.
                if (access.IsOpen && !AccessChecks.IsLoopback(request.Host.Host))
                {
                    throw new ProblemException(
                        "Host",
                        "This server has no authentication, so it answers only to localhost and loopback addresses.",
                        StatusCodes.Status403Forbidden
                    );
                }

                return IsWrite(request) && IsFromAnotherSite(request)
                    ? throw new ProblemException(
                        "Origin",
                        "A page of another site may not change anything here.",
                        StatusCodes.Status403Forbidden
                    )
                    : next(context);
            }
        );

    private static bool IsWrite(HttpRequest request) => !HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method);

    /// <summary>Browsers send at least one of the two headers with every write. Other programs send neither.</summary>
    private static bool IsFromAnotherSite(HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"] is [_, ..] site
            ? site != "same-origin" && site != "none"
            : request.Headers.Origin is [_, ..] origin
                && !(
                    Uri.TryCreate(origin, UriKind.Absolute, out var uri)
                    && uri.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)
                );
}
