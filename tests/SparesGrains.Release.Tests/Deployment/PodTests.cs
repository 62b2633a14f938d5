using k8s.Models;
using SparesGrains.Testing;

namespace SparesGrains.Release.Tests.Deployment;

[Collection(LocalHosts.OneAtATime)]
public sealed class PodTests
{
    /// <summary>Azurite takes the place of the storage account, so workload identity is not tried.</summary>
    [Fact]
    public async Task An_event_passes_over_tls_through_the_pods_run_as_local_processes()
    {
        Tools.Need("azurite");
        Tools.Need("openssl");
        using var hosts = new LocalHosts(["silo-a", "silo-b", "web", "telemetry"]);
        await using var azurite = await Azurite.StartAsync();
        var certificate = hosts.Files["tls"];
        await Child.OutputAsync(Tools.Need("sh"), [Path.Combine(Repository.Root, "deploy", "create-certificate.sh"), certificate]);
        var telemetry = hosts.Listen(
            "telemetry",
            Manifests.All<V1Service>().Single(service => service.Name() == "telemetry").Spec.Ports.Single().Port
        );
        var key = Guid.NewGuid().ToString("N");
        var sources = new Dictionary<string, IReadOnlyDictionary<string, string>>
        {
            ["spares-storage"] = new Dictionary<string, string>
            {
                ["Spares__Cluster__Storage__ConnectionString"] = azurite.ConnectionString,
            },
            ["spares-access"] = new ServerStart().WithKey(key, "planner").Environment,
        };

        var urls = await Task.WhenAll(
            StartAsync("web", "spares-web"),
            StartAsync("silo-a", "spares-silo"),
            StartAsync("silo-b", "spares-silo")
        );

        await Trial.SendAnEventAsync(urls[0], key, hosts.Files);
        await telemetry.WaitAsync(SparesProgram.Patience, TestContext.Current.CancellationToken);

        async Task<string> StartAsync(string host, string deployment)
        {
            var container = Manifests.Pod(deployment).Spec.Containers.Single();
            Directory.CreateSymbolicLink(
                hosts.FolderOf(host) + container.VolumeMounts.Single(mount => mount.Name == "tls").MountPath,
                certificate
            );
            var environment = container
                .EnvFrom.SelectMany(source => sources[source.ConfigMapRef?.Name ?? source.SecretRef.Name])
                .ToDictionary();
            foreach (var variable in container.Env)
            {
                environment[variable.Name] = variable.ValueFrom?.FieldRef.FieldPath == "status.podIP" ? host : variable.Value;
            }

            var url = await hosts.Start(host, [.. container.Args], environment).WaitForAsync(Trial.Running);
            foreach (var probe in new[] { container.StartupProbe, container.LivenessProbe, container.ReadinessProbe })
            {
                var port = container.Ports.Single(port => port.Name == probe.HttpGet.Port.Value).ContainerPort;
                await Trial.AnswersAsync($"http://{hosts.AddressOf(host)}:{port}{probe.HttpGet.Path}");
            }

            return url;
        }
    }
}
