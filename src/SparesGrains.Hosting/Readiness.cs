using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using SparesGrains.Contracts;

namespace SparesGrains.Hosting;

/// <summary>Ready means that events and jobs are taken. The lists of a large fleet need longer to load, and their readers wait.</summary>
internal sealed class Readiness(LiveFleet fleet, IHostApplicationLifetime lifetime) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        if (lifetime.ApplicationStopping.IsCancellationRequested)
        {
            return HealthCheckResult.Unhealthy("The server is stopping.");
        }

        await Task.WhenAll(fleet.Feed.InboxesAsync(), fleet.Jobs.LatestAsync()).WaitAsync(cancellationToken);
        return HealthCheckResult.Healthy();
    }
}
