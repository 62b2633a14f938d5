using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.Metrics;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Providers;
using Orleans.Storage;
using Orleans.TestingHost;
using SparesGrains.Contracts;
using SparesGrains.Contracts.Messages;
using SparesGrains.Grains;

namespace SparesGrains.Cluster.Tests.Harness;

/// <summary>Two silos on one store, and a client. Messages between them are serialised as in a real cluster.</summary>
internal sealed class TwoSilos : IAsyncDisposable
{
    private InProcessTestCluster cluster = null!;

    public required FaultyStore Store { get; init; }

    public ShiftedClock Clock { get; } = new();

    public LiveFleet Fleet => cluster.Client.ServiceProvider.GetRequiredService<LiveFleet>();

    public IGrainFactory Grains => cluster.Client;

    public IServiceProvider Silo => cluster.Silos[0].ServiceProvider;

    public Tally Tally { get; } = new();

    /// <param name="messageBytes">The most that Orleans lets a message have.</param>
    public static async Task<TwoSilos> StartAsync(
        Catalog? catalog = null,
        LiveSettings? settings = null,
        FaultyStore? store = null,
        int? messageBytes = null
    )
    {
        var silos = new TwoSilos { Store = store ?? new() };
        var builder = LightCluster.Of(silos: 2);
        builder.ConfigureHost(host =>
        {
            host.Logging.ClearProviders().AddFilter("", LogLevel.None).AddFilter("SparesGrains", LogLevel.Error).AddSimpleConsole();
            host.Services.AddSingleton<TimeProvider>(silos.Clock).AddLiveFleet();
            if (messageBytes is { } most)
            {
                host.Services.Configure<SiloMessagingOptions>(options => options.MaxMessageBodySize = most)
                    .Configure<ClientMessagingOptions>(options => options.MaxMessageBodySize = most)
                    .AddSingleton(new MessageLimit(most / 2));
            }
        });
        builder.ConfigureSilo(
            (options, silo) =>
            {
                silo.Services.AddKeyedSingleton<IGrainStorage>(ProviderConstants.DEFAULT_STORAGE_PROVIDER_NAME, silos.Store);
                silo.Services.AddMetrics(metrics =>
                    metrics.AddListener(silos.Tally.Listener(options.SiloName)).EnableMetrics(Instruments.Name)
                );
                silo.AddSparesGrains(settings ?? new());
            }
        );
        silos.cluster = builder.Build();
        await silos.cluster.DeployAsync();
        await (catalog is null ? Task.CompletedTask : silos.Fleet.ImportAsync(catalog));
        return silos;
    }

    /// <summary>For each silo, how many grains of a type it has.</summary>
    public async Task<int[]> CountAsync(string grainType)
    {
        var all = await Grains.GetGrain<IManagementGrain>(0).GetDetailedGrainStatistics();
        return
        [
            .. all.Where(one => one.GrainId.Type.ToString() == grainType)
                .CountBy(one => one.SiloAddress)
                .Select(silo => silo.Value)
                .Order(),
        ];
    }

    public Task AddThirdAsync() => cluster.StartAdditionalSiloAsync();

    public Task StopNewestAsync() => cluster.StopSiloAsync(cluster.GetActiveSilos().Last());

    public ValueTask DisposeAsync() => cluster.DisposeAsync();
}
