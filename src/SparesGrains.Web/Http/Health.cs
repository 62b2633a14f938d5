using Microsoft.Extensions.Hosting;
using SparesGrains.Contracts;

namespace SparesGrains.Web.Http;

/// <summary>The probes of an orchestrator. They need no key, and tell nothing of the fleet.</summary>
internal static class Health
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    public static void MapHealth(this IEndpointRouteBuilder app)
    {
        var probes = app.MapGroup("").AllowAnonymous().ExcludeFromDescription();
        probes.MapGet("/healthz", () => "healthy\n");
        probes.MapGet("/readyz", ReadyAsync);
    }

    private static async Task<IResult> ReadyAsync(LiveFleet fleet, IHostApplicationLifetime server, CancellationToken cancellation)
    {
        if (server.ApplicationStopping.IsCancellationRequested)
        {
            return new Problem(StatusCodes.Status503ServiceUnavailable, "The server is stopping.");
        }

        await fleet.StatusAsync().WaitAsync(Patience, cancellation);
        return Results.Text("ready\n");
    }
}
