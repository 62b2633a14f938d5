using System.Text.Json.Nodes;
using k8s.Models;
using SparesGrains.Testing;

namespace SparesGrains.Release.Tests.Deployment;

public sealed class BicepTests
{
    [Fact]
    public async Task The_template_compiles_without_a_warning_and_trusts_the_account_of_the_pods()
    {
        var result = await CompileAsync(Path.Combine(Repository.Root, "infra", "main.bicep"));

        Assert.Equal((0, ""), (result.ExitCode, result.Error));
        var account = Manifests.All<V1ServiceAccount>().Single().Metadata;
        Assert.Contains($"\"system:serviceaccount:{account.NamespaceProperty}:{account.Name}\"", result.Output);
        Assert.All(JsonNode.Parse(result.Output)!["outputs"]!.AsObject(), output =>
            Assert.DoesNotMatch("(?i)key|secret|connection", output.Key)
        );
    }

    [Fact]
    public async Task A_misspelt_property_would_be_noticed()
    {
        using var scratch = new TempFolder();
        var text = File.ReadAllText(Path.Combine(Repository.Root, "infra", "storage.bicep"));

        var result = await CompileAsync(scratch.Write("storage.bicep", text.Replace("allowSharedKeyAccess", "allowSharedKeyAcess")));

        Assert.Contains("allowSharedKeyAcess", result.Error);
    }

    // Bicep exits with 0 after a warning, so callers look at its standard error.
    private static Task<ProgramResult> CompileAsync(string file) =>
        Child.RunAsync(Tools.Need("bicep"), ["build", "--no-restore", "--stdout", file]);
}
