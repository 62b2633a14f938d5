using SparesGrains.Hosting.Embedded;
using SparesGrains.Testing;

namespace SparesGrains.Web.Tests.Feed;

public sealed class DocumentedClientTests
{
    [Fact]
    public async Task The_Orleans_client_in_the_manual_sends_an_event_and_reads_the_new_plan()
    {
        var port = $"{EmbeddedMode.FreePort()}";
        var settings = new Dictionary<string, string> { ["Spares__Cluster__GatewayPort"] = port };
        await using var server = await SparesServer.StartAsync(new() { Environment = settings });
        await server.LoadAsync(Repository.Example("fennek"));

        var output = Path.GetRelativePath(Path.Combine(Repository.Root, "tests", "SparesGrains.Web.Tests"), AppContext.BaseDirectory);
        var client = Path.Combine(Repository.Example("orleans-client"), output, "OrleansClient");

        var result = await SparesProgram.RunAsync([port], new Dictionary<string, string>(), client);

        Assert.Equal("Stored: True. F3 comes from Print bureau.", (result.Output + result.Error).Trim());
        Assert.Contains(
            File.ReadAllText(Path.Combine(Repository.Example("orleans-client"), "Program.cs")),
            File.ReadAllText(Path.Combine(Repository.Root, "docs", "api.md")));
    }
}
