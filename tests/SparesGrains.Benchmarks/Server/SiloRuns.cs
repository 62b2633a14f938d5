using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using SparesGrains.Contracts;
using SparesGrains.Contracts.Jobs;
using SparesGrains.Core.Catalogs;
using SparesGrains.Core.Generation;
using SparesGrains.Core.Planning;
using SparesGrains.Hosting.Embedded;
using SparesGrains.Testing;
using Process = System.Diagnostics.Process;

namespace SparesGrains.Benchmarks.Server;

/// <summary>An import and a reoptimisation, on one silo and on three. A target for the whole fleet ties its parts into one block.</summary>
internal static class SiloRuns
{
    /// <summary>In this time the keeper has moved the inboxes and the views, which are still empty.</summary>
    private static readonly TimeSpan Spreading = TimeSpan.FromSeconds(8);

    public static async IAsyncEnumerable<Row> Run(int parts)
    {
        var generated = SyntheticFleet.Generate(parts, seed: 1);
        var catalog = generated with { Settings = generated.Settings with { FleetFillRateTarget = 0.95 } };
        var (one, three) = (await MeasureAsync(catalog, silos: 1), await MeasureAsync(catalog, silos: 3));
        var differing = one.Choices.Zip(three.Choices).Count(pair => pair.First != pair.Second);
        yield return new(
            $"an import and a reoptimisation of {parts:N0} connected parts, on three silos against one",
            $"the largest needs {three.Gigabytes.Max() / one.Gigabytes[0]:F2} of the memory ({string.Join(", ", three.Gigabytes.Select(each => $"{each:F2}"))} GB "
                + $"against {one.Gigabytes[0]:F2}); {three.Seconds:F0} s against {one.Seconds:F0} s; {differing} of {three.Choices.Length:N0} plans differ"
        );
    }

    private static async Task<(double[] Gigabytes, double Seconds, Choice?[] Choices)> MeasureAsync(Catalog catalog, int silos)
    {
        using var folder = new TempFolder();
        var (first, gateway, processes) = (EmbeddedMode.FreePort(), EmbeddedMode.FreePort(), new List<Process>());
        try
        {
            for (var index = 0; index < silos; index++)
            {
                processes.Add(
                    await SiloProcess.StartAsync(
                        folder[$"{index}"],
                        index == 0 ? first : EmbeddedMode.FreePort(),
                        index == 0 ? gateway : 0,
                        first
                    )
                );
            }

            var builder = Host.CreateEmptyApplicationBuilder(new());
            builder.UseOrleansClient(client => client.UseLocalhostClustering(gateway)).Services.AddLogging().AddLiveFleet();
            using var host = builder.Build();
            await Task.WhenAll(host.StartAsync(), Task.Delay(Spreading));
            var (fleet, clock) = (host.Services.GetRequiredService<LiveFleet>(), Stopwatch.StartNew());
            await EndOfAsync(fleet, await fleet.Jobs.ImportAsync(catalog, ImportMode.Replace, null, default));
            await EndOfAsync(fleet, await fleet.Jobs.ReoptimiseAsync(null));
            var (seconds, gigabytes) = (clock.Elapsed.TotalSeconds, processes.Select(ProcessRun.PeakGigabytes).ToArray());
            var rows = await fleet.Views.PartsAsync(new() { Limit = int.MaxValue });
            return (gigabytes, seconds, [.. rows.Items.Select(row => row.Plan.Plan?.Choice)]);
        }
        finally
        {
            processes.ForEach(process => process.Kill());
            await Task.WhenAll(processes.Select(process => process.WaitForExitAsync()));
        }
    }

    private static async Task EndOfAsync(LiveFleet fleet, Job job)
    {
        while (job.IsActive)
        {
            await Task.Delay(500);
            job = (await fleet.Jobs.FindAsync(job.Id))!;
        }

        if (job.State != JobState.Done)
        {
            throw new InvalidOperationException($"The job failed: {string.Join("; ", job.Problems)}");
        }
    }
}
