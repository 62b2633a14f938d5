using Orleans.Configuration;
using Orleans.TestingHost;

namespace SparesGrains.Cluster.Tests.Harness;

/// <summary>A cluster in this process that is cheap to start, as the tests start hundreds.</summary>
internal static class LightCluster
{
    public static InProcessTestClusterBuilder Of(short silos)
    {
        var builder = new InProcessTestClusterBuilder(silos) { Options = { ConfigureFileLogging = false } };

        // Each new silo forces full collections, and the usual cache gives those 18 MB a silo to scan.
        builder.ConfigureSilo((_, silo) => silo.Configure<GrainDirectoryOptions>(directory => directory.CacheSize = 10_000));
        return builder;
    }
}
