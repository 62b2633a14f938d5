using System.Net.Http.Json;
using System.Text.Json;

namespace SparesGrains.Browser.Tests;

/// <summary>A server with the demo fleet, for the tests of one class. Tests that change it each take another part.</summary>
public sealed class DemoServer(Chromium chromium) : IAsyncLifetime
{
    private SparesServer? server;

    internal SparesServer Server => server!;

    public async ValueTask InitializeAsync() =>
        server = chromium.IsPresent ? await InProcessServer.StartAsync(new() { Demo = true }) : null;

    public ValueTask DisposeAsync() => server?.DisposeAsync() ?? ValueTask.CompletedTask;

    internal Task<Tab> OpenAsync(string path) => chromium.OpenAsync(server, path);
}

internal static class ApiCalls
{
    public static Task<JsonElement> ReadAsync(this SparesServer server, string path) =>
        server.Http.GetFromJsonAsync<JsonElement>("/api/v1" + path);

    public static async Task<int> AcceptedEventsAsync(this SparesServer server) =>
        (await server.ReadAsync("/status")).GetProperty("accepted").GetInt32();

    public static async Task PostEventAsync(this SparesServer server, string type, object data)
    {
        var one = new
        {
            specversion = "1.0",
            id = Guid.NewGuid().ToString(),
            source = "urn:test",
            type,
            data,
        };
        using var response = await server.Http.PostAsJsonAsync("/api/v1/events", one);
        response.EnsureSuccessStatusCode();
    }
}
