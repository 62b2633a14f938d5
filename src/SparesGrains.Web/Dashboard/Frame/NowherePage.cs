using Microsoft.AspNetCore.Mvc.RazorPages;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Dashboard.Frame;

internal sealed class NowherePage : FleetPage
{
    public void OnGet() => Response.StatusCode = StatusCodes.Status404NotFound;

    /// <summary>
    /// Shows this page to a browser whose address matches no route. A catch-all route would also take the wrong addresses and
    /// methods of programs, which get a problem.
    /// </summary>
    public static Task ShowWhereNoRouteMatches(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        if (
            context.GetEndpoint() is null
            && HttpMethods.IsGet(request.Method)
            && !request.Path.StartsWithSegments(ApiRoutes.Root, StringComparison.OrdinalIgnoreCase)
            && request.GetTypedHeaders().Accept.Any(type => type.MediaType == "text/html")
        )
        {
            var endpoints = context.RequestServices.GetRequiredService<EndpointDataSource>().Endpoints;
            context.SetEndpoint(
                endpoints.First(one => one.Metadata.GetMetadata<CompiledPageActionDescriptor>()?.ModelTypeInfo == typeof(NowherePage))
            );
        }

        return next(context);
    }
}
