using k8s;
using k8s.Models;
using SparesGrains.Testing;
using YamlDotNet.Serialization;

namespace SparesGrains.Release.Tests.Deployment;

/// <summary>The objects that the kustomization lists, read strictly into the types of the Kubernetes API.</summary>
internal static class Manifests
{
    public static string Folder { get; } = Path.Combine(Repository.Root, "deploy", "kubernetes");

    public static IEnumerable<string> Files() =>
        (
            (List<object>)
                new Deserializer().Deserialize<Dictionary<string, object>>(File.ReadAllText(Path.Combine(Folder, "kustomization.yaml")))[
                    "resources"
                ]
        ).Cast<string>();

    public static IEnumerable<T> All<T>() => Files().SelectMany(file => Parse(File.ReadAllText(Path.Combine(Folder, file)))).OfType<T>();

    public static V1PodTemplateSpec Pod(string deployment) => All<V1Deployment>().Single(one => one.Name() == deployment).Spec.Template;

    public static List<object> Parse(string yaml) => KubernetesYaml.LoadAllFromString(yaml, strict: true);
}
