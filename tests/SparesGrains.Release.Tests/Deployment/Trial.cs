using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using SparesGrains.Testing;

namespace SparesGrains.Release.Tests.Deployment;

/// <summary>What an operator tries first on a new deployment.</summary>
internal static class Trial
{
    public const string Running = "is running at ";

    /// <summary>Asks again after a refusal, as a probe does.</summary>
    public static async Task AnswersAsync(string url)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        for (var clock = Stopwatch.StartNew(); ; await Task.Delay(500))
        {
            using var answer = await http.GetAsync(url);
            if (answer.StatusCode == HttpStatusCode.OK)
            {
                return;
            }

            Assert.True(clock.Elapsed < SparesProgram.Patience, $"{url} still gives {answer.StatusCode}.");
        }
    }

    /// <summary>Imports a catalog, and sees a supplier's new price arrive in the plan.</summary>
    public static async Task SendAnEventAsync(string server, string key, TempFolder files)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(server) };
        using var stranger = await http.GetAsync("/api/v1/fleet");
        Assert.Equal(HttpStatusCode.Unauthorized, stranger.StatusCode);
        http.DefaultRequestHeaders.Authorization = new("Bearer", key);

        await RunAsync("import", files.Write("parts.csv", "sku,demand_per_year,supplier,price,lead_time_days\nP1,12,OEM,40,90\n"));
        Assert.Equal(40, await UnitCostAsync());
        await RunAsync(
            "send",
            files.Write(
                "event.json",
                """
                {"specversion": "1.0", "id": "1", "source": "urn:supplier:oem", "type": "spares.offer.changed",
                 "data": {"sku": "P1", "supplier": "OEM", "price": 48.5}}
                """
            )
        );
        Assert.Equal(48.5, await UnitCostAsync());

        async Task<double> UnitCostAsync() => (double)(await http.GetFromJsonAsync<JsonNode>("/api/v1/parts/P1"))!["plan"]!["unit_cost"]!;

        async Task RunAsync(string command, string file)
        {
            var result = await SparesProgram.RunAsync(
                [command, file, "--server", server],
                new Dictionary<string, string> { ["SPARES_API_KEY"] = key }
            );
            Assert.True(result.ExitCode == 0, result.Error);
        }
    }
}
