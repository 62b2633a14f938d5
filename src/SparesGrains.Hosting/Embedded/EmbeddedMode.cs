using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Orleans.Providers;
using Orleans.Storage;
using SparesGrains.Contracts.Messages;

namespace SparesGrains.Hosting.Embedded;

/// <summary>One silo on loopback, with its state in a SQLite file.</summary>
internal static class EmbeddedMode
{
    public static ISiloBuilder UseEmbedded(this ISiloBuilder silo, ClusterSettings settings, string dataDirectory)
    {
        var store = SqliteStore.Open(dataDirectory);
        silo.Services.AddKeyedSingleton<IGrainStorage>(ProviderConstants.DEFAULT_STORAGE_PROVIDER_NAME, (_, _) => store);

        if (settings.GatewayPort is null or 0)
        {
            silo.Services.AddSingleton(MessageLimit.None);
        }

        // These warn of a busy machine, which matters only where other silos could vote this one out.
        silo.ConfigureLogging(logging =>
            logging
                .AddFilter("Orleans.Runtime.Scheduler", LogLevel.Error)
                .AddFilter("Orleans.Runtime.MembershipService.LocalSiloHealthMonitor", LogLevel.Error)
        );

        return silo.UseLocalhostClustering(
            settings.SiloPort ?? FreePort(),
            settings.GatewayPort ?? 0,
            serviceId: settings.Name,
            clusterId: settings.Name
        );
    }

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
