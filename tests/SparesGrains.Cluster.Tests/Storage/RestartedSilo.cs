using System.Collections.Immutable;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Orleans.Providers;
using Orleans.Storage;
using Orleans.TestingHost;
using SparesGrains.Contracts;
using SparesGrains.Grains;

namespace SparesGrains.Cluster.Tests.Storage;

/// <summary>A silo that starts on what a crash left. A test needs one for each write, so it has no second silo and no client.</summary>
internal sealed class RestartedSilo(InProcessTestCluster cluster) : IAsyncDisposable
{
    public LiveFleet Fleet => cluster.Silos[0].ServiceProvider.GetRequiredService<LiveFleet>();

    public static async Task<RestartedSilo> OnAsync(ImmutableSortedDictionary<string, FaultyStore.Record> records)
    {
        var builder = LightCluster.Of(silos: 1);
        builder.Options.InitializeClientOnDeploy = false;
        builder.ConfigureHost(host => host.Logging.ClearProviders());
        builder.ConfigureSilo(
            (_, silo) =>
                silo.AddSparesGrains(new())
                    .Services.AddKeyedSingleton<IGrainStorage>(ProviderConstants.DEFAULT_STORAGE_PROVIDER_NAME, new FaultyStore(records))
        );
        var cluster = builder.Build();
        await cluster.DeployAsync();
        return new(cluster);
    }

    public ValueTask DisposeAsync() => cluster.DisposeAsync();
}
