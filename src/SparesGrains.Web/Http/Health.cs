namespace SparesGrains.Web.Http;

/// <summary>The probes of an orchestrator. They need no key, and tell nothing of the fleet.</summary>
internal static class Health
{
    public static void MapHealth(this IEndpointRouteBuilder app)
    {
        app.MapHealthChecks("/healthz", new() { Predicate = _ => false }).AllowAnonymous();
        app.MapHealthChecks("/readyz").AllowAnonymous();
    }
}
