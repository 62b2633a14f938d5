using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using SparesGrains.Testing;

namespace SparesGrains.Web.Tests.Durability;

/// <summary>The real process, ended by SIGKILL.</summary>
public sealed class KillTests
{
    [Fact]
    public async Task A_suppliers_event_changes_a_parts_sourcing_though_the_server_dies_right_after_the_202()
    {
        await using var server = await SparesServer.StartAsync();
        Assert.Equal(0, (await server.RunAsync("import", Repository.Example("fennek"))).ExitCode);
        Assert.Equal("conventional", (await server.ReadAsync("parts/F3")).Text("plan.option"));

        var answer = await server.Http.PostAsync(JsonNode.Parse(File.ReadAllText(Fleets.ExampleEvent))!);
        server.Kill();
        answer.Expect(Accepted);
        await server.StartAgainAsync();
        await server.SettleAsync();

        var part = await server.ReadAsync("parts/F3");
        Assert.Equal("am_outsourced", part.Text("plan.option"));
        var change = Assert.Single(part.At("history").AsArray(), entry => entry!.Text("cause.id") == "q-1041")!;
        Assert.Equal(("conventional", "am_outsourced"), (change.Text("before.option"), change.Text("after.option")));
        Assert.Matches("48.5.*300", change.Text("reason"));
        Assert.Contains("F3,am_outsourced,", (await server.Http.CallAsync("GET", "plan.csv")).Text);
    }

    [Fact]
    public async Task Killed_under_load_it_loses_no_acknowledged_event_and_applies_none_twice()
    {
        const int Parts = 240;
        using var tables = new TempFolder();
        var rows = Enumerable.Range(0, Parts).Select(part => $"P{part},5,OEM,10,30");
        tables.Write("parts.csv", string.Join('\n', ["sku,demand_per_year,supplier,price,lead_time_days", .. rows]));
        await using var server = await SparesServer.StartAsync();
        await server.LoadAsync(tables.Path);
        var acknowledged = new ConcurrentDictionary<int, bool>();

        // Each round sends what has no 202 yet, as a supplier would, and so repeats events whose answer was lost.
        foreach (var killAt in new[] { 60, 150 })
        {
            await SendAsync(killAt);
            Assert.InRange(acknowledged.Count, killAt, Parts - 1);
            await server.StartAgainAsync();
        }

        await SendAsync(int.MaxValue);
        await server.SettleAsync();

        Assert.Equal(Parts, (await server.ReadAsync("status")).Number("accepted"));
        foreach (var number in Enumerable.Range(0, Parts))
        {
            var part = await server.ReadAsync($"parts/P{number}");
            Assert.Equal(100 + number, part.Number("plan.unit_cost"));
            Assert.Single(part.Each("history", "cause.id"), $"quote-{number}");
        }

        Task SendAsync(int killAt) =>
            Parallel.ForEachAsync(
                Enumerable.Range(0, Parts).Except(acknowledged.Keys),
                new ParallelOptions { MaxDegreeOfParallelism = 16 },
                async (number, _) =>
                {
                    try
                    {
                        (
                            await server.Http.PostAsync(
                                Event(
                                    new
                                    {
                                        sku = $"P{number}",
                                        supplier = "OEM",
                                        price = 100 + number,
                                    },
                                    id: $"quote-{number}"
                                )
                            )
                        ).Expect(Accepted);
                        acknowledged[number] = true;
                    }
                    catch (Exception lost)
                        when (lost is HttpRequestException or System.Net.Sockets.SocketException && acknowledged.Count >= killAt)
                    {
                        return;
                    }

                    if (acknowledged.Count >= killAt)
                    {
                        server.Kill();
                    }
                }
            );
    }

    [Fact]
    public async Task An_import_and_a_reoptimisation_in_flight_finish_after_a_kill()
    {
        using var tables = Fleets.Synthetic(parts: 80);
        await using var server = await SparesServer.StartAsync();
        await server.LoadAsync(Repository.Example("fennek"));

        // Once as it begins to solve, and once when it has begun to apply its plans.
        var import = await server.Http.CallAsync("PUT", "catalog?mode=replace", Form(tables.Path));
        var inFlight = await KillAsync(import, job => job.Text("state") == "running");
        inFlight |= await KillAsync(import, job => !(bool)job.At("can_cancel"));
        var (catalog, cost) = await FinishAsync(import);

        var batch = await server.Http.CallAsync("POST", "reoptimisations");
        inFlight |= await KillAsync(batch, job => job.Text("state") != "queued");
        var reoptimised = await FinishAsync(batch);

        await server.LoadAsync(Repository.Example("fennek"));
        await server.LoadAsync(tables.Path);
        var undisturbed = (await server.ReadAsync("fleet")).Number("annual_cost");
        Assert.True(inFlight, "Each job had ended before its kill, which so proved nothing.");
        Assert.Equal(await server.TablesAsync(), catalog);
        Assert.Equal(catalog, reoptimised.Catalog);
        Assert.All([cost, reoptimised.Cost], one => Assert.Equal(1, one / undisturbed, 9));

        // On a busy machine a job can pass a stage between two looks.
        async Task<bool> KillAsync(Answer started, Func<JsonNode, bool> isDue)
        {
            JsonNode job;
            do
            {
                job = await server.ReadAsync(started.Expect(Accepted).Response.Headers.Location!.OriginalString);
            } while (!isDue(job) && job["ended"] is null);
            server.Kill();
            await server.StartAgainAsync();
            return job.Text("state") == "running";
        }

        async Task<(Dictionary<string, string> Catalog, double Cost)> FinishAsync(Answer started)
        {
            await server.SettleAsync();
            Assert.Equal("done", (await server.ReadAsync(started.Response.Headers.Location!.OriginalString)).Text("state"));
            return (await server.TablesAsync(), (await server.ReadAsync("fleet")).Number("annual_cost"));
        }
    }
}
