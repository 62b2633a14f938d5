using System.Globalization;
using k8s.Models;
using SparesGrains.Testing;
using YamlDotNet.Core;

namespace SparesGrains.Release.Tests.Deployment;

public sealed class ManifestTests
{
    [Fact]
    public void The_kustomization_lists_every_manifest() =>
        Assert.Equal(
            Directory.GetFiles(Manifests.Folder).Select(Path.GetFileName).Order(),
            Manifests.Files().Append("kustomization.yaml").Order()
        );

    [Fact]
    public void A_misspelt_field_would_be_noticed()
    {
        var text = File.ReadAllText(Path.Combine(Manifests.Folder, "silo.yaml"));

        Assert.NotEmpty(Manifests.Parse(text));
        Assert.ThrowsAny<YamlException>(() => Manifests.Parse(text.Replace("readinessProbe", "readynessProbe")));
    }

    [Fact]
    public void Every_selector_picks_one_deployment()
    {
        var selectors = Manifests
            .All<V1Service>()
            .Select(service => service.Spec.Selector)
            .Concat(Manifests.All<V1Deployment>().Select(deployment => deployment.Spec.Selector.MatchLabels))
            .Concat(Manifests.All<V1PodDisruptionBudget>().Select(budget => budget.Spec.Selector.MatchLabels))
            .Concat(Manifests.All<V1NetworkPolicy>().Select(policy => policy.Spec.PodSelector.MatchLabels));

        Assert.All(selectors, selector => Assert.Single(Picked(selector)));
    }

    [Fact]
    public void Every_named_port_and_mounted_volume_exists()
    {
        Assert.All(Manifests.All<V1Service>(), service =>
            Assert.Contains(Manifests.Pod(Picked(service.Spec.Selector).Single()).Spec.Containers.Single().Ports, port =>
                port.Name == service.Spec.Ports.Single().TargetPort.Value
            )
        );
        Assert.All(Manifests.All<V1Deployment>().Select(deployment => deployment.Spec.Template.Spec), pod =>
            Assert.Equal(pod.Volumes.Select(volume => volume.Name), pod.Containers.Single().VolumeMounts.Select(mount => mount.Name))
        );
    }

    [Fact]
    public void No_pod_has_privileges_and_the_image_names_its_user_by_number()
    {
        Assert.All(Manifests.All<V1Deployment>().Select(deployment => deployment.Spec.Template.Spec), pod =>
        {
            var container = pod.Containers.Single().SecurityContext;
            Assert.Equal((true, "RuntimeDefault"), (pod.SecurityContext.RunAsNonRoot, pod.SecurityContext.SeccompProfile.Type));
            Assert.Equal((false, true), (container.AllowPrivilegeEscalation, container.ReadOnlyRootFilesystem));
            Assert.Equal(["ALL"], container.Capabilities.Drop);
        });
        var dockerfile = File.ReadLines(Path.Combine(Repository.Root, "deploy", "Dockerfile"));
        Assert.Matches("^USER [1-9][0-9]*$", dockerfile.Last(line => line.StartsWith("USER", StringComparison.Ordinal)));
    }

    [Fact]
    public void Only_silos_reach_the_silo_port_and_only_web_servers_the_gateway()
    {
        var policy = Manifests.All<V1NetworkPolicy>().Single(one => Picked(one.Spec.PodSelector.MatchLabels).Contains("spares-silo"));
        var names = Manifests
            .Pod("spares-silo")
            .Spec.Containers.Single()
            .Ports.ToDictionary(port => port.ContainerPort.ToString(CultureInfo.InvariantCulture), port => port.Name);

        var allowed =
            from rule in policy.Spec.Ingress
            from peer in rule.FromProperty
            from port in rule.Ports
            select (Picked(peer.PodSelector.MatchLabels).Single(), names[port.Port.Value]);

        Assert.Equal([("spares-silo", "silo"), ("spares-web", "gateway")], allowed);
    }

    [Fact]
    public void No_manifest_holds_a_secret() => Assert.Empty(Manifests.All<V1Secret>());

    private static IEnumerable<string> Picked(IDictionary<string, string> selector) =>
        Manifests
            .All<V1Deployment>()
            .Where(deployment => selector.All(deployment.Spec.Template.Metadata.Labels.Contains))
            .Select(deployment => deployment.Name());
}
