using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using SparesGrains.Hosting;
using static SparesGrains.Cluster.Tests.Harness.FleetSteps;

namespace SparesGrains.Cluster.Tests.Hosting;

public sealed class ReadinessTests
{
    [Fact]
    public async Task A_server_is_ready_before_its_lists_have_loaded()
    {
        await using var silos = await WithUnreadableAsync("view/");

        Assert.Equal(HealthStatus.Healthy, (await CheckAsync(silos)).Status);
        await Assert.ThrowsAnyAsync<OrleansException>(silos.Fleet.StatusAsync);
    }

    [Theory]
    [InlineData("inbox/7")]
    [InlineData("jobs/0")]
    public async Task A_server_is_not_ready_until_it_can_take_events_and_jobs(string key)
    {
        await using var silos = await WithUnreadableAsync(key);

        await Assert.ThrowsAnyAsync<OrleansException>(() => CheckAsync(silos));

        silos.Store.Mend();
        await UntilAsync(async () => (await CheckAsync(silos)).Status == HealthStatus.Healthy);
    }

    private static Task<TwoSilos> WithUnreadableAsync(string keys) =>
        TwoSilos.StartAsync(store: new() { OnRead = key => key.StartsWith(keys, StringComparison.Ordinal) ? Fault.Throws : Fault.None });

    private static Task<HealthCheckResult> CheckAsync(TwoSilos silos) =>
        ActivatorUtilities.CreateInstance<Readiness>(silos.Silo).CheckHealthAsync(new(), Token);
}
