using SparesGrains.Testing;

namespace SparesGrains.Web.Tests.Feed;

[Collection<OpenServer>]
public sealed class DocumentedClientTests(OpenServer open)
{
    [Fact]
    public async Task The_Orleans_client_in_the_manual_sends_an_event_and_reads_the_new_plan()
    {
        await open.Server.LoadAsync(Repository.Example("fennek"));
        var output = Path.GetRelativePath(Path.Combine(Repository.Root, "tests", "SparesGrains.Web.Tests"), AppContext.BaseDirectory);
        var client = Path.Combine(Repository.Example("orleans-client"), output, "OrleansClient");

        var result = await SparesProgram.RunAsync([open.GatewayPort], new Dictionary<string, string>(), client);

        Assert.Equal("Stored: True. F3 comes from Print bureau.", (result.Output + result.Error).Trim());
        Assert.Contains(
            File.ReadAllText(Path.Combine(Repository.Example("orleans-client"), "Program.cs")),
            File.ReadAllText(Path.Combine(Repository.Root, "docs", "api.md"))
        );
    }
}
