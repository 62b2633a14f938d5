using System.Text.Json;
using SparesGrains.Core;
using SparesGrains.Core.Generation;
using SparesGrains.Files;
using SparesGrains.Testing;

namespace SparesGrains.Cli.Tests.Simulation;

public class GenerateTests
{
    [Fact]
    public async Task The_folder_reads_back_as_the_fleet_and_says_that_it_is_synthetic()
    {
        using var folder = new TempFolder();
        Assert.Equal(0, (await Spares.RunAsync("generate", "--parts", "500", "--out", folder.Path)).ExitCode);
        var result = await Spares.RunAsync("generate", "--parts", "300", "--seed", "4", "--out", folder.Path);

        Assert.StartsWith("Wrote a synthetic fleet of 300 parts, 15 LRUs and 2 machines", result.Output, StringComparison.Ordinal);
        Assert.Contains("--parts 300 --seed 4", File.ReadAllText(Path.Combine(folder.Path, "SYNTHETIC.md")), StringComparison.Ordinal);
        Assert.Equal(
            JsonSerializer.Serialize(SyntheticFleet.Generate(300, 4), Vocabulary.Json),
            JsonSerializer.Serialize(
                CatalogReader.Read(folder.Path, cancellation: TestContext.Current.CancellationToken).OrThrow(),
                Vocabulary.Json
            )
        );
    }

    [Fact]
    public async Task A_real_catalog_is_not_overwritten()
    {
        using var folder = new TempFolder();
        folder.Write("parts.csv", "sku\nA\n");
        var result = await Spares.RunAsync("generate", "--parts", "10", "--out", folder.Path);

        Assert.Equal(2, result.ExitCode);
        Assert.Equal("sku\nA\n", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Path))));
    }

    [Theory]
    [InlineData("0")]
    [InlineData("many")]
    [InlineData("99999999999")]
    public async Task A_size_out_of_range_is_refused_with_the_range(string parts)
    {
        using var folder = new TempFolder();
        var result = await Spares.RunAsync("generate", "--parts", parts, "--out", folder.Path);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains($"--parts '{parts}' must be a whole number from 10 to 2000000", result.Error, StringComparison.Ordinal);
    }
}
