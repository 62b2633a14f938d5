using Microsoft.Extensions.DependencyInjection;
using SparesGrains.Contracts;
using SparesGrains.Grains.Storage;

namespace SparesGrains.Grains;

internal static class GrainSetup
{
    /// <summary>All that the grains need, except membership, reminders and the default grain storage.</summary>
    public static ISiloBuilder AddSparesGrains(this ISiloBuilder silo, LiveSettings settings)
    {
        silo.Services.AddLiveFleet().AddMetrics()
            .AddSingleton(settings)
            .AddSingleton<Instruments>()
            .AddSingleton<StateStore>();
        return silo;
    }
}
