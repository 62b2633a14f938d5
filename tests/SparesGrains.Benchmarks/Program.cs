using System.CommandLine;
using System.Runtime.InteropServices;
using SparesGrains.Benchmarks;
using SparesGrains.Benchmarks.Planning;
using SparesGrains.Benchmarks.Server;

if (args is [SiloProcess.Command, ..])
{
    return await SiloProcess.RunAsync(args[1..]);
}

// Each takes the size of the generated fleet.
var benchmarks = new OrderedDictionary<string, Func<int, IAsyncEnumerable<Row>>>
{
    ["policy"] = _ => PolicyKernel.Run().ToAsyncEnumerable(),
    ["raf"] = _ => PlanRuns.Raf(),
    ["fleet"] = PlanRuns.Fleets,
    ["group"] = PlanRuns.Group,
    ["sites"] = PlanRuns.Sites,
    ["candidates"] = PlanRuns.Candidates,
    ["transition"] = _ => Throughput.Transition().ToAsyncEnumerable(),
    ["simulator"] = _ => Throughput.Simulation().ToAsyncEnumerable(),
    ["price-list"] = PriceListRun.Run,
    ["server"] = ServerRuns.Run,
    ["silos"] = SiloRuns.Run,
    ["soak"] = _ => Soak.Run(),
};

var names = new Argument<string[]>("BENCHMARK") { Description = "Which to run. Default: all." }.AcceptOnlyFromAmong([.. benchmarks.Keys]);
var parts = new Option<int>("--parts") { Description = "Parts in the generated fleet.", DefaultValueFactory = _ => 100_000 };
var command = new RootCommand("Measures speed and memory.") { names, parts };
command.SetAction(
    async (line, cancellation) =>
    {
        Console.WriteLine(
            $"{Environment.ProcessorCount} cores, {RuntimeInformation.OSArchitecture}, {RuntimeInformation.FrameworkDescription}\n\n{Row.Header}"
        );
        foreach (var name in line.GetValue(names) is { Length: > 0 } chosen ? chosen : [.. benchmarks.Keys])
        {
            await foreach (var row in benchmarks[name](line.GetValue(parts)).WithCancellation(cancellation))
            {
                Console.WriteLine(row);
            }
        }
    }
);
return await command.Parse(args).InvokeAsync();
