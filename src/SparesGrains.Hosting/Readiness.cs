using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using SparesGrains.Contracts;

namespace SparesGrains.Hosting;

/// <summary>Ready means that every shard of the feed has read its state and answers.</summary>
internal sealed class Readiness(LiveFleet fleet, IHostApplicationLifetime lifetime) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        if (lifetime.ApplicationStopping.IsCancellationRequested)
        {
            return HealthCheckResult.Unhealthy("The server is stopping.");
        }

        await fleet.StatusAsync().WaitAsync(cancellationToken);
        return HealthCheckResult.Healthy();
    }
}
