using System.Diagnostics;
using System.Globalization;
using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Providers;
using Orleans.Storage;
using SparesGrains.Grains;
using SparesGrains.Hosting.Embedded;
using SparesGrains.Testing;

namespace SparesGrains.Benchmarks.Server;

/// <summary>
/// A silo of a cluster on loopback, in a process of its own. Each has its own SQLite file, which does while no grain moves after it has
/// stored anything. An emulator of Azure's storage would take the cores from the silos.
/// </summary>
internal static class SiloProcess
{
    public const string Command = "silo";

    /// <summary>It collects its memory as <c>spares</c> does, and ends when it is killed.</summary>
    public static async Task<Process> StartAsync(string data, int port, int gatewayPort, int firstSiloPort)
    {
        string Beside(string file) => Path.Combine(AppContext.BaseDirectory, file);
        var process = SparesProgram.Start(
            "dotnet",
            [
                "exec",
                "--runtimeconfig",
                Beside("spares.runtimeconfig.json"),
                typeof(SiloProcess).Assembly.Location,
                Command,
                data,
                $"{port}",
                $"{gatewayPort}",
                $"{firstSiloPort}",
            ],
            SparesProgram.AtFullSpeed
        );
        return await process.StandardOutput.ReadLineAsync() is null
            ? throw new InvalidOperationException($"The silo did not start: {await process.StandardError.ReadToEndAsync()}")
            : process;
    }

    public static async Task<int> RunAsync(string[] arguments)
    {
        var ports = Array.ConvertAll(arguments[1..], port => int.Parse(port, CultureInfo.InvariantCulture));
        using var store = SqliteStore.Open(arguments[0]);
        var builder = Host.CreateEmptyApplicationBuilder(new());
        builder.Services.AddLogging().AddKeyedSingleton<IGrainStorage>(ProviderConstants.DEFAULT_STORAGE_PROVIDER_NAME, store);
        builder.UseOrleans(silo =>
            silo.UseLocalhostClustering(ports[0], ports[1], new(IPAddress.Loopback, ports[2])).AddSparesGrains(new())
        );
        using var host = builder.Build();
        await host.StartAsync();
        Console.WriteLine("It has joined.");
        await host.WaitForShutdownAsync();
        return 0;
    }
}
