using System.IO.Compression;
using Microsoft.Extensions.Hosting;
using SparesGrains.Contracts;
using SparesGrains.Contracts.Jobs;
using SparesGrains.Core.Live.Audit;
using SparesGrains.Files;
using SparesGrains.Web.Feed;

namespace SparesGrains.Cli.Server;

/// <summary>Imports the example fleet into a cluster that has never had an import, before the server begins to listen.</summary>
internal sealed class DemoFleet(LiveFleet fleet) : IHostedService
{
    private const string Folder = "demo/";

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        if ((await fleet.Jobs.LatestAsync()).Count > 0)
        {
            return;
        }

        using var tables = Zipped();
        var catalog = (await CatalogReader.ReadAsync(tables, "demo.zip", cancellation: cancellationToken)).OrThrow();
        var job = await fleet.Jobs.ImportAsync(catalog, ImportMode.Merge, "demo", cancellationToken);
        while (await fleet.Jobs.FindAsync(job.Id) is { IsActive: true })
        {
            await Task.Delay(50, cancellationToken);
        }

        // So that the work list and the log have a slip to show. The plan does not use this offer.
        var slip = new Dictionary<string, object>
        {
            ["sku"] = "SYN-306",
            ["supplier"] = "Print bureau",
            ["price"] = 1900.0,
        };
        var list = PriceLists.EventsOf([new(2, slip)], Origin.New(ChangeKind.PriceList) with { File = "bureau prices.csv" });
        await fleet.Feed.SendAllAsync(list.ConvertAll(one => one with { Sender = "demo" }), cancellationToken);
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private static MemoryStream Zipped()
    {
        var (assembly, bytes) = (typeof(DemoFleet).Assembly, new MemoryStream());
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var name in assembly.GetManifestResourceNames().Where(name => name.StartsWith(Folder, StringComparison.Ordinal)))
            {
                using var table = assembly.GetManifestResourceStream(name)!;
                using var entry = zip.CreateEntry(name[Folder.Length..]).Open();
                table.CopyTo(entry);
            }
        }

        bytes.Position = 0;
        return bytes;
    }
}
