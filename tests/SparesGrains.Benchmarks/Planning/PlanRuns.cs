using System.Text.Json;
using SparesGrains.Core.Generation;
using SparesGrains.Testing;

namespace SparesGrains.Benchmarks.Planning;

/// <summary><c>spares plan</c> as a user runs it: from the files to the written plan.</summary>
internal static class PlanRuns
{
    public static async IAsyncEnumerable<Row> Raf()
    {
        yield return await Raf("`spares plan` on the RAF file, median of 5", "plan");
        yield return await Raf("the same with a fleet target of 95%", "plan", "--set", "fleet_fill_rate_target=0.95");
    }

    /// <summary>The screening beside the plan that it starts from.</summary>
    public static async IAsyncEnumerable<Row> Candidates(int parts)
    {
        yield return await Raf("`spares candidates` on the RAF file, median of 5", "candidates");
        using var folder = new TempFolder();
        await ProcessRun.Of("generate", "--parts", $"{parts}", "--out", folder["fleet"]);
        var (plan, list) = (await ProcessRun.Of("plan", folder["fleet"]), await ProcessRun.Of("candidates", folder["fleet"]));
        yield return new(
            $"the same on {parts:N0} parts, with their plan",
            $"{list.Seconds / plan.Seconds:F2} times `spares plan`: {list.Seconds:F1} s, {list.Gigabytes:F2} GB"
        );
    }

    /// <summary>Synthetic parts with direct demand only, all in one service group.</summary>
    public static async IAsyncEnumerable<Row> Group(int parts)
    {
        var (small, large) = (await PlanGroup(parts), await PlanGroup(10 * parts));
        yield return Growth(small, large) with
        {
            Work = $"one service group, from {parts:N0} to {10 * parts:N0} parts",
        };
    }

    public static async IAsyncEnumerable<Row> Fleets(int parts)
    {
        var (small, middle) = (await Plan(parts / 10), await Plan(parts));
        yield return new($"`spares plan` on a generated fleet of {parts:N0} parts", middle.ToString());
        yield return Growth(small, middle);
        yield return Growth(middle, await Plan(10 * parts));
    }

    /// <summary>A fifth of the usual size. Each part with direct demand has it at every site.</summary>
    public static async IAsyncEnumerable<Row> Sites(int usualParts)
    {
        var parts = usualParts / 5;
        yield return new(
            $"`spares plan --out` on {parts:N0} parts at a depot and 20 sites",
            (await Plan(parts, "--sites", "20")).ToString()
        );
    }

    private static async Task<Row> Raf(string work, string command, params string[] flags)
    {
        if (Repository.RafWorkbook is not { } workbook)
        {
            return new(work, $"not run: {Repository.NoRafWorkbook}");
        }

        var seconds = new double[5];
        for (var run = 0; run < seconds.Length; run++)
        {
            seconds[run] = (await ProcessRun.Of([command, workbook, .. flags])).Seconds;
        }

        var median = seconds.Order().ElementAt(2);
        return new(work, $"{median:F2} s");
    }

    private static async Task<Planned> PlanGroup(int parts)
    {
        using var folder = new TempFolder();
        var random = new RandomSource(1);
        await File.WriteAllLinesAsync(
            folder["parts.csv"],
            Enumerable
                .Range(0, parts)
                .Select(part =>
                    $"P{part},{random.Spread(0.2, 2, 8, 100):F2},{random.Spread(1, 1.2, 3, 20):F2},{random.Spread(0.5, 20, 150, 9000):F2},{random.Spread(7, 45, 120, 400):F0}"
                )
                .Prepend("sku,demand_per_year,demand_size,price,lead_time_days")
        );
        return await Plan(parts, folder, folder["parts.csv"], "--set", "fleet_fill_rate_target=0.95", "--set", "order_cost=20");
    }

    private static Row Growth(Planned from, Planned to)
    {
        var (time, memory) = (to.Run.Seconds / from.Run.Seconds, to.Run.Gigabytes / from.Run.Gigabytes);
        return new(
            $"from {from.Parts:N0} to {to.Parts:N0} parts",
            $"{time:F1} times the time and {memory:F1} times the memory ({from}; then {to})"
        );
    }

    private static async Task<Planned> Plan(int parts, params string[] flags)
    {
        using var folder = new TempFolder();
        await ProcessRun.Of(["generate", "--parts", $"{parts}", .. flags, "--out", folder["fleet"]]);
        return await Plan(parts, folder, folder["fleet"]);
    }

    private static async Task<Planned> Plan(int parts, TempFolder folder, params string[] arguments)
    {
        var run = await ProcessRun.Of(["plan", .. arguments, "--out", folder["plan"]]);
        using var summary = JsonDocument.Parse(await File.ReadAllTextAsync(folder["plan/summary.json"]));
        return new(parts, run, summary.RootElement.GetProperty("gap").GetDouble());
    }

    private sealed record Planned(int Parts, ProcessRun Run, double Gap)
    {
        public override string ToString() => $"{Run.Seconds:F1} s, {Run.Gigabytes:F2} GB, gap {100 * Gap:F2}%";
    }
}
