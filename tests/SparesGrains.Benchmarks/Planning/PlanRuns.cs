using System.Text.Json;
using SparesGrains.Testing;

namespace SparesGrains.Benchmarks.Planning;

/// <summary><c>spares plan</c> as a user runs it: from the files to the written plan.</summary>
internal static class PlanRuns
{
    public static async IAsyncEnumerable<Row> Raf()
    {
        const string Work = "`spares plan` on the RAF file, median of 5";
        if (Repository.RafWorkbook is not { } workbook)
        {
            yield return new(Work, "3 s", "not run: the file is absent", null);
            yield break;
        }

        var seconds = new double[5];
        for (var run = 0; run < seconds.Length; run++)
        {
            seconds[run] = (await ProcessRun.Of("plan", workbook)).Seconds;
        }

        var median = seconds.Order().ElementAt(2);
        yield return new(Work, "3 s", $"{median:F2} s", median <= 3);
    }

    public static async IAsyncEnumerable<Row> Fleets(int parts)
    {
        var (small, middle) = (await Plan(parts / 10), await Plan(parts));
        yield return new(
            $"`spares plan` on a generated fleet of {parts:N0} parts",
            "30 s, 2 GB, gap 0.5%",
            middle.ToString(),
            middle is { Run: { Seconds: <= 30, Gigabytes: <= 2 }, Gap: <= 0.005 }
        );
        yield return Growth(small, middle);
        yield return Growth(middle, await Plan(10 * parts));
    }

    private static Row Growth(Planned from, Planned to)
    {
        var (time, memory) = (to.Run.Seconds / from.Run.Seconds, to.Run.Gigabytes / from.Run.Gigabytes);
        return new(
            $"from {from.Parts:N0} to {to.Parts:N0} parts",
            "12 times the time, 10 times the memory",
            $"{time:F1} and {memory:F1} times ({from}; then {to})",
            time <= 12 && memory <= 10
        );
    }

    private static async Task<Planned> Plan(int parts)
    {
        using var folder = new TempFolder();
        await ProcessRun.Of("generate", "--parts", $"{parts}", "--out", folder["fleet"]);
        var run = await ProcessRun.Of("plan", folder["fleet"], "--out", folder["plan"]);
        using var summary = JsonDocument.Parse(await File.ReadAllTextAsync(folder["plan/summary.json"]));
        return new(parts, run, summary.RootElement.GetProperty("gap").GetDouble());
    }

    private sealed record Planned(int Parts, ProcessRun Run, double Gap)
    {
        public override string ToString() => $"{Run.Seconds:F1} s, {Run.Gigabytes:F2} GB, gap {100 * Gap:F2}%";
    }
}
