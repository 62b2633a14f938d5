using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using SparesGrains.Testing;

namespace SparesGrains.Benchmarks.Server;

/// <summary>Three ways to load a server with events. Each leaves it settled.</summary>
internal sealed class Loads(ServerProcess server, SupplierFeed feed)
{
    private HttpClient Http => server.Http;

    /// <summary>As fast as the server takes them, timed until the last has had its whole effect.</summary>
    public async Task<(Row Row, double PerSecond)> SustainAsync(int events)
    {
        await DrainAsync(events / 5);
        var (clock, processor) = (Stopwatch.StartNew(), server.Process.TotalProcessorTime);
        await DrainAsync(events);
        var (rate, each) = (
            events / clock.Elapsed.TotalSeconds,
            (server.Process.TotalProcessorTime - processor).TotalMilliseconds / events
        );
        return (new("sustained events, fully propagated", $"{rate:N0} a second ({each:F1} ms of processor each)"), rate);
    }

    /// <summary>Single events on a fixed schedule. Every fifth is timed from when it was due until its part shows it.</summary>
    public async Task<Row> LatencyAsync(bool duringJob)
    {
        const int PerSecond = 200,
            Seconds = 20;
        using var started = duringJob ? await Http.PostAsync("/api/v1/reoptimisations", null) : null;
        var job = started is null ? null : EndOfAsync(started.Headers.Location!);
        var (clock, sent, timed) = (Stopwatch.StartNew(), new List<Task>(), new List<Task<double>>());

        // No two events share an offer, so that none can hide another.
        foreach (var (index, one) in feed.Next(PerSecond * 5 * Seconds).DistinctBy(one => one.Offer).Index())
        {
            var due = TimeSpan.FromSeconds((double)index / PerSecond);
            if (job?.IsCompleted ?? due.TotalSeconds >= Seconds)
            {
                break;
            }

            await Task.Delay(TimeSpan.FromMilliseconds(Math.Max(0, Math.Ceiling((due - clock.Elapsed).TotalMilliseconds))));
            sent.Add(PostAsync(one));
            timed.AddRange(index % 5 == 0 ? [UntilShownAsync(sent[^1], one, () => clock.Elapsed - due)] : []);
        }

        await Task.WhenAll([.. sent, job ?? Task.CompletedTask]);
        var times = (await Task.WhenAll(timed)).Order().ToList();
        await SettleAsync();
        var p99 = times[(int)Math.Ceiling(0.99 * times.Count) - 1];
        return new(
            $"an event until its part shows the new plan, at {PerSecond} a second{(duringJob ? ", while a batch runs" : "")}",
            $"{p99:N0} ms at the 99th percentile (median {times[times.Count / 2]:N0} ms, {times.Count} timed)"
        );
    }

    /// <summary>Batches that are never sent again. Then acknowledged events are looked up: each must be there, or a later one.</summary>
    public async Task<Row> OverloadAsync(double perSecond)
    {
        const int Batch = 500,
            MostAtOnce = 64,
            Looked = 1000;
        var (clock, posts) = (Stopwatch.StartNew(), new List<(Requote[] Events, Task<bool> Taken)>());
        while (clock.Elapsed.TotalSeconds < 60)
        {
            if (posts.Count * Batch > perSecond * clock.Elapsed.TotalSeconds || posts.Count(post => !post.Taken.IsCompleted) >= MostAtOnce)
            {
                await Task.Delay(5);
                continue;
            }

            var events = feed.Next(Batch);
            posts.Add((events, SupplierFeed.PostAsync(Http, events)));
        }

        var refused = (await Task.WhenAll(posts.Select(post => post.Taken))).Count(taken => !taken);
        await SettleAsync();
        var gigabytes = ProcessRun.PeakGigabytes(server.Process);
        var byCell = posts.SelectMany(post => post.Events).ToLookup(one => (one.Offer, one.Column));
        var lost = 0;
        foreach (var one in Random.Shared.GetItems([.. posts.Where(post => post.Taken.Result).SelectMany(post => post.Events)], Looked))
        {
            var live = await SupplierFeed.LiveValueAsync(Http, one);
            lost += byCell[(one.Offer, one.Column)].Any(other => other.Time >= one.Time && other.Value == live) ? 0 : 1;
        }

        return new(
            "a minute of ten times the sustained load",
            $"{posts.Count * Batch / 60:N0} events a second; {refused:N0} of {posts.Count:N0} batches got 429; {gigabytes:F2} GB; "
                + $"{lost} of {Looked:N0} acknowledged events missing"
        );
    }

    private async Task<double> UntilShownAsync(Task sent, Requote one, Func<TimeSpan> elapsed)
    {
        await sent;
        while (await SupplierFeed.LiveValueAsync(Http, one) != one.Value)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(5) + (elapsed() / 10));
        }

        return elapsed().TotalMilliseconds;
    }

    private async Task DrainAsync(int events)
    {
        foreach (var batch in feed.Next(events).Chunk(1000))
        {
            await PostAsync(batch);
        }

        await SettleAsync();
    }

    private async Task PostAsync(params Requote[] batch)
    {
        while (!await SupplierFeed.PostAsync(Http, batch))
        {
            await Task.Delay(250);
        }
    }

    private Task EndOfAsync(Uri job) =>
        UntilAsync(job.ToString(), answer => answer.GetProperty("state").GetString() is not ("queued" or "running"));

    // Unlike a test, it has no deadline: a slow run is a result.
    private Task SettleAsync() => UntilAsync("/api/v1/status", answer => answer.GetProperty("pending").GetInt64() == 0);

    private async Task UntilAsync(string path, Func<JsonElement, bool> holds)
    {
        while (!holds(await Http.GetFromJsonAsync<JsonElement>(path)))
        {
            await Task.Delay(100);
        }
    }
}
