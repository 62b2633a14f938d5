using Microsoft.Extensions.DependencyInjection;
using Orleans.Serialization.Configuration;
using SparesGrains.Contracts;
using SparesGrains.Grains.Flow;
using SparesGrains.Grains.Jobs;
using SparesGrains.Grains.Storage;
using SparesGrains.Grains.Views;

namespace SparesGrains.Grains;

internal static class GrainSetup
{
    /// <summary>All that the grains need, except membership and the default grain storage.</summary>
    public static ISiloBuilder AddSparesGrains(this ISiloBuilder silo, LiveSettings settings)
    {
        // Hosted services stop in reverse order: the keeper, the background work, and then the silo.
        silo.Services.AddLiveFleet()
            .AddMetrics()
            .AddSingleton(settings)
            .AddSingleton<Instruments>()
            .AddSingleton<WriteHold>()
            .AddSingleton<StateStore>()
            .AddSingleton<SharedTables>()
            .AddSingleton<NodeServices>()
            .AddSingleton<GrainNodes>()
            .AddSingleton<WebhookSender>()
            .AddSingleton<HeldShare>()
            .AddSingleton<Batch>()
            .AddSingleton<BackgroundWork>()
            .AddHostedService(services => services.GetRequiredService<BackgroundWork>())
            .AddHostedService<Keeper>();

        // Calls of generic methods name their types.
        silo.Services.Configure<TypeManifestOptions>(types => types.AddAllowedAssembly(typeof(GrainSetup).Assembly));
        return silo.AddPlacementDirector<ShardPlacement, ShardDirector>();
    }
}
