using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;

namespace SparesGrains.Benchmarks.Server;

/// <summary>The dashboard's overview and lists, as whole pages, one request at a time.</summary>
internal static class PageTimes
{
    private const string WorkList = "the work list";
    private const int WarmUps = 3;
    private const int Rounds = 30;

    /// <summary>An event comes before every request and the pages and searches vary, so that no answer is simply the last one again.</summary>
    public static async Task<Row> MeasureAsync(HttpClient http, int parts, Func<Task> sendEvent)
    {
        var last = (await http.GetFromJsonAsync<JsonElement>("/api/v1/fleet")).GetProperty("parts").GetInt32() / 50;
        string[] sorts = ["sku", "name", "source", "demand", "on_time_rate", "stock_value", "saving"];
        var views = new Dictionary<string, Func<int, string>>
        {
            ["the overview"] = _ => "/",
            [WorkList] = round => round % 2 == 0 ? $"/work?page={1 + round}" : $"/work?kind=print&min_value={10 * round}",
            ["decisions"] = round => $"/decisions?page={1 + round}",
            ["parts"] = round => $"/parts?page={1 + round}",
            ["sorted parts"] = round => $"/parts?sort={sorts[round % sorts.Length]}&order={(round % 2 == 0 ? "desc" : "asc")}",
            ["a search"] = round => $"/parts?q=part+{10 + round}",
            ["filtered parts"] = round => round % 2 == 0 ? "/parts?option=am_outsourced" : "/parts?show=open",
            ["the last pages of parts"] = round => $"/parts?page={last - round}",
            ["LRUs"] = round => $"/lrus?page={1 + round}",
            ["machines"] = _ => "/machines",
        };

        var times = new List<(string View, double Milliseconds)>();
        for (var round = 0; round < WarmUps + Rounds; round++)
        {
            foreach (var (view, path) in views)
            {
                await sendEvent();
                var start = Stopwatch.GetTimestamp();
                await http.GetStringAsync(path(round));
                times.Add((view, Stopwatch.GetElapsedTime(start).TotalMilliseconds));
            }
        }

        times.RemoveRange(0, WarmUps * views.Count);
        var all = Percentile95(times.Select(time => time.Milliseconds));
        var slowest = times.GroupBy(time => time.View, time => time.Milliseconds).MaxBy(Percentile95)!;
        return new(
            $"lists and the overview on {parts:N0} parts",
            $"{all:N0} ms at the 95th percentile of {times.Count} pages; slowest alone: {slowest.Key}, {Percentile95(slowest):N0} ms; "
                + $"{WorkList}: {Percentile95(times.Where(time => time.View == WorkList).Select(time => time.Milliseconds)):N0} ms"
        );
    }

    private static double Percentile95(IEnumerable<double> times)
    {
        var sorted = times.Order().ToList();
        return sorted[(int)Math.Ceiling(0.95 * sorted.Count) - 1];
    }
}
