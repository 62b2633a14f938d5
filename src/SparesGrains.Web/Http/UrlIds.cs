using Microsoft.AspNetCore.Http.Features;

namespace SparesGrains.Web.Http;

/// <summary>
/// Ids as segments of a path. The server decodes every escape but <c>%2F</c>, which would leave <c>A/B</c> and <c>A%2FB</c> alike.
/// So routing runs on the path as it was sent, and each route value is decoded once.
/// </summary>
internal static class UrlIds
{
    /// <summary>Clients drop a segment of one or two dots even when it is escaped. A space, which ids never start with, keeps it.</summary>
    public static string Write(string id) => Uri.EscapeDataString(id is "." or ".." ? " " + id : id);

    public static string Read(string segment) => Uri.UnescapeDataString(segment).Trim();

    /// <summary>The path and query as the client sent them.</summary>
    public static string TargetOf(HttpContext context) => context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;

    /// <summary>Routing after which route values hold ids as users typed them.</summary>
    public static void UseRoutingWithIds(this IApplicationBuilder app)
    {
        app.Use(
            (context, next) =>
            {
                var sent = TargetOf(context).Split('?', 2)[0];
                if (sent.StartsWith('/') && sent.Contains('%', StringComparison.Ordinal))
                {
                    context.Request.Path = new PathString(sent);
                }

                return next(context);
            }
        );
        app.UseRouting();
        app.Use(
            (context, next) =>
            {
                foreach (var parameter in (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.Parameters ?? [])
                {
                    if (context.Request.RouteValues[parameter.Name] is string segment)
                    {
                        context.Request.RouteValues[parameter.Name] = Read(segment);
                    }
                }

                return next(context);
            }
        );
    }
}
