using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using MathNet.Numerics.Statistics;
using Perfolizer.Horology;
using SparesGrains.Core.Demand;
using SparesGrains.Core.Stocking;
using SparesGrains.Testing;

namespace SparesGrains.Benchmarks.Planning;

/// <summary>One (R, Q) optimum, from the rates and costs: the lead-time demand, its table and the search.</summary>
public class PolicyKernel
{
    private static readonly PoissonCase[] SlowMovers = [.. PoissonCase.All.Where(one => one.IsSlowMover)];

    /// <summary>One part at order costs that make its best quantity ten times larger each time.</summary>
    private static readonly PoissonCase[] GrowingBatches =
    [
        .. Enumerable.Range(1, 4).Select(power => new PoissonCase(1, 20, Math.Pow(100, power) / 200, 100, 0.1, 0, 0, 0)),
    ];

    private static readonly PoissonCase[] Cases = [.. SlowMovers, .. GrowingBatches];

    public static IEnumerable<int> Indices => Enumerable.Range(0, Cases.Length);

    [ParamsSource(nameof(Indices))]
    public int Index { get; set; }

    [Benchmark]
    public int Optimum() => Solve(Cases[Index]).Quantity;

    internal static IEnumerable<Row> Run()
    {
        var job = Job
            .Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithIterationTime(TimeInterval.FromMilliseconds(25))
            .WithWarmupCount(4)
            .WithIterationCount(7);
        var config = ManualConfig.CreateEmpty().AddJob(job).AddLogger(NullLogger.Instance).WithOptions(ConfigOptions.DisableLogFile);
        using var artifacts = new TempFolder();
        var summary = BenchmarkRunner.Run<PolicyKernel>(config.WithArtifactsPath(artifacts.Path));
        if (summary.HasCriticalValidationErrors)
        {
            throw new InvalidOperationException(summary.ValidationErrors[0].Message);
        }

        var times = summary
            .Reports.OrderBy(report => (int)report.BenchmarkCase.Parameters[nameof(Index)])
            .Select(report => report.ResultStatistics!.Median / 1000)
            .ToArray();
        var (median, batches) = (times[..SlowMovers.Length].Median(), times[SlowMovers.Length..]);
        yield return new($"one (R, Q) optimum, median of {SlowMovers.Length} slow movers", $"{median:F1} µs");

        var quantities = Array.ConvertAll(GrowingBatches, one => Solve(one).Quantity);
        yield return new(
            "the same as Q grows",
            string.Join(", ", quantities.Zip(batches, (quantity, time) => $"{time:F1} µs at {quantity:N0}"))
        );
    }

    private static Policy Solve(PoissonCase one)
    {
        var demand = new PartDemand([new(one.Demand, RequestSize.One)], one.BackorderCost, []);
        var table = Backordering.Tabulate(
            demand,
            FailureRate.Of(null, null),
            new SupplierLeadTime(one.LeadYears, 0),
            one.LeadYears,
            Detail.Search
        );
        var range = new PolicyRange(-1, PolicyRange.Unlimited, 1, PolicyRange.Unlimited, 1);
        return PolicySearch
            .Best(table, new Goal(1, double.PositiveInfinity, [], []), range, one.HoldingCost, one.OrderCost * one.Demand)!
            .Value;
    }
}
