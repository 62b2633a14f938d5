using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json;
using SparesGrains.Core.Generation;
using SparesGrains.Testing;

namespace SparesGrains.Benchmarks.Server;

/// <summary>
/// Kills a real server at random moments, under quotes, recorded demand, imports and reoptimisations. What got no answer is sent again
/// to the next server, as a careful client would, and what was acknowledged never is. Demand adds up, so its total shows any event that
/// was lost or applied twice.
/// </summary>
internal sealed class Soak(ServerProcess server, SupplierFeed feed, string[] skusWithHistory)
{
    private const int Kills = 200;
    private const int Parts = 150;

    /// <summary>From the start of every other life, which then ends within its recovery, and from the first answers of the rest.</summary>
    private static readonly TimeSpan LongestLife = TimeSpan.FromSeconds(5);

    private readonly List<Requote> quotes = [];
    private readonly List<string> imported = [];
    private readonly Dictionary<string, string?> jobStates = [];
    private Requote[]? unansweredQuotes;
    private int demands;

    public static async IAsyncEnumerable<Row> Run()
    {
        using var folder = new TempFolder();
        string[] skus = [.. Enumerable.Range(1, 10).Select(number => $"USED-{number}")];
        var months = Enumerable.Range(-6, 6).Select(ago => $"{DateTime.UtcNow.AddMonths(ago):yyyy-MM}");
        await File.WriteAllLinesAsync(
            folder["used.csv"],
            skus.Select(sku => $"{sku},10,30,1,0,2,0,0,1").Prepend($"sku,price,lead_time_days,{string.Join(',', months)}")
        );
        await ProcessRun.Of("generate", "--parts", $"{Parts}", "--seed", "1", "--out", folder["fleet"]);
        await using var server = await SparesServer.StartAsync(new() { Data = folder["data"] });
        await ProcessRun.Of("import", folder["fleet"], "--server", server.Url.ToString());
        await ProcessRun.Of("import", folder["used.csv"], "--server", server.Url.ToString());
        var soak = new Soak(server, new(SyntheticFleet.Generate(Parts, seed: 1)), skus);
        var demandBefore = await soak.TotalDemandAsync();
        for (var life = 0; life < Kills; life++)
        {
            await soak.LiveAndDieAsync(warmsUp: life % 2 == 1);
        }

        yield return await soak.CheckAsync(demandBefore);
    }

    private static async Task RepeatAsync(Func<Task> work, int meanPause, CancellationToken killed)
    {
        while (!killed.IsCancellationRequested)
        {
            try
            {
                await Task.Delay(Random.Shared.Next(2 * meanPause), killed);
                await work();
            }
            catch (Exception fault)
                when (killed.IsCancellationRequested
                    && fault is HttpRequestException { StatusCode: null } or OperationCanceledException or IOException
                )
            {
                // It got no answer.
            }
        }
    }

    private async Task LiveAndDieAsync(bool warmsUp)
    {
        // On a slow machine a cold server would otherwise die before it has acknowledged anything.
        await (warmsUp ? Task.WhenAll(QuoteAsync(), ImportAsync()) : Task.CompletedTask);
        using var killed = new CancellationTokenSource();
        var clients = Task.WhenAll(
            RepeatAsync(QuoteAsync, 150, killed.Token),
            RepeatAsync(RecordDemandAsync, 100, killed.Token),
            RepeatAsync(ImportAsync, 4000, killed.Token),
            RepeatAsync(ReoptimiseAsync, 4000, killed.Token),
            RepeatAsync(ReadJobsAsync, 1000, killed.Token)
        );
        await Task.Delay(Random.Shared.NextDouble() * LongestLife);
        await killed.CancelAsync();
        server.Kill();
        await clients;
        await server.StartAgainAsync();
    }

    private async Task QuoteAsync()
    {
        unansweredQuotes ??= feed.Next(3);
        if (await SupplierFeed.PostAsync(server.Http, unansweredQuotes))
        {
            quotes.AddRange(unansweredQuotes);
            unansweredQuotes = null;
        }
    }

    private async Task RecordDemandAsync()
    {
        var data = new
        {
            sku = skusWithHistory[demands % skusWithHistory.Length],
            date = DateOnly.FromDateTime(DateTime.UtcNow),
            quantity = 1,
        };
        var one = new
        {
            specversion = "1.0",
            id = $"d-{demands}",
            source = "urn:benchmark",
            type = "spares.demand.recorded",
            data,
        };
        using var body = JsonContent.Create(one, new MediaTypeHeaderValue("application/cloudevents+json"));
        (await server.Http.PostAsync("/api/v1/events", body)).EnsureSuccessStatusCode().Dispose();
        demands++;
    }

    private async Task ImportAsync()
    {
        var sku = $"NEW-{Guid.NewGuid():N}";
        using var body = new MultipartFormDataContent
        {
            { new StringContent($"sku,demand_per_year,price,lead_time_days\n{sku},2,10,30\n"), "file", "parts.csv" },
        };
        using var answer = (await server.Http.PutAsync("/api/v1/catalog", body)).EnsureSuccessStatusCode();
        imported.Add(sku);
    }

    private async Task ReoptimiseAsync() =>
        (await server.Http.PostAsync("/api/v1/reoptimisations", null)).EnsureSuccessStatusCode().Dispose();

    private async Task ReadJobsAsync()
    {
        foreach (
            var job in (await server.Http.GetFromJsonAsync<JsonElement>("/api/v1/reoptimisations")).GetProperty("items").EnumerateArray()
        )
        {
            jobStates[job.GetProperty("id").GetString()!] = job.GetProperty("state").GetString();
        }
    }

    private async Task<double> TotalDemandAsync()
    {
        var total = 0.0;
        foreach (var sku in skusWithHistory)
        {
            var inputs = (await server.Http.GetFromJsonAsync<JsonElement>($"/api/v1/parts/{sku}")).GetProperty("inputs");
            total += inputs.GetProperty("history").GetProperty("quantities").EnumerateArray().Sum(period => period.GetDouble());
        }

        return total;
    }

    private async Task<Row> CheckAsync(double demandBefore)
    {
        await QuoteAsync();
        await RecordDemandAsync();
        await server.SettleAsync();
        await ReadJobsAsync();
        var (staleCells, missingParts) = (0, 0);
        foreach (var last in quotes.GroupBy(one => (one.Offer, one.Column), (_, cell) => cell.Last()))
        {
            staleCells += await SupplierFeed.LiveValueAsync(server.Http, last) == last.Value ? 0 : 1;
        }

        foreach (var sku in imported)
        {
            using var part = await server.Http.GetAsync($"/api/v1/parts/{sku}");
            missingParts += part.StatusCode == HttpStatusCode.OK ? 0 : 1;
        }

        var accepted = (await server.Http.GetFromJsonAsync<JsonElement>("/api/v1/status")).GetProperty("accepted").GetInt64();
        return new(
            $"{Kills} kills at random moments",
            $"{quotes.Count + demands:N0} events acknowledged and {accepted:N0} stored; {staleCells} cells without their last quote; "
                + $"{demands:N0} units of demand sent and {await TotalDemandAsync() - demandBefore:N0} recorded; "
                + $"{missingParts} of {imported.Count} imports missing; {jobStates.Values.Count(state => state != "done")} of {jobStates.Count} reoptimisations not done"
        );
    }
}
