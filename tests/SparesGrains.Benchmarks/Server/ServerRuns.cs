using System.Diagnostics;
using SparesGrains.Core.Generation;
using SparesGrains.Testing;

namespace SparesGrains.Benchmarks.Server;

/// <summary>A real embedded server with a generated fleet. The load comes over HTTP from this process, which shares its cores.</summary>
internal static class ServerRuns
{
    public static async IAsyncEnumerable<Row> Run(int parts)
    {
        using var folder = new TempFolder();
        await ProcessRun.Of("generate", "--parts", $"{parts}", "--seed", "1", "--out", folder["fleet"]);
        var feed = new SupplierFeed(SyntheticFleet.Generate(parts, seed: 1));
        await using var server = await SparesServer.StartAsync(new() { Data = folder["data"], Environment = SparesProgram.AtFullSpeed });

        yield return await ImportAsync(server, folder["fleet"], parts);
        yield return await PageTimes.MeasureAsync(server.Http, parts, () => SupplierFeed.PostAsync(server.Http, feed.Next(1)));
        var loads = new Loads(server, feed);
        var (sustained, rate) = await loads.SustainAsync(events: 10_000);
        yield return sustained;
        yield return await loads.LatencyAsync(duringJob: false);
        yield return await loads.LatencyAsync(duringJob: true);
        yield return await loads.OverloadAsync(10 * rate);
        yield return await RestartAsync(server);
        await server.StopAsync();
        yield return await EventCosts.MeasureAsync(server.Data, feed);
    }

    private static async Task<Row> ImportAsync(ServerProcess server, string fleet, int parts)
    {
        var seconds = (await ProcessRun.Of("import", fleet, "--server", server.Url.ToString())).Seconds;
        var gigabytes = ProcessRun.PeakGigabytes(server.Process);
        var stored = new DirectoryInfo(server.Data).GetFiles().Sum(file => file.Length) / 1e9;
        return new(
            $"import of {parts:N0} parts into the embedded server, until settled",
            $"{seconds:F1} s ({server.Process.TotalProcessorTime.TotalSeconds:F0} s of processor), {gigabytes:F2} GB; {stored:F2} GB stored"
        );
    }

    private static async Task<Row> RestartAsync(ServerProcess server)
    {
        server.Kill();
        var clock = Stopwatch.StartNew();
        await server.StartAgainAsync();
        while (!(await server.Http.GetAsync("/readyz")).IsSuccessStatusCode)
        {
            await Task.Delay(20);
        }

        var ready = clock.Elapsed.TotalSeconds;
        await server.Http.GetStringAsync("/api/v1/fleet");
        return new("ready again after `kill -9`", $"{ready:F1} s; the fleet's totals after {clock.Elapsed.TotalSeconds:F1} s");
    }
}
